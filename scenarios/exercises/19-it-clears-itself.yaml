format: 1
id: it-clears-itself
title: It clears itself
summary: >-
  A fault goes away as suddenly as it came, soon after assistance has been asked for.
lesson: >-
  Once you have asked for assistance, a cleared fault is no permission to move. The signaller
  must be sure that no train is coming to you, and must then agree the move with you.
grade: 2
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "40:00"
briefing:
  signaller: >-
    One Down train is about to leave Harrowdale.
  driver: >-
    You are working a Down service from Harrowdale, running through Oxley.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Down Main
    seat: driver
    at: 0:15 to 0:30
    stands_at: Harrowdale
    to: Oxley
failure:
  stops_at: 21m 36ch to 21m 50ch
  fault: [air, power]
events:
  - {after: {moment: assistance-asked}, at: 2:30 to 3:00, repair: failing}
