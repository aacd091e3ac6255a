format: 1
id: the-long-train
title: The long train
summary: >-
  A freight train fails on a curve in a deep cutting.
lesson: >-
  The location that a driver gives is usually the cab, and the rear of a freight train is a
  quarter of a mile nearer. On a curve, the safe speed is far below 25 mph.
grade: 3
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "75:00"
briefing:
  signaller: >-
    A Down freight train is approaching the area.
  driver: >-
    You are working a Down freight train, 400 metres long.
  assisting-driver: >-
    You are on stand-by with a light locomotive. If you are needed, your train will be signalled
    into the area.
trains:
  - id: failing
    headcode: 6???
    stock: freight
    line: Down Main
    seat: driver
    at: 0:15 to 0:30
  - id: assisting
    headcode: 1Z99
    stock: locomotive
    line: Down Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 22m 76ch to 23m 06ch
  fault: [engine, power]
  needs: locomotive
  destination: Ravensgill
