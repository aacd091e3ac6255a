format: 1
id: two-kilometres
title: Two kilometres
summary: >-
  A train fails with a dead radio inside an extended block working section.
lesson: >-
  No signal protects a train in the section, so detonators must. Walk the full distance, put them
  down, and only then go on to find a telephone.
grade: 4
line: garsfell
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "180:00"
extended_block: [GF20, GF24]
briefing:
  signaller: >-
    Extended block working is in force on the Up Fell, from GF20 to GF24. The first train has its
    authority.
  driver: >-
    Extended block working is in force on the Up Fell, from GF20 to GF24. You have been authorised
    to pass GF20 at danger, and to disregard the signals inside the section. You have a guard.
  assisting-driver: >-
    Extended block working is in force on the Up Fell, from GF20 to GF24. You are on stand-by with
    an empty unit. If you are needed, your train will be signalled into the area.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Up Fell
    seat: driver
    at: 0:15 to 0:30
    guard: true
    may_pass: GF20
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Up Fell
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 42m 04ch to 42m 14ch
  fault: power
  destination: Garsfell
  radio_fails: true
