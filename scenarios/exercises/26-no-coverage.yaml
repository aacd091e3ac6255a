format: 1
id: no-coverage
title: No coverage
summary: >-
  A train fails in a cutting where the radio does not reach.
lesson: >-
  Tell the guard, then walk to the nearest telephone. Signals protect the train, so detonators are
  not needed. Afterwards, go back and stay aboard.
grade: 3
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "75:00"
briefing:
  signaller: >-
    One Up train is about to leave Ravensgill.
  driver: >-
    You are working an Up stopping service from Ravensgill, with a guard. GSM-R is known to be out
    in Oxley Cutting.
  assisting-driver: >-
    You are on stand-by with an empty unit. If you are needed, your train will be signalled into
    the area.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Up Main
    seat: driver
    at: 0:15 to 0:30
    stands_at: Ravensgill
    guard: true
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Up Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 22m 44ch to 22m 50ch
  fault: [engine, air]
  destination: Oxley
