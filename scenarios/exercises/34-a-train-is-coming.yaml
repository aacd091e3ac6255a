format: 1
id: a-train-is-coming
title: A train is coming
summary: >-
  A second train has been let into an extended block working section by mistake.
lesson: >-
  If a train comes before you reach the full distance, put the detonators down at once and show a
  hand danger signal.
grade: 5
line: garsfell
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "120:00"
extended_block: [GF21, GF25]
briefing:
  signaller: >-
    Extended block working is in force on the Down Fell, from GF21 to GF25. You have just taken
    over. The signaller before you authorised both Down trains to pass GF21.
  driver: >-
    Extended block working is in force on the Down Fell, from GF21 to GF25. You have been
    authorised to pass GF21 at danger, and to disregard the signals inside the section.
  assisting-driver: >-
    Extended block working is in force on the Down Fell, from GF21 to GF25. You have been
    authorised to pass GF21 at danger, and to disregard the signals inside the section. Your train
    is an empty unit.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Down Fell
    seat: driver
    at: 0:15 to 0:30
    may_pass: GF21
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Down Fell
    seat: assisting-driver
    after: {moment: driver-on-foot}
    at: 7:00 to 8:00
    may_pass: GF21
failure:
  stops_at: 43m 14ch to 43m 24ch
  fault: power
  destination: Dentholme
  radio_fails: true
