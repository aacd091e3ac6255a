format: 1
id: m2
edition: >-
  Rule Book module M2, Train stopped by train failure: an undated extract, of issue 7
  (December 2023) or later
single_line_edition: Anglia appendix, instruction to Rule Book module P1, dated 7 December 2013
protection_metres: 2000
detonators: 3
detonators_apart: 20
meeting_metres: 300
assisting_mph: 25
