format: 1
id: black-moss
title: Black Moss Tunnel
summary: >-
  The way back from a failed train, in an extended block working section, leads through a tunnel.
lesson: >-
  Detonators go down at the tunnel entrance. The full distance falls inside the tunnel, so three
  more go at its far end.
grade: 5
line: garsfell
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "180:00"
extended_block: [GF21, GF25]
briefing:
  signaller: >-
    Extended block working is in force on the Down Fell, from GF21 to GF25. The first train has
    its authority.
  driver: >-
    Extended block working is in force on the Down Fell, from GF21 to GF25. You have been
    authorised to pass GF21 at danger, and to disregard the signals inside the section.
  assisting-driver: >-
    Extended block working is in force on the Down Fell, from GF21 to GF25. You are on stand-by
    with an empty unit. If you are needed, your train will be signalled into the area.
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
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 42m 50ch to 42m 66ch
  fault: [power, engine]
  destination: Dentholme
  radio_fails: true
