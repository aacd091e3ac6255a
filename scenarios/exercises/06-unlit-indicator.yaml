format: 1
id: unlit-indicator
title: The unlit indicator
summary: >-
  An emergency speed restriction has lost its warning, and the next driver must be told.
lesson: >-
  A driver who has not heard the whole message leaves ST alone. With no acknowledgement, the train
  is stopped and cautioned by voice.
grade: 2
line: kelsham
appendix: lne
clock: ["09:00", "11:00", "14:00"]
briefing:
  signaller: >-
    An emergency speed restriction was put on overnight. One Down train is due.
  driver: >-
    You are working a semi-fast service from Kelsham, first stop beyond this area.
trains:
  - id: first
    headcode: 2???
    stock: emu
    line: Down Fast
    seat: driver
    stands_at: Kelsham
    radio_fault: [garbled, cut-short]
    at: 0:50 to 1:00
    to: KS211
hazards:
  - id: indicator
    kind: defective-indicator
    lines: Down Fast
    site:
      - at: Tanyard Road
      - at: Wrayfield
    speed: [20, 30]
    source: Mobile operations manager
events:
  - {at: 0:08 to 0:14, report: indicator}
