format: 1
id: two-ways-at-once
title: Two ways at once
summary: >-
  Horses are loose in the mist, with trains closing from both directions.
lesson: >-
  An acknowledgement belongs to one train. Read the headcode before you clear anything, and never
  clear after a message that did not get through.
grade: 5
line: kelsham
appendix: lne
clock: ["06:30", "07:30"]
visibility: 350
briefing:
  signaller: >-
    A misty morning at Kelsham, with three trains due close together.
  driver: >-
    You are working a semi-fast service from Kelsham in mist.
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
    headcode: 2???
    stock: emu
    line: Up Fast
    radio_fault: [cannot-be-sent, failed]
    at: 1:35 to 1:45
    to: Oast Lane
  - id: second
    headcode: 1???
    stock: express
    line: Down Fast
    at: 5:00 to 5:20
    to: Tanyard Road
hazards:
  - id: horses
    kind: animals
    what: [Horses, Deer]
    lines: [Down Fast, Up Fast]
    site:
      - between: [Oast Lane, Hoppers Hill]
      - between: [Hoppers Hill, Tanyard Road]
events:
  - {at: 0:08 to 0:14, report: horses}
