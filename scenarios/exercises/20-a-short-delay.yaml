format: 1
id: a-short-delay
title: A short delay
summary: >-
  A train is stopped by a fault that its driver can put right.
lesson: >-
  Report every failure at once, and say whether you need assistance. "No" is an answer that the
  signaller needs just as much.
grade: 1
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "30:00"
weights: {talk.identify: major, talk.repeat-back: major}
briefing:
  signaller: >-
    One Up train is about to leave Oxley.
  driver: >-
    You are working an Up stopping service from Oxley.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Up Main
    seat: driver
    at: 0:15 to 0:30
    stands_at: Oxley
    to: HD18
failure:
  stops_at: 21m 24ch to 21m 44ch
  fault: [air, brake]
  needs: nothing
events:
  - {after: {moment: failure}, at: 4:00 to 4:30, repair: failing}
