format: 1
id: call-waiting
title: Control on the line
summary: >-
  A track defect on both lines, on a busy day for the radio.
lesson: >-
  A broadcast waits 20 seconds for a call to end, and then fails. The driver ends the call. After
  a failure, the signaller keeps the signal at danger.
grade: 4
line: kelsham
appendix: kent-sussex
clock: ["09:00", "11:00", "14:00"]
briefing:
  signaller: >-
    The track gang is out near Wrayfield. A train is due each way.
  driver: >-
    You are working a semi-fast service from Kelsham, first stop beyond this area.
trains:
  - id: first
    headcode: 2???
    stock: emu
    line: Down Fast
    seat: driver
    stands_at: Kelsham
    at: 0:50 to 1:00
    to: KS211
  - id: up
    headcode: 1???
    stock: emu
    line: Up Fast
    habit: stays-on-call
    at: 3:00 to 3:20
    to: Oast Lane
hazards:
  - id: defect
    kind: track-defect
    lines: [Down Fast, Up Fast]
    site:
      - between: [Oast Lane, Tanyard Road]
      - between: [Hoppers Hill, Wrayfield]
    speed: [20, 30, 40]
    source: Track section manager
events:
  - {at: 0:08 to 0:14, report: defect}
  - at: 1:25
    call: first
    says: Driver, it is control. Have you a minute to go through your next working with me?
    lasts: 1:40
  - at: 3:22
    call: up
    says: Driver, it is control. I need to talk you through a change to your diagram.
    lasts: 1:40
