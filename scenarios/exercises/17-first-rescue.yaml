format: 1
id: first-rescue
title: A first rescue
summary: >-
  A stopping train fails in open country, on a clear day, with the radio working.
lesson: >-
  Agree four things: where the train is, that it stays there, what assists it and from which end.
  Then the drivers speak, and only then does the assisting train go in.
grade: 1
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "60:00"
briefing:
  signaller: >-
    A quiet turn. One Down train is about to leave Harrowdale.
  driver: >-
    You are working a stopping service from Harrowdale, next stop Oxley. Keep track of where you
    are.
  assisting-driver: >-
    You are on stand-by with an empty unit. If you are needed, your train will be signalled into
    the area.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Down Main
    seat: driver
    at: 0:15 to 0:30
    stands_at: Harrowdale
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Down Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 21m 46ch to 21m 58ch
  fault: [power, engine]
  needs: [unit, any]
  destination: Oxley
