format: 1
id: old-radio
title: An older unit
summary: >-
  A restriction to pass on, and a train from the oldest part of the fleet.
lesson: >-
  A radio with no ST button still plays the broadcast. Its driver disregards it and stops at the
  protecting signal, and the signaller cautions by voice.
grade: 2
line: aldermoor
appendix: lnw-north
clock: ["09:00", "11:00", "14:00"]
briefing:
  signaller: >-
    An emergency speed restriction was put on overnight. A train is due each way.
  driver: >-
    You are working a stopping service from Aldermoor with an older unit. Look over its cab radio
    before you set off.
trains:
  - id: first
    headcode: 2???
    stock: dmu
    line: Down Main
    seat: driver
    stands_at: Aldermoor
    st_button: false
    at: 0:45 to 0:55
    to: AM109
  - id: up
    headcode: 1???
    stock: dmu
    line: Up Main
    at: 5:20 to 5:40
    to: Sallow Beck
hazards:
  - id: indicator
    kind: defective-indicator
    lines: [Down Main, Up Main]
    site:
      - at: Sallow Beck
      - at: Drovers Lane
    speed: [20, 25]
    source: Mobile operations manager
events:
  - {at: 0:08 to 0:14, report: indicator}
