format: 1
id: skelder
name: Skelder branch
box: Skelder Junction
aspects: 2
tracks:
  - name: Skelder Single
    start: 0m 00ch
    end: 4m 00ch
    speed: 40
    features:
      - {at: 0m 08ch, kind: station, name: Skelder, ends_at: 0m 16ch}
      - {at: 0m 20ch, kind: distant, name: SJ1R}
      - {at: 0m 56ch, kind: signal, name: SJ1}
      - {at: 0m 56ch, kind: token section, name: Skelder to Whin Bay, ends_at: 2m 60ch}
      - {at: 1m 20ch, kind: level crossing, name: Saltings}
      - {at: 1m 70ch, kind: underline bridge, name: Ebb Creek, number: 4}
      - {at: 2m 62ch, kind: signal, name: SJ2, reverse: true}
      - {at: 2m 64ch, kind: station, name: Whin Bay, ends_at: 2m 78ch}
      - {at: 2m 70ch, kind: distant, name: SJ3R}
      - {at: 3m 30ch, kind: signal, name: SJ3}
