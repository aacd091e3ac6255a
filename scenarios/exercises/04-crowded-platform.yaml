format: 1
id: crowded-platform
title: Match day at Wrayfield
summary: >-
  Something is wrong at a station, and no set wording covers it.
lesson: >-
  The open form needs what has happened, a place that a driver can pick out, and any speed.
grade: 2
line: kelsham
appendix: lne
clock: ["13:30", "16:45"]
briefing:
  signaller: >-
    A Saturday afternoon, with a football match near Wrayfield.
  driver: >-
    You are working an express from Kelsham, first stop beyond this area.
trains:
  - id: first
    headcode: 1???
    stock: express
    line: Down Fast
    seat: driver
    stands_at: Kelsham
    at: 0:50 to 1:00
    to: KS213
  - id: second
    headcode: 2???
    stock: emu
    line: Down Fast
    at: 4:20 to 4:40
    to: Wrayfield
hazards:
  - id: crowd
    kind: unusual-event
    what: [overcrowding on the platform, a loose canopy]
    lines: Down Fast
    site:
      - at: Wrayfield
    speed: [20, 30, 40]
    source: Station supervisor
events:
  - {at: 0:08 to 0:14, report: crowd}
