format: 1
id: token-changes-hands
title: The token changes hands
summary: >-
  On the token branch, help comes from the far end.
lesson: >-
  With assistance from the front, the assisting driver leads. The token is handed over after that
  train has arrived, and not before.
grade: 4
line: skelder
appendix: lnw-north
clock: ["07:00", "10:00", "15:00"]
time_limit: "60:00"
briefing:
  signaller: >-
    The branch train has the token, and is about to leave Skelder. A unit is stabled at Whin Bay.
  driver: >-
    You are working the branch train to Whin Bay, with a guard. You have the token.
  assisting-driver: >-
    You have an empty unit at Whin Bay. If you are needed, it will be placed in the platform,
    facing Skelder.
trains:
  - id: failing
    headcode: 2???
    stock: dmu
    line: Skelder Single
    seat: driver
    at: 0:15 to 0:30
    stands_at: Skelder
    guard: true
    token: Skelder to Whin Bay
  - id: assisting
    headcode: 1Z99
    stock: dmu
    line: Skelder Single
    seat: assisting-driver
    after: {moment: assistance-asked}
    at: 0:20 to 0:40
    reverse: true
    stands_at: Whin Bay
failure:
  stops_at: 1m 50ch to 1m 66ch
  fault: [engine, power]
  destination: Whin Bay
