format: 1
id: sea-fret
title: Sea fret
summary: >-
  Fog on the ERTMS line, and a failure just beyond a block marker.
lesson: >-
  A block marker is a waiting point only if the signaller confirms that the route is being kept
  closed there.
grade: 5
line: marram
appendix: lnw-north
clock: ["05:30", "06:00", "07:00"]
time_limit: "90:00"
visibility: 80
poor_visibility: true
briefing:
  signaller: >-
    Thick fog. One Up train is about to leave Samphire Sands.
  driver: >-
    Thick fog. You are working an Up stopping service from Samphire Sands, under ERTMS.
  assisting-driver: >-
    Thick fog. You are on stand-by with an empty unit. If you are needed, your train will be
    signalled into the area. Your instructions for assisting in rear are to use Non-Leading mode.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Up Coast
    seat: driver
    at: 0:15 to 0:30
    stands_at: Samphire Sands
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Up Coast
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
failure:
  stops_at: 60m 73ch to 60m 75ch
  fault: power
  destination: Marram
  ertms_mode: NL
  forwarding_fails: true
