format: 1
id: fenby
name: Fenby line
box: Fenby East
aspects: 2
tracks:
  - name: Down Fen
    start: 52m 00ch
    end: 58m 40ch
    speed: 60
    features:
      - {at: 52m 08ch, kind: station, name: Fenby, ends_at: 52m 18ch}
      - {at: 52m 34ch, kind: distant, name: FJ11R}
      - {at: 53m 02ch, kind: signal, name: FJ11, automatic: true}
      - {at: 53m 30ch, kind: distant, name: FJ13R}
      - {at: 53m 52ch, kind: level crossing, name: Sedge Drove}
      - {at: 53m 76ch, kind: signal, name: FJ13, automatic: true}
      - {at: 54m 24ch, kind: distant, name: FJ15R}
      - {at: 54m 70ch, kind: signal, name: FJ15}
      - {at: 55m 14ch, kind: underline bridge, name: Eel Catchers Lode, number: 1604}
      - {at: 55m 28ch, kind: level crossing, name: Black Bank}
      - {at: 55m 40ch, kind: underline bridge, name: Pumphouse Road, number: 1607}
      - {at: 55m 56ch, kind: station, name: Thorney Hythe, ends_at: 55m 66ch}
      - {at: 56m 10ch, kind: distant, name: FJ17R}
      - {at: 56m 58ch, kind: signal, name: FJ17}
      - {at: 57m 10ch, kind: overline bridge, name: Causeway End, number: 1612}
      - {at: 57m 40ch, kind: crossover, name: 41, joins: Up Fen, speed: 15}
  - name: Up Fen
    start: 58m 40ch
    end: 52m 00ch
    speed: 60
    features:
      - {at: 58m 30ch, kind: distant, name: FJ12R}
      - {at: 57m 66ch, kind: signal, name: FJ12}
      - {at: 57m 36ch, kind: distant, name: FJ14R}
      - {at: 57m 10ch, kind: overline bridge, name: Causeway End, number: 1612}
      - {at: 56m 72ch, kind: signal, name: FJ14, automatic: true}
      - {at: 56m 50ch, kind: distant, name: FJ16R}
      - {at: 56m 04ch, kind: signal, name: FJ16}
      - {at: 55m 66ch, kind: station, name: Thorney Hythe, ends_at: 55m 56ch}
      - {at: 55m 40ch, kind: underline bridge, name: Pumphouse Road, number: 1607}
      - {at: 55m 28ch, kind: level crossing, name: Black Bank}
      - {at: 55m 14ch, kind: underline bridge, name: Eel Catchers Lode, number: 1604}
      - {at: 54m 60ch, kind: distant, name: FJ18R}
      - {at: 54m 12ch, kind: signal, name: FJ18}
      - {at: 53m 52ch, kind: level crossing, name: Sedge Drove}
      - {at: 52m 18ch, kind: station, name: Fenby, ends_at: 52m 08ch}
