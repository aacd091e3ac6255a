format: 1
id: heatwave
title: Heatwave on the fen
summary: >-
  The rails are hot, and the day is getting hotter.
lesson: >-
  When a restriction changes, the armed recording is wrong from that moment. Withdraw it, record
  again and arm the new one.
grade: 4
line: fenby
appendix: anglia
clock: ["13:00", "15:00"]
briefing:
  signaller: >-
    The hottest day of the year. Watchmen are out at the known sites.
  driver: >-
    You are working a stopping service from Fenby on a very hot day.
trains:
  - id: first
    headcode: 2???
    stock: dmu
    line: Down Fen
    seat: driver
    stands_at: Fenby
    at: 0:35 to 0:45
    to: FJ17R
  - id: second
    headcode: 2???
    stock: dmu
    line: Down Fen
    at: 5:10 to 5:20
    to: Pumphouse Road
hazards:
  - id: heat
    kind: rail-temperature
    lines: Down Fen
    site:
      - between: [Eel Catchers Lode, Pumphouse Road]
      - between: [Black Bank, Thorney Hythe]
    speed: [30, 40]
events:
  - {at: 0:08 to 0:14, report: heat}
  - {after: {train: first, passes: FJ15}, at: 0:03 to 0:08, change: heat, speed: 20}
