format: 1
id: cattle-and-a-failure
title: Cattle, and then a failure
summary: >-
  A train fails while a broadcast is armed for animals on the line.
lesson: >-
  The broadcast does not stop mattering because of the failure. The assisting train must be
  cautioned too, before it goes past the protecting signal.
grade: 5
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "75:00"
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
    at: 1:00 to 1:15
    stands_at: Harrowdale
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Down Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 22m 68ch to 23m 06ch
  fault: [power, air]
  destination: Ravensgill
hazards:
  - id: cattle
    kind: animals
    what: [Cattle, Sheep]
    lines: Down Main
    site: {at: Hangman Hill}
events:
  - {at: 0:08 to 0:14, report: cattle}
