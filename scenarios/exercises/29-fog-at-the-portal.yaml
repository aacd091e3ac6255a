format: 1
id: fog-at-the-portal
title: Fog at the portal
summary: >-
  In fog, a train fails a short way past the mouth of a tunnel.
lesson: >-
  A tunnel entrance that is nearer than 300 metres is a waiting point. The assisting driver must
  know that the tunnel is clear before going into it.
grade: 4
line: harrowdale
appendix: lnw-north
clock: ["05:30", "06:00", "07:00"]
time_limit: "90:00"
visibility: 80
poor_visibility: true
briefing:
  signaller: >-
    Thick fog. One Down train is about to leave Oxley.
  driver: >-
    Thick fog. You are working a Down stopping service from Oxley.
  assisting-driver: >-
    Thick fog. You are on stand-by with an empty unit. If you are needed, your train will be
    signalled into the area.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Down Main
    seat: driver
    at: 0:15 to 0:30
    stands_at: Oxley
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Down Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 24m 00ch to 24m 04ch
  fault: [power, engine]
  destination: Ravensgill
  forwarding_fails: true
