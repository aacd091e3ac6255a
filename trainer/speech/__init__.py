"""Speech to text, by faster-whisper in a process of its own. It is an optional extra."""

from trainer.speech.errors import SpeechError
from trainer.speech.priming import vocabulary
from trainer.speech.setting import unavailable
from trainer.speech.transcribing import transcribe

__all__ = ["SpeechError", "transcribe", "unavailable", "vocabulary"]
