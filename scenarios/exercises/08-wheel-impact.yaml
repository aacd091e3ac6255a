format: 1
id: wheel-impact
title: Wheel impact alarm
summary: >-
  A detector has flagged one train, and another is following it.
lesson: >-
  A berth sends its message to every train. A wheel impact message is for one, so withdraw it as
  soon as that train has had it.
grade: 3
line: aldermoor
appendix: lnw-north
clock: ["09:00", "11:00", "14:00"]
briefing:
  signaller: >-
    Two Down trains are due, a few minutes apart.
  driver: >-
    You are working an empty unit from Aldermoor, first stop beyond this area.
trains:
  - id: first
    headcode: 5???
    stock: dmu
    line: Down Main
    seat: driver
    stands_at: Aldermoor
    at: 0:45 to 0:55
    to: AM111
  - id: second
    headcode: 1???
    stock: dmu
    line: Down Main
    at: 3:20 to 3:40
    to: Sallow Beck
hazards:
  - id: alarm
    kind: wheel-impact
    lines: Down Main
    site:
      - at: AM107
    speed: [30, 35, 40]
    train: first
events:
  - {at: 0:08 to 0:14, report: alarm}
