format: 1
id: gale-warning
title: Gale over the fell
summary: >-
  The wind is getting up, and the reports come from more than one place.
lesson: >-
  Weather may be broadcast only once Route Control says so. Until then, stop and caution by voice.
grade: 4
line: aldermoor
appendix: lnw-north
clock: ["14:30", "15:30"]
briefing:
  signaller: >-
    A stormy afternoon at Aldermoor, with two Down trains due.
  driver: >-
    You are working a stopping service from Aldermoor in a rising wind.
trains:
  - id: first
    headcode: 2???
    stock: dmu
    line: Down Main
    seat: driver
    stands_at: Aldermoor
    at: 0:20 to 0:30
    to: AM109
  - id: second
    headcode: 1???
    stock: dmu
    line: Down Main
    at: 6:10 to 6:20
    to: Sallow Beck
hazards:
  - id: wind
    kind: weather
    what: high winds
    lines: Down Main
    site:
      - between: [Sallow Beck, Raven Scar Tunnel]
      - between: [Sallow Beck, Birkrigg]
    speed: [30, 35]
    source: Mobile operations manager
events:
  - {at: 0:08 to 0:14, report: wind}
  - {after: {train: first, passes: AM107}, at: 0:05, change: wind, instructed: true}
