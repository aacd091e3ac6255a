format: 1
id: the-box-in-the-fog
title: The box in the fog
summary: >-
  Fog, a dead radio and extended block working, with a signal box a short walk back.
lesson: >-
  At a telephone or signal box, the detonators go down before you speak. In poor visibility, with
  help coming from the rear, you then stay with them.
grade: 5
line: garsfell
appendix: lnw-north
clock: ["05:30", "06:00", "07:00"]
time_limit: "150:00"
visibility: 80
poor_visibility: true
extended_block: [GF20, GF24]
briefing:
  signaller: >-
    Thick fog. Extended block working is in force on the Up Fell, from GF20 to GF24. The first
    train has its authority.
  driver: >-
    Thick fog. Extended block working is in force on the Up Fell, from GF20 to GF24. You have been
    authorised to pass GF20 at danger, and to disregard the signals inside the section.
  assisting-driver: >-
    Thick fog. Extended block working is in force on the Up Fell, from GF20 to GF24. You are on
    stand-by with an empty unit. If you are needed, your train will be signalled into the area.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Up Fell
    seat: driver
    at: 0:15 to 0:30
    may_pass: GF20
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Up Fell
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 43m 00ch to 43m 12ch
  fault: air
  destination: Garsfell
  radio_fails: true
