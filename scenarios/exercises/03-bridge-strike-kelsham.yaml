format: 1
id: bridge-strike-kelsham
title: Bridge strike near Wrayfield
summary: >-
  A road vehicle has hit a bridge that carries both lines, with a train coming each way.
lesson: >-
  Each affected line has its own protecting signal and needs its own armed berth. The speed holds
  until the rear of the train is off the bridge.
grade: 2
line: kelsham
appendix: kent-sussex
clock: ["09:00", "11:00", "14:00"]
briefing:
  signaller: >-
    An off-peak turn at Kelsham, with one train due each way.
  driver: >-
    You are working a semi-fast service from Kelsham, first stop beyond this area.
trains:
  - id: first
    headcode: 2???
    stock: emu
    line: Down Fast
    seat: driver
    stands_at: Kelsham
    at: 0:50 to 1:00
    to: KS211
  - id: up
    headcode: 1???
    stock: emu
    line: Up Fast
    at: 2:40 to 3:00
    to: KS212
hazards:
  - id: strike
    kind: bridge-strike
    what: [A lorry, A skip wagon, A double-deck bus]
    lines: [Down Fast, Up Fast]
    site:
      - at: Oast Lane
      - at: Tanyard Road
    speed: [10, 15, 20]
events:
  - {at: 0:08 to 0:14, report: strike}
