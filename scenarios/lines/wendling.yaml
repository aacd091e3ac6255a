format: 1
id: wendling
name: Wendling Junction
box: Wendling Junction
aspects: 3
tracks:
  - name: Down Main
    start: 30m 00ch
    end: 34m 00ch
    speed: 50
    features:
      - {at: 30m 30ch, kind: station, name: Saxby Green, ends_at: 30m 40ch}
      - {at: 31m 50ch, kind: signal, name: WJ41}
      - {at: 32m 20ch, kind: underline bridge, name: Lode Drain, number: 17}
      - {at: 32m 50ch, kind: signal, name: WJ43}
      - {at: 33m 00ch, kind: station, name: Wendling, ends_at: 33m 10ch}
  - name: Up Main
    start: 31m 64ch
    end: 30m 00ch
    speed: 50
    start_points: {name: 1701, joins: Down Main, speed: 25}
    features:
      - {at: 31m 50ch, kind: signal, name: WJ45, reverse: true}
      - {at: 31m 00ch, kind: level crossing, name: Reed Drove}
      - {at: 30m 40ch, kind: station, name: Saxby Green, ends_at: 30m 30ch}
