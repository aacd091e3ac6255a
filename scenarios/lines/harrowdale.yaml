format: 1
id: harrowdale
name: Harrowdale line
box: Harrowdale
aspects: 3
tracks:
  - name: Down Main
    start: 20m 00ch
    end: 25m 20ch
    speed: 60
    features:
      - {at: 20m 08ch, kind: station, name: Harrowdale, ends_at: 20m 20ch}
      - {at: 20m 36ch, kind: signal, name: HD11, automatic: true}
      - {at: 21m 04ch, kind: signal, name: HD13}
      - {at: 21m 30ch, kind: overline bridge, name: Kiln Lane, number: 52}
      - {at: 21m 62ch, kind: underline bridge, name: Mill Race, number: 53}
      - {at: 22m 04ch, kind: station, name: Oxley, ends_at: 22m 16ch}
      - {at: 22m 24ch, kind: signal, name: HD15}
      - {at: 22m 40ch, kind: curve, name: Oxley Cutting, ends_at: 23m 04ch, sighting: 70}
      - {at: 22m 50ch, kind: overline bridge, name: Hangman Hill, number: 56}
      - {at: 23m 16ch, kind: signal, name: HD17}
      - {at: 23m 30ch, kind: tunnel, name: Gaunt Rigg Tunnel, ends_at: 23m 70ch}
      - {at: 24m 20ch, kind: signal, name: HD901, reverse: true}
      - {at: 24m 22ch, kind: station, name: Ravensgill, ends_at: 24m 34ch}
      - {at: 24m 44ch, kind: signal, name: HD19}
  - name: Up Main
    start: 25m 20ch
    end: 20m 00ch
    speed: 60
    features:
      - {at: 24m 70ch, kind: signal, name: HD10, automatic: true}
      - {at: 24m 34ch, kind: station, name: Ravensgill, ends_at: 24m 22ch}
      - {at: 24m 14ch, kind: signal, name: HD12}
      - {at: 23m 70ch, kind: tunnel, name: Gaunt Rigg Tunnel, ends_at: 23m 30ch}
      - {at: 23m 10ch, kind: signal, name: HD14}
      - {at: 23m 04ch, kind: curve, name: Oxley Cutting, ends_at: 22m 40ch, sighting: 70}
      - {at: 23m 02ch, kind: radio gap, ends_at: 22m 34ch}
      - {at: 22m 50ch, kind: overline bridge, name: Hangman Hill, number: 56}
      - {at: 22m 38ch, kind: telephone, name: Oxley Cutting}
      - {at: 22m 16ch, kind: station, name: Oxley, ends_at: 22m 04ch}
      - {at: 21m 76ch, kind: signal, name: HD16}
      - {at: 21m 62ch, kind: underline bridge, name: Mill Race, number: 53}
      - {at: 21m 30ch, kind: overline bridge, name: Kiln Lane, number: 52}
      - {at: 20m 60ch, kind: signal, name: HD18}
      - {at: 20m 20ch, kind: station, name: Harrowdale, ends_at: 20m 08ch}
