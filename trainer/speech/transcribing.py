"""From a recording to words that the speaker can confirm."""

from trainer.sim.railway.line import Line
from trainer.speech import child, setting
from trainer.speech.errors import SpeechError
from trainer.speech.priming import is_echo
from trainer.speech.tidying import tidied
from trainer.speech.wav import samples_of


def transcribe(wav: bytes, vocabulary: str, line: Line) -> str:
    """Blocks until it is done, one message at a time. With no speech, the answer is empty."""
    if cause := setting.unavailable():
        raise SpeechError(cause)
    samples = samples_of(wav)
    heard = child.hear(setting.model(), samples, vocabulary) if samples else ""
    return "" if is_echo(heard, vocabulary) else tidied(heard, line)
