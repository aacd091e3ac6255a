format: 1
id: leaf-fall
title: Leaf fall at Birkrigg
summary: >-
  An autumn morning, and a station stop on a railhead that will not take a normal brake
  application.
lesson: >-
  The railhead script has two pairs of alternatives, and both must match the report. It sets no
  speed, so the driver has to brake earlier and more lightly.
grade: 1
line: aldermoor
appendix: lnw-north
clock: ["07:00", "08:00"]
briefing:
  signaller: >-
    A damp November morning. The railhead treatment train has been cancelled.
  driver: >-
    You are working a stopping service from Aldermoor, and are booked to call at Birkrigg.
trains:
  - id: first
    headcode: 2???
    stock: dmu
    line: Down Main
    seat: driver
    stands_at: Aldermoor
    calls: [Birkrigg]
    at: 0:45 to 0:55
    to: AM109
  - id: second
    headcode: 1???
    stock: dmu
    line: Down Main
    at: 4:20 to 4:40
    to: Drovers Lane
hazards:
  - id: leaves
    kind: railhead
    lines: Down Main
    site:
      - at: Birkrigg
    severity: [low, exceptionally poor]
events:
  - {at: 0:08 to 0:14, report: leaves}
