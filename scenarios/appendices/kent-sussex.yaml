format: 1
id: kent-sussex
name: Kent / Sussex
edition: Kent / Sussex / Wessex Routes Sectional Appendix, module KSW1 (6 July 2019)
reminder: true
cut_off: signal-in-rear
call_waiting: 20
allows:
  - {hazard: bridge-strike, underline_only: true}
  - hazard: track-defect
instructions:
  - You may broadcast a strike on an underline bridge, or a track defect.
  - Hold the protecting signal at danger, with a reminder on it.
  - Record the set script, arm a berth on each approach, and watch the terminal for a failure.
  - >-
    The set location is the signal in rear of the one that you are holding. An acknowledgement
    counts only if it comes before the train passes it.
  - Clear the signal on a valid acknowledgement. Put it and the reminder back behind the train.
  - Otherwise the signal stays at danger. Stop the train and caution its driver by voice.
clauses:
  bc.permitted-use: message content
  bc.script: message content
  bc.facts: message content
  bc.berths: step 11
  bc.signal-held: step 17
  bc.reminder: steps 18 and 20
  bc.right-train: step 17
  bc.late-ack: step 19
  bc.failed-message: steps 12, 13 and 19
  bc.reprotect: step 20
  bc.clear-promptly: step 18
  bc.ack-understood: step 16
  bc.obey-caution: step 21
  bc.obey-signals: steps 19 and 21
scripts:
  - id: bridge-strike
    title: Bridge strike
    hazards: bridge-strike
    wording: >-
      This is a safety broadcast from the Signaller at {box}. A Bridge Strike has occurred at
      {place} you must proceed over this Bridge at no more than {speed} mph. If understood,
      press the ST button.
  - id: track-defect
    title: Track defect
    hazards: track-defect
    wording: >-
      This is a safety broadcast from the Signaller at {box}. Due to a track defect, a safety
      speed of {speed} mph has been imposed between {place} and {second_place}. If understood,
      press the ST button.
  # The extract gives only the ending for any other message.
  - id: other
    title: Any other message
    set_script: false
    wording: >-
      This is a safety broadcast from the Signaller at {box}. {details}. If understood, press
      the ST button.
