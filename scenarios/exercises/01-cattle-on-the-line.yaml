format: 1
id: cattle-on-the-line
title: Cattle on the line
summary: >-
  The whole procedure with nothing going wrong, for two trains on one line. Start here.
lesson: >-
  Protect first, then record, review and arm. Clear the signal only on the approaching train's own
  acknowledgement, and protect it again behind each train.
grade: 1
line: aldermoor
appendix: lnw-north
clock: ["09:00", "11:00", "14:00"]
briefing:
  signaller: >-
    A quiet turn at Aldermoor, with two Down trains due.
  driver: >-
    You are working a stopping service from Aldermoor, first stop beyond this area.
trains:
  - id: first
    headcode: 2???
    stock: dmu
    line: Down Main
    seat: driver
    stands_at: Aldermoor
    at: 0:45 to 0:55
    to: AM109
  - id: second
    headcode: 1???
    stock: dmu
    line: Down Main
    at: 4:10 to 4:30
    to: Sallow Beck
hazards:
  - id: cattle
    kind: animals
    what: Cattle
    lines: Down Main
    site:
      - at: Sallow Beck
      - at: Drovers Lane
      - between: [Sallow Beck, Drovers Lane]
events:
  - {at: 0:08 to 0:14, report: cattle}
