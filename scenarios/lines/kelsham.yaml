format: 1
id: kelsham
name: Kelsham line
box: Kelsham
aspects: 4
tracks:
  - name: Down Fast
    start: 31m 00ch
    end: 39m 00ch
    speed: 90
    features:
      - {at: 31m 10ch, kind: station, name: Kelsham, ends_at: 31m 24ch}
      - {at: 31m 66ch, kind: signal, name: KS201, automatic: true}
      - {at: 32m 06ch, kind: tunnel, name: Warren Hill Tunnel, ends_at: 32m 26ch}
      - {at: 32m 40ch, kind: signal, name: KS203, automatic: true}
      - {at: 33m 14ch, kind: signal, name: KS205, automatic: true}
      - {at: 33m 40ch, kind: overline bridge, name: Pilgrims Way, number: 112}
      - {at: 33m 68ch, kind: signal, name: KS207, automatic: true}
      - {at: 34m 42ch, kind: signal, name: KS209}
      - {at: 34m 66ch, kind: underline bridge, name: Oast Lane, number: 117}
      - {at: 34m 78ch, kind: overline bridge, name: Hoppers Hill, number: 118}
      - {at: 35m 10ch, kind: underline bridge, name: Tanyard Road, number: 119}
      - {at: 35m 26ch, kind: station, name: Wrayfield, ends_at: 35m 40ch}
      - {at: 35m 52ch, kind: signal, name: KS211, automatic: true}
      - {at: 36m 26ch, kind: signal, name: KS213, automatic: true}
      - {at: 36m 56ch, kind: level crossing, name: Cherry Orchard}
      - {at: 37m 00ch, kind: signal, name: KS215, automatic: true}
      - {at: 37m 54ch, kind: signal, name: KS217}
      - {at: 38m 04ch, kind: crossover, name: 3310, joins: Up Fast, speed: 25}
      - {at: 38m 20ch, kind: speed, speed: 70}
      - {at: 38m 50ch, kind: station, name: Sandlow, ends_at: 38m 64ch}
  - name: Up Fast
    start: 39m 00ch
    end: 31m 00ch
    speed: 70
    features:
      - {at: 38m 64ch, kind: station, name: Sandlow, ends_at: 38m 50ch}
      - {at: 38m 24ch, kind: signal, name: KS202}
      - {at: 38m 20ch, kind: speed, speed: 90}
      - {at: 37m 54ch, kind: signal, name: KS204, automatic: true}
      - {at: 37m 02ch, kind: signal, name: KS206, automatic: true}
      - {at: 36m 56ch, kind: level crossing, name: Cherry Orchard}
      - {at: 36m 30ch, kind: signal, name: KS208, automatic: true}
      - {at: 35m 58ch, kind: signal, name: KS210}
      - {at: 35m 40ch, kind: station, name: Wrayfield, ends_at: 35m 26ch}
      - {at: 35m 10ch, kind: underline bridge, name: Tanyard Road, number: 119}
      - {at: 34m 78ch, kind: overline bridge, name: Hoppers Hill, number: 118}
      - {at: 34m 66ch, kind: underline bridge, name: Oast Lane, number: 117}
      - {at: 34m 44ch, kind: signal, name: KS212, automatic: true}
      - {at: 33m 68ch, kind: signal, name: KS214, automatic: true}
      - {at: 33m 40ch, kind: overline bridge, name: Pilgrims Way, number: 112}
      - {at: 33m 12ch, kind: signal, name: KS216, automatic: true}
      - {at: 32m 36ch, kind: signal, name: KS218, automatic: true}
      - {at: 32m 26ch, kind: tunnel, name: Warren Hill Tunnel, ends_at: 32m 06ch}
      - {at: 31m 60ch, kind: signal, name: KS220}
      - {at: 31m 24ch, kind: station, name: Kelsham, ends_at: 31m 10ch}
