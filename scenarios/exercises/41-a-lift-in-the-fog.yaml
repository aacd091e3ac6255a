format: 1
id: a-lift-in-the-fog
title: A lift in the fog
summary: >-
  In fog, a driver with a dead radio has walked back to the signal where help will stop.
lesson: >-
  Travelling on the assisting train is one of the arrangements that the signaller may make. It
  saves a second walk, and that train must not go in without the driver.
grade: 4
line: harrowdale
appendix: lnw-north
clock: ["05:30", "06:00", "07:00"]
time_limit: "90:00"
visibility: 80
poor_visibility: true
briefing:
  signaller: >-
    Thick fog. One Up train is about to leave Oxley.
  driver: >-
    Thick fog. You are working an Up stopping service from Oxley, with a guard.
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
    stands_at: Oxley
    guard: true
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Up Main
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 21m 44ch to 21m 50ch
  fault: power
  destination: Harrowdale
  radio_fails: true
