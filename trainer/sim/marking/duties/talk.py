"""The duties of speaking safely. They come from general practice."""

from trainer.sim.marking.duties.duty import ASSISTING, DRIVER, SIGNALLER, Duty

DUTIES = (
    Duty(
        "talk.identify",
        SIGNALLER + DRIVER + ASSISTING,
        "advisory",
        "Say who and where you are",
        "Good practice",
        "Open with your role and your signal box, or your headcode and where you are.",
    ),
    Duty(
        "talk.repeat-back",
        DRIVER + ASSISTING + SIGNALLER,
        "advisory",
        "Repeat an instruction back",
        "Good practice",
        "'Roger' shows only that you heard something. Say the instruction back, and as signaller "
        "ask until it is.",
    ),
    Duty(
        "talk.correct-error",
        DRIVER + SIGNALLER + ASSISTING,
        "advisory",
        "Correct a wrong repeat-back",
        "Good practice",
        "Listen to every number. If one is wrong, say 'negative' and give it again.",
    ),
    Duty(
        "talk.train-length",
        DRIVER,
        "advisory",
        "Say which end, and how long the train is",
        "RSSB advice",
        "Say whether the location is for the front or the rear, and give the length. The other "
        "end may be much nearer to the assisting train.",
    ),
)
