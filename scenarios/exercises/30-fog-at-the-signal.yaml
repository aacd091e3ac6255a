format: 1
id: fog-at-the-signal
title: Fog at the signal
summary: >-
  In fog, a train with a dead radio stops just beyond a signal.
lesson: >-
  A signal nearer than 300 metres is a waiting point, but only once the signaller has confirmed
  that it is protecting your train.
grade: 4
line: harrowdale
appendix: lnw-north
clock: ["05:30", "06:00", "07:00"]
time_limit: "90:00"
visibility: 80
poor_visibility: true
briefing:
  signaller: >-
    Thick fog. One Up train is about to leave Oxley.
  driver: >-
    Thick fog. You are working an Up stopping service from Oxley, with a guard.
  assisting-driver: >-
    Thick fog. You are on stand-by with an empty unit. If you are needed, your train will be
    signalled into the area.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Up Main
    seat: driver
    at: 0:15 to 0:30
    stands_at: Oxley
    guard: true
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Up Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 21m 59ch to 21m 61ch
  fault: power
  destination: Harrowdale
  radio_fails: true
