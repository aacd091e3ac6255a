format: 1
id: raven-scar
title: Livestock at Raven Scar
summary: >-
  Livestock have got through a fence near Birkrigg.
lesson: >-
  This appendix does not allow a broadcast for animals inside a tunnel. Every train is stopped and
  cautioned by voice.
grade: 3
line: aldermoor
appendix: lnw-north
clock: ["09:00", "11:00", "14:00"]
briefing:
  signaller: >-
    A quiet turn at Aldermoor, with one train due each way.
  driver: >-
    You are working a stopping service from Aldermoor, first stop beyond this area.
trains:
  - id: first
    headcode: 2???
    stock: dmu
    line: Down Main
    seat: driver
    stands_at: Aldermoor
    at: 0:25 to 0:35
    to: AM109
  - id: up
    headcode: 2???
    stock: dmu
    line: Up Main
    at: 3:00 to 3:20
    to: Drovers Lane
hazards:
  - id: sheep
    kind: animals
    what: [Sheep, Ponies]
    lines: [Down Main, Up Main]
    site:
      - at: Raven Scar Tunnel
    source: Mobile operations manager
events:
  - {at: 0:08 to 0:14, report: sheep}
