format: 1
id: fen-bridge
title: Bridge strike on the fen
summary: >-
  A struck bridge on a two-aspect line, and two trains to get over it.
lesson: >-
  The Anglia script needs the bridge's name and number and the signal before it. An
  acknowledgement sent after the set location does not count.
grade: 3
line: fenby
appendix: anglia
clock: ["09:00", "11:00", "14:00"]
briefing:
  signaller: >-
    A weekday at Fenby East, with two Down trains due.
  driver: >-
    You are working a stopping service from Fenby, first stop beyond this area.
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
    headcode: 5???
    stock: dmu
    line: Down Fen
    habit: acknowledges-late
    at: 3:40 to 4:00
    to: Pumphouse Road
hazards:
  - id: strike
    kind: bridge-strike
    what: [A tractor, A beet lorry]
    lines: Down Fen
    site:
      - at: Eel Catchers Lode
      - at: Pumphouse Road
    speed: 20
events:
  - {at: 0:08 to 0:14, report: strike}
