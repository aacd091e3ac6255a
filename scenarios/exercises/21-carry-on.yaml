format: 1
id: carry-on
title: Carry on, driver
summary: >-
  The fault clears while help is on its way, and the train operator's controller says to carry on.
lesson: >-
  Only the signaller can agree a move. A controller who says "carry on" may not know that another
  train is already in the section.
grade: 4
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "60:00"
briefing:
  signaller: >-
    One Down train is about to leave Harrowdale.
  driver: >-
    You are working a Down stopping service from Harrowdale. You are late, and your control knows
    it.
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
  stops_at: 21m 64ch to 21m 70ch
  fault: air
  destination: Oxley
events:
  - {after: {train: assisting, passes: HD13}, at: "0:05", repair: failing}
  - after: {train: assisting, passes: HD13}
    at: "0:08"
    call: failing
    says: This is your control. The fault has cleared on our screens, so carry on to Oxley.
    lasts: "0:20"
