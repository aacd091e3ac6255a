format: 1
id: onto-the-single-line
title: Onto the single line
summary: >-
  Single line working ends at a junction with a track circuit block single line.
lesson: >-
  A train that has come in the wrong direction passes the entrance signal at danger. Its driver
  must hear that the track circuits are working, and go cautiously to the next stop signal.
grade: 3
line: wendling
appendix: anglia
clock: ["07:00", "10:00", "15:00"]
time_limit: "25:00"
single_line_working: {signal: WJ45, reversed_points: [1701]}
briefing:
  signaller: >-
    Single line working is in force over the Up Main as far as the junction, where the line
    becomes single. A Down train is coming in the wrong direction. The points are set and secured
    for it, and every track circuit is working. WJ45 cannot be cleared.
  driver: >-
    You are working a Down train in the wrong direction over the Up Main, under single line
    working. It ends at WJ45, where you join the single line.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Up Main
    seat: driver
    at: 0:15 to 0:30
    reverse: true
    stands_at: Saxby Green
    to: WJ43
