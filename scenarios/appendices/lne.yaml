format: 1
id: lne
name: LNE
edition: London North Eastern Route Sectional Appendix, module LN1 (26 April 2021)
reminder: false
allows:
  - hazard: railhead
  - hazard: animals
  - hazard: wheel-impact
  - hazard: defective-indicator
  - hazard: unusual-event
instructions:
  - >-
    You may broadcast a poor railhead, animals, a wheel impact alert, a defective emergency
    indicator, or an unusual event such as a crowded platform or a loose canopy.
  - For an unusual event, say what it is, give any speed, and name a place that you both know.
  - Hold the protecting signal at danger. A reminder is not required.
  - Record the set script and arm a berth on each approach.
  - Clear the signal once the approaching train has acknowledged, and put it back afterwards.
  - With no acknowledgement the train stops, its driver contacts you, and you caution by voice.
clauses:
  bc.permitted-use: message content
  bc.script: methodology, and the message content
  bc.facts: methodology, and the message content
  bc.identifiable-place: note on unusual events
  bc.berths: methodology, on setting up the broadcast
  bc.signal-held: methodology, on the protecting signal
  bc.right-train: methodology, on the approaching train's acknowledgement
  bc.failed-message: methodology, on an acknowledgement not received
  bc.verbal-caution: methodology, on the protecting signal
  bc.ack-understood: methodology, on the ST button
  bc.contact-at-stand: methodology, on an acknowledgement not received
  bc.obey-caution: methodology, last paragraph
  bc.obey-signals: methodology, last two paragraphs
scripts:
  - id: poor-railhead
    title: Poor railhead
    hazards: railhead
    wording: >-
      This is a safety broadcast from the signaller at {box}. There are
      {severity:low|exceptionally poor} railhead conditions {approach:at|on} the approach to
      {place}. Only acknowledge if you have fully understood this message. To acknowledge, press
      the ST Button. End of safety broadcast
  - id: animals
    title: Animals on or near the line
    hazards: animals
    wording: >-
      This is a safety broadcast from the signaller at {box}. There are animals on or near the
      line {where:at|between} {place}[ and {second_place}]. Only acknowledge if you have fully
      understood this message. To acknowledge, press the ST Button. End of safety broadcast
  - id: defective-indicator
    title: Defective emergency indicator
    hazards: defective-indicator
    wording: >-
      This is a safety broadcast from the signaller at {box}. There is a defective emergency
      indicator for a {speed}mph emergency speed restriction at {place}. Only acknowledge if you
      have fully understood this message. To acknowledge, press the ST Button. End of safety
      broadcast
  - id: wheel-impact
    title: Wheel impact load detection
    hazards: wheel-impact
    wording: >-
      This is a safety broadcast from the signaller at {box}. There has been a wheel impact load
      detection alert for your train, continue at {speed}mph and obey all signals. Only
      acknowledge if you have fully understood this message. To acknowledge, press the ST
      Button. End of safety broadcast
  - id: unusual-event
    title: Unusual event
    hazards: unusual-event
    wording: >-
      This is a safety broadcast from the signaller at {box}. {details}. Only acknowledge if you
      have fully understood this message. To acknowledge, press the ST Button. End of safety
      broadcast
