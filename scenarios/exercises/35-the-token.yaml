format: 1
id: the-token
title: The token
summary: >-
  A train fails on a single line worked by token, and is assisted from behind.
lesson: >-
  The token stays with the failed train until help arrives. The leading driver then holds it until
  both trains are out of the section.
grade: 3
line: skelder
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "60:00"
briefing:
  signaller: >-
    The branch train has the token, and is about to leave Skelder.
  driver: >-
    You are working the branch train to Whin Bay, with a guard. You have the token.
  assisting-driver: >-
    You are on stand-by with an empty unit. If you are needed, your train will be signalled into
    the area.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Skelder Single
    seat: driver
    at: 0:15 to 0:30
    stands_at: Skelder
    guard: true
    token: Skelder to Whin Bay
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Skelder Single
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 1m 60ch to 2m 10ch
  fault: [engine, air]
  destination: Whin Bay
