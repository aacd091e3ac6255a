format: 1
id: fog-in-the-tunnel
title: Fog, and a failure in the tunnel
summary: >-
  A train fails deep inside Gaunt Rigg Tunnel, with fog outside.
lesson: >-
  Nobody waits in a tunnel. If 300 metres falls inside it, walk on to the far end, and the
  assisting train stays out until you are aboard.
grade: 5
line: harrowdale
appendix: lnw-north
clock: ["05:30", "06:00", "07:00"]
time_limit: "90:00"
visibility: 80
poor_visibility: true
briefing:
  signaller: >-
    Thick fog. One Up train is about to leave Ravensgill.
  driver: >-
    Thick fog. You are working an Up stopping service from Ravensgill.
  assisting-driver: >-
    Thick fog. You are on stand-by with an empty unit. If you are needed, your train will be
    signalled into the area.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Up Main
    seat: driver
    at: 0:15 to 0:30
    stands_at: Ravensgill
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Up Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 23m 38ch to 23m 46ch
  fault: [power, air]
  destination: Oxley
  forwarding_fails: true
