format: 1
id: aldermoor
name: Aldermoor line
box: Aldermoor
aspects: 3
tracks:
  - name: Down Main
    start: 10m 00ch
    end: 17m 10ch
    speed: 70
    features:
      - {at: 10m 08ch, kind: station, name: Aldermoor, ends_at: 10m 20ch}
      - {at: 10m 60ch, kind: signal, name: AM101, automatic: true}
      - {at: 11m 10ch, kind: overline bridge, name: Quarry Road, number: 31}
      - {at: 11m 36ch, kind: signal, name: AM103, automatic: true}
      - {at: 11m 66ch, kind: level crossing, name: Hagg Lane}
      - {at: 12m 12ch, kind: signal, name: AM105}
      - {at: 12m 70ch, kind: signal, name: AM107}
      - {at: 13m 26ch, kind: underline bridge, name: Sallow Beck, number: 36}
      - {at: 13m 44ch, kind: overline bridge, name: Drovers Lane, number: 37}
      - {at: 13m 58ch, kind: tunnel, name: Raven Scar Tunnel, ends_at: 13m 76ch}
      - {at: 14m 08ch, kind: station, name: Birkrigg, ends_at: 14m 20ch}
      - {at: 14m 30ch, kind: signal, name: AM109, automatic: true}
      - {at: 15m 10ch, kind: signal, name: AM111, automatic: true}
      - {at: 15m 44ch, kind: underline bridge, name: Fell Road, number: 42}
      - {at: 15m 70ch, kind: signal, name: AM113}
      - {at: 16m 24ch, kind: crossover, name: 2104, joins: Up Main, speed: 15}
      - {at: 16m 64ch, kind: station, name: Thornby, ends_at: 16m 76ch}
  - name: Down Loop
    start: 12m 28ch
    end: 12m 76ch
    speed: 25
    start_points: {name: 2101, joins: Down Main, speed: 25}
    end_points: {name: 2102, joins: Down Main, speed: 25}
    features:
      - {at: 12m 70ch, kind: signal, name: AM501}
  - name: Up Main
    start: 17m 10ch
    end: 10m 00ch
    speed: 70
    features:
      - {at: 16m 76ch, kind: station, name: Thornby, ends_at: 16m 64ch}
      - {at: 16m 40ch, kind: signal, name: AM102}
      - {at: 15m 66ch, kind: signal, name: AM104, automatic: true}
      - {at: 15m 44ch, kind: underline bridge, name: Fell Road, number: 42}
      - {at: 15m 10ch, kind: signal, name: AM106, automatic: true}
      - {at: 14m 34ch, kind: signal, name: AM108}
      - {at: 14m 20ch, kind: station, name: Birkrigg, ends_at: 14m 08ch}
      - {at: 13m 76ch, kind: tunnel, name: Raven Scar Tunnel, ends_at: 13m 58ch}
      - {at: 13m 44ch, kind: overline bridge, name: Drovers Lane, number: 37}
      - {at: 13m 26ch, kind: underline bridge, name: Sallow Beck, number: 36}
      - {at: 12m 70ch, kind: signal, name: AM110, automatic: true}
      - {at: 12m 10ch, kind: signal, name: AM112, automatic: true}
      - {at: 11m 66ch, kind: level crossing, name: Hagg Lane}
      - {at: 11m 30ch, kind: signal, name: AM114, automatic: true}
      - {at: 11m 10ch, kind: overline bridge, name: Quarry Road, number: 31}
      - {at: 10m 50ch, kind: signal, name: AM116}
      - {at: 10m 20ch, kind: station, name: Aldermoor, ends_at: 10m 08ch}
