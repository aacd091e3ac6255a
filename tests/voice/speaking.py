"""Synthetic speech."""

import io
import shutil
import struct
import subprocess
import wave
from functools import cache

import numpy as np

from tests.machine import lacking

RATE = 16_000
# The pace that `wording.speaking_time` allows.
WORDS_A_MINUTE = 150


@cache
def synthesised(text: str, mu_law: bool = True) -> bytes:
    """A mono 16 kHz WAV file of a British voice. `wording.aloud` puts text the railway way."""
    if not shutil.which("espeak-ng"):
        lacking("eSpeak NG was not found. Install it, so that espeak-ng is on the PATH.")
    command = ["espeak-ng", "-v", "en", "-s", str(WORDS_A_MINUTE), "-z", "--stdin", "--stdout"]
    said = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=True).stdout
    with wave.open(io.BytesIO(said)) as file:
        rate, sound = file.getframerate(), np.frombuffer(file.readframes(len(said)), "<i2") / 32768
    size = len(sound) * RATE // rate
    resampled = np.fft.irfft(np.fft.rfft(sound), size) * size / len(sound)
    return wav_of(np.pad(0.8 * resampled, RATE // 4), mu_law)


def wav_of(sound, mu_law: bool = True) -> bytes:
    """`sound` runs from -1 to 1."""
    levels = (np.clip(sound, -1, 1) * 32767).astype("<i2")
    data, tag, width = (_mu_law(levels), 7, 1) if mu_law else (levels.tobytes(), 1, 2)
    layout = struct.pack("<4sIHHIIHH", b"fmt ", 16, tag, 1, RATE, RATE * width, width, 8 * width)
    body = b"WAVE" + layout + struct.pack("<4sI", b"data", len(data)) + data + bytes(len(data) % 2)
    return struct.pack("<4sI", b"RIFF", len(body)) + body


def _mu_law(levels):
    size = np.minimum(np.abs(levels.astype(int)), 32635) + 0x84
    exponent = np.log2(size).astype(int) - 7
    code = (levels < 0) * 0x80 | exponent << 4 | size >> (exponent + 3) & 0x0F
    return (code ^ 0xFF).astype("uint8").tobytes()
