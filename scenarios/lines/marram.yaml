format: 1
id: marram
name: Marram coast line
box: Marram
aspects: 3
tracks:
  - name: Down Coast
    start: 60m 00ch
    end: 64m 00ch
    speed: 60
    features:
      - {at: 60m 08ch, kind: station, name: Marram, ends_at: 60m 18ch}
      - {at: 60m 40ch, kind: block marker, name: MM201}
      - {at: 61m 20ch, kind: block marker, name: MM203}
      - {at: 61m 50ch, kind: underline bridge, name: Tern Sluice, number: 12}
      - {at: 62m 10ch, kind: level crossing, name: Dune Lane}
      - {at: 62m 30ch, kind: block marker, name: MM205}
      - {at: 62m 50ch, kind: station, name: Samphire Sands, ends_at: 62m 60ch}
      - {at: 63m 20ch, kind: block marker, name: MM207}
  - name: Up Coast
    start: 64m 00ch
    end: 60m 00ch
    speed: 60
    features:
      - {at: 63m 30ch, kind: block marker, name: MM202}
      - {at: 62m 60ch, kind: station, name: Samphire Sands, ends_at: 62m 50ch}
      - {at: 62m 30ch, kind: block marker, name: MM204}
      - {at: 62m 10ch, kind: level crossing, name: Dune Lane}
      - {at: 61m 50ch, kind: underline bridge, name: Tern Sluice, number: 12}
      - {at: 61m 10ch, kind: block marker, name: MM206}
      - {at: 60m 18ch, kind: station, name: Marram, ends_at: 60m 08ch}
