format: 1
id: long-freight
title: The long freight
summary: >-
  A heavy train, a slippery rail and a detector alarm, all in one turn.
lesson: >-
  Two hazards need two messages, each sent only to the trains that it concerns. A heavy train
  needs a long time to slow down.
grade: 4
line: kelsham
appendix: lne
clock: ["07:00", "08:30"]
briefing:
  signaller: >-
    Late autumn at Kelsham. A Down freight is waiting to leave, and an Up stopping train is due.
  driver: >-
    You are working a 400 metre freight from Kelsham. It is slow to start and slow to stop.
trains:
  - id: first
    headcode: 6???
    stock: freight
    line: Down Fast
    seat: driver
    stands_at: 31m 34ch
    at: 0:10 to 0:20
    to: Oast Lane
  - id: up
    headcode: 2???
    stock: emu
    line: Up Fast
    calls: [Wrayfield]
    at: 3:30 to 3:50
    to: Oast Lane
hazards:
  - id: alarm
    kind: wheel-impact
    lines: Down Fast
    site:
      - at: KS209
    speed: [30, 35]
    train: first
  - id: leaves
    kind: railhead
    lines: Up Fast
    site:
      - at: Tanyard Road
    severity: [low, exceptionally poor]
events:
  - {at: 0:05 to 0:08, report: alarm}
  - {at: 1:30 to 1:50, report: leaves}
