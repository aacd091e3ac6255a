format: 1
id: garsfell
name: Garsfell line
box: Garsfell
aspects: 3
tracks:
  - name: Down Fell
    start: 40m 00ch
    end: 45m 00ch
    speed: 50
    features:
      - {at: 40m 08ch, kind: station, name: Garsfell, ends_at: 40m 18ch}
      - {at: 40m 50ch, kind: signal, name: GF21}
      - {at: 41m 00ch, kind: telephone, name: Cold Keld}
      - {at: 41m 16ch, kind: tunnel, name: Black Moss Tunnel, ends_at: 41m 56ch}
      - {at: 42m 00ch, kind: signal, name: GF23, automatic: true}
      - {at: 42m 30ch, kind: underline bridge, name: Swarth Gill, number: 88}
      - {at: 43m 10ch, kind: overline bridge, name: Peat Road, number: 91}
      - {at: 43m 40ch, kind: signal, name: GF25}
      - {at: 43m 60ch, kind: station, name: Dentholme, ends_at: 43m 70ch}
      - {at: 44m 20ch, kind: signal, name: GF27, automatic: true}
  - name: Up Fell
    start: 45m 00ch
    end: 40m 00ch
    speed: 50
    features:
      - {at: 44m 30ch, kind: signal, name: GF20}
      - {at: 43m 70ch, kind: station, name: Dentholme, ends_at: 43m 60ch}
      - {at: 43m 50ch, kind: signal box, name: Dentholme Box}
      - {at: 43m 10ch, kind: overline bridge, name: Peat Road, number: 91}
      - {at: 42m 70ch, kind: signal, name: GF22, automatic: true}
      - {at: 42m 30ch, kind: underline bridge, name: Swarth Gill, number: 88}
      - {at: 41m 56ch, kind: tunnel, name: Black Moss Tunnel, ends_at: 41m 16ch}
      - {at: 40m 60ch, kind: signal, name: GF24}
      - {at: 40m 18ch, kind: station, name: Garsfell, ends_at: 40m 08ch}
