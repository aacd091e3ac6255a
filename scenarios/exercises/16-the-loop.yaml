format: 1
id: the-loop
title: Out of the loop
summary: >-
  A busy turn, with livestock on both lines, four trains and one of them in the loop.
lesson: >-
  Every approach needs protecting, the loop included. Silence is not an acknowledgement. When the
  caution is withdrawn, so is the message.
grade: 5
line: aldermoor
appendix: lnw-north
clock: ["09:00", "11:00", "14:00"]
briefing:
  signaller: >-
    An empty unit is in the Down Loop, to follow the next Down train. Two Up trains are due later.
  driver: >-
    You are working a stopping service from Aldermoor, first stop beyond this area.
trains:
  - id: first
    headcode: 2???
    stock: dmu
    line: Down Main
    seat: driver
    stands_at: Aldermoor
    at: 0:45 to 0:55
    to: AM109
  - id: looped
    headcode: 5???
    stock: dmu
    line: Down Loop
    stands_at: AM501
    habit: never-acknowledges
    at: 5:50 to 6:00
    to: Drovers Lane
  - id: up
    headcode: 1???
    stock: dmu
    line: Up Main
    at: 2:40 to 3:00
    to: Sallow Beck
  - id: later
    headcode: 2???
    stock: dmu
    line: Up Main
    at: 8:10 to 8:20
    to: AM108
hazards:
  - id: cattle
    kind: animals
    what: [Cattle, Sheep]
    lines: [Down Main, Up Main]
    site:
      - at: Sallow Beck
      - at: Drovers Lane
events:
  - {at: 0:08 to 0:14, report: cattle}
  - {at: 8:00, clear: cattle}
