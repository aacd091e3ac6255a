format: 1
id: end-of-authority
title: End of authority
summary: >-
  A failure on a line with ERTMS and no lineside signals.
lesson: >-
  The assisting train passes an end of authority, not a signal. It needs the right mode before the
  assisted movement, and a new authority after it.
grade: 3
line: marram
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "60:00"
briefing:
  signaller: >-
    One Down train is about to leave Marram.
  driver: >-
    You are working a Down stopping service from Marram, under ERTMS.
  assisting-driver: >-
    You are on stand-by with an empty unit. If you are needed, your train will be signalled into
    the area. Your instructions for assisting in rear are to use Non-Leading mode.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Down Coast
    seat: driver
    at: 0:15 to 0:30
    stands_at: Marram
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Down Coast
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 61m 64ch to 62m 04ch
  fault: [power, air]
  destination: Samphire Sands
  ertms_mode: NL
