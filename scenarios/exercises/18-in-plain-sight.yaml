format: 1
id: in-plain-sight
title: In plain sight
summary: >-
  A train fails just beyond a signal, where the assisting driver can see it.
lesson: >-
  The drivers need not be put through when the failed train is in clear view. Everything else
  still has to be agreed, and a coupling does not always take first time.
grade: 2
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "60:00"
briefing:
  signaller: >-
    One Up train is about to leave Oxley.
  driver: >-
    You are working an Up stopping service from Oxley to Harrowdale. Your train has had electrical
    trouble all day.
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
    stands_at: Oxley
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Up Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 21m 56ch to 21m 60ch
  fault: power
  destination: Harrowdale
  lights_fail: true
  coupling_misses: true
