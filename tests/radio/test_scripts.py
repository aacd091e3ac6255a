"""The set scripts are protocol, so each is spelt out here as its appendix gives it."""

import pytest

from tests.story import APPENDICES
from trainer.sim.radio.script import blanks, fill

OPENING = "This is a safety broadcast from the signaller at ____."
CLOSING = (
    "Only acknowledge if you have fully understood this message. "
    "To acknowledge, press the ST Button. End of safety broadcast"
)
LONG_FORM = {
    "poor-railhead": "There are low/exceptionally poor railhead conditions at/on the approach "
    "to ____.",
    "animals": "There are animals on or near the line at/between ____ and ____.",
    "defective-indicator": "There is a defective emergency indicator for a ____mph emergency "
    "speed restriction at ____.",
    "wheel-impact": "There has been a wheel impact load detection alert for your train, continue "
    "at ____mph and obey all signals.",
}
SHORT_FORM = {
    ("kent-sussex", "bridge-strike"): "A Bridge Strike has occurred at ____ you must proceed over "
    "this Bridge at no more than ____ mph.",
    ("kent-sussex", "track-defect"): "Due to a track defect, a safety speed of ____ mph has been "
    "imposed between ____ and ____.",
    ("anglia", "bridge-strike"): "A Bridge Strike has occurred at ____ Bridge Number ____ which is "
    "situated beyond signal number ____. You must proceed over this Bridge at no more than 20 mph.",
    ("anglia", "rail-temperature"): "A safety speed of ____ mph has been imposed between ____ and "
    "____.",
}
SET_SCRIPTS = {
    **{
        (appendix, script): f"{OPENING} {body} {CLOSING}"
        for appendix in ("lnw-north", "lne")
        for script, body in LONG_FORM.items()
    },
    ("lnw-north", "animals"): f"{OPENING} {LONG_FORM['animals']} {CLOSING}.",
    ("lne", "unusual-event"): f"{OPENING} ____. {CLOSING}",
    **{
        key: f"This is a safety broadcast from the Signaller at ____. {body} "
        "If understood, press the ST button."
        for key, body in SHORT_FORM.items()
    },
}


def test_there_are_13_set_scripts():
    shipped = {(a.id, s.id) for a in APPENDICES.values() for s in a.scripts if s.set_script}
    assert shipped == set(SET_SCRIPTS)
    assert len(shipped) == 13


@pytest.mark.parametrize(("appendix", "script"), SET_SCRIPTS)
def test_a_script_is_word_for_word(appendix, script):
    wording = APPENDICES[appendix].script(script).wording
    optional = {blank.name: "____" for blank in blanks(wording) if blank.lead_in}
    assert fill(wording, optional) == SET_SCRIPTS[appendix, script]
