"""Sound as it is sent and stored: mono, 16 kHz, one mu-law byte a sample."""

import struct
from random import Random

from trainer.sim.radio.broadcasts import NOISE
from trainer.sim.radio.state import Hearing

RATE = 16_000
_MU_LAW = 7
# Anything shorter is a slip of the finger.
_SHORTEST = 0.25
# A byte's low seven bits count down from silence. These are all under 0.4% of full scale.
_QUIET = bytes(byte for byte in range(256) if byte & 0x7F >= 0x70)
_HISS = bytes(byte for byte in range(256) if byte & 0x7F >= 0x40)


def seconds(audio: bytes | bytearray) -> float:
    return len(audio) / RATE


def is_silent(audio: bytes) -> bool:
    return seconds(audio) < _SHORTEST or not audio.translate(None, _QUIET)


def wav(audio: bytes) -> bytes:
    """The standard library writes no mu-law."""
    form = struct.pack("<HHIIHHH", _MU_LAW, 1, RATE, RATE, 1, 8, 0)
    chunks = {b"fmt ": form, b"fact": struct.pack("<I", len(audio)), b"data": audio}
    body = b"WAVE" + b"".join(
        name + struct.pack("<I", len(data)) + data + bytes(len(data) % 2)
        for name, data in chunks.items()
    )
    return b"RIFF" + struct.pack("<I", len(body)) + body


def as_heard(audio: bytes, words: str, hearing: Hearing) -> bytes:
    """A recording as one cab played it. What a fault took away never reaches the browser."""
    played = audio[: round(((hearing.ends or 0.0) - (hearing.started or 0.0)) * RATE)]
    if NOISE not in hearing.text:
        return played
    # The pace is not even, so the noise starts a word early and ends a word late.
    before, after = (max(0, len(part.split()) - 1) for part in hearing.text.split(NOISE, 1))
    word = len(audio) // len(words.split())
    start, end = before * word, len(audio) - after * word
    noise = bytes(Random(hearing.id).choices(_HISS, k=max(0, end - start)))
    return (audio[:start] + noise + audio[end:])[: len(played)]
