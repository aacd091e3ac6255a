format: 1
id: not-put-through
title: Not put through
summary: >-
  Both radios work, but the call between the drivers will not connect.
lesson: >-
  When the drivers cannot speak, the signaller carries every word between them. The failed train's
  driver stays aboard.
grade: 3
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "60:00"
briefing:
  signaller: >-
    One Down train is about to leave Harrowdale.
  driver: >-
    You are working a Down stopping service from Harrowdale.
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
    habit: mis-repeats
failure:
  stops_at: 21m 56ch to 21m 70ch
  fault: [power, air]
  destination: Oxley
  forwarding_fails: true
