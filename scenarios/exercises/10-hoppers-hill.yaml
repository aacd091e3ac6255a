format: 1
id: hoppers-hill
title: Accident at Hoppers Hill
summary: >-
  A road accident has damaged a bridge near Wrayfield.
lesson: >-
  The bridge strike script is for underline bridges. For an overline bridge, every train is
  stopped and cautioned by voice.
grade: 3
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
    habit: mis-repeats
    stands_at: Kelsham
    at: 0:25 to 0:35
    to: KS211
  - id: up
    headcode: 1???
    stock: emu
    line: Up Fast
    at: 3:00 to 3:20
    to: Oast Lane
hazards:
  - id: strike
    kind: bridge-strike
    what: [A lorry, A van]
    lines: [Down Fast, Up Fast]
    site:
      - at: Hoppers Hill
    speed: [15, 20]
events:
  - {at: 0:08 to 0:14, report: strike}
