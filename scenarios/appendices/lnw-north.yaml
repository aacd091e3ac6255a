format: 1
id: lnw-north
name: LNW North
edition: LNW North Route Sectional Appendix, module NWF (page dated October 2009)
reminder: true
review: true
allows:
  - hazard: railhead
  - {hazard: animals, not_in_tunnels: true}
  - hazard: wheel-impact
  - hazard: defective-indicator
  - {hazard: weather, on_instruction: true}
  - hazard: unusual-event
instructions:
  - >-
    You may broadcast a poor railhead, animals (unless they are in a tunnel), a wheel impact alert,
    a defective emergency indicator, or an unusual event that is nothing to do with the track or
    the signalling. Weather needs an instruction from Route Control.
  - Hold the protecting signal at danger, with a reminder on it.
  - Record the set script, check it if there is time, and arm a berth on each approach.
  - Clear the signal only for the train that has acknowledged, and protect it again afterwards.
  - With no acknowledgement, or a failed message, stop the train and caution its driver by voice.
  - A driver whose radio has no ST button sets the broadcast aside and stops at the signal.
clauses:
  bc.permitted-use: list of uses
  bc.script: step 1, and the message content
  bc.facts: step 1, and the message content
  bc.review: step 1
  bc.berths: step 2
  bc.signal-held: steps 3 and 6
  bc.reminder: step 3
  bc.right-train: step 7
  bc.failed-message: step 8
  bc.verbal-caution: step 8
  bc.reprotect: step 9
  bc.ack-understood: step 5
  bc.no-st-button: paragraph on radios older than version 3.5
  bc.obey-caution: step 10
  bc.obey-signals: step 8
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
      understood this message. To acknowledge, press the ST Button. End of safety broadcast.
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
  # The extract sets no script for these, so the LNE open form stands in.
  - id: open-form
    title: Weather or unusual event
    hazards: [weather, unusual-event]
    set_script: false
    wording: >-
      This is a safety broadcast from the signaller at {box}. {details}. Only acknowledge if you
      have fully understood this message. To acknowledge, press the ST Button. End of safety
      broadcast
