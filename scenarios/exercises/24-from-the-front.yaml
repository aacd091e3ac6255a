format: 1
id: from-the-front
title: From the front
summary: >-
  Help comes from the station ahead, by a wrong-direction move.
lesson: >-
  Assistance from the front needs a white light, and authority for a wrong-direction move. With
  incompatible brakes, the failed train is hauled unbraked.
grade: 3
line: harrowdale
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "60:00"
briefing:
  signaller: >-
    A Down train is about to leave Oxley. A locomotive can be brought out at Ravensgill.
  driver: >-
    You are working an empty Down unit from Oxley.
  assisting-driver: >-
    You have a light locomotive at Ravensgill. If you are needed, you will be placed on the Down
    Main there, facing Oxley.
trains:
  - id: failing
    headcode: 5???
    stock: dmu
    line: Down Main
    seat: driver
    at: 0:15 to 0:30
    stands_at: Oxley
  - id: assisting
    headcode: 1Z99
    stock: locomotive
    line: Down Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
    reverse: true
    stands_at: Ravensgill
failure:
  stops_at: 23m 76ch to 23m 79ch
  fault: brake
  needs: locomotive
  destination: Ravensgill
  lights_fail: true
  brakes_compatible: false
