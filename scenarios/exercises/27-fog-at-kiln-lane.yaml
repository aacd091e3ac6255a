format: 1
id: fog-at-kiln-lane
title: Fog at Kiln Lane
summary: >-
  Thick fog, and the drivers cannot be connected.
lesson: >-
  In poor visibility with no contact between the drivers, the train is met 300 metres out. The
  signaller allows time for the walk, and tells the assisting driver both places.
grade: 4
line: harrowdale
appendix: lnw-north
clock: ["05:30", "06:00", "07:00"]
time_limit: "90:00"
visibility: 80
poor_visibility: true
briefing:
  signaller: >-
    Thick fog. One Down train is about to leave Harrowdale.
  driver: >-
    Thick fog. You are working a Down stopping service from Harrowdale, with a guard.
  assisting-driver: >-
    Thick fog. You are on stand-by with an empty unit. If you are needed, your train will be
    signalled into the area.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Down Main
    seat: driver
    at: 0:15 to 0:30
    stands_at: Harrowdale
    guard: true
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Down Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 21m 44ch to 21m 56ch
  fault: [power, engine]
  destination: Oxley
  forwarding_fails: true
