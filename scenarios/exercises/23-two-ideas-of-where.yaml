format: 1
id: two-ideas-of-where
title: Two ideas of where
summary: >-
  A poor line, and people who do not always hear a number as it was said.
lesson: >-
  A repeat-back protects you only if you listen to it. Two people can each be sure of a different
  place.
grade: 3
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "60:00"
signaller_habit: mishears
weights: {talk.correct-error: major}
briefing:
  signaller: >-
    One Up train is about to leave Oxley. Reception is poor today.
  driver: >-
    You are working an Up stopping service from Oxley. Reception is poor today.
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
    habit: mishears
failure:
  stops_at: 21m 08ch to 21m 24ch
  fault: [engine, brake]
  destination: Harrowdale
