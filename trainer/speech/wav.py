"""Takes the samples out of a mu-law WAV file, which the `wave` module cannot read."""

import struct

from trainer.speech.errors import SpeechError

_RATE = 16_000
_MU_LAW = 7
_MOST_SECONDS = 60


def samples_of(wav: bytes) -> bytes:
    if wav[:4] != b"RIFF" or wav[8:12] != b"WAVE":
        raise SpeechError("The recording is not a WAV file.")
    chunks: dict[bytes, bytes] = {}
    at = 12
    while at + 8 <= len(wav) and b"data" not in chunks:
        name, size = struct.unpack_from("<4sI", wav, at)
        chunks[name] = wav[at + 8 : at + 8 + size]
        at += 8 + size + size % 2
    if len(chunks.get(b"fmt ", b"")) < 16 or b"data" not in chunks:
        raise SpeechError("The recording is incomplete.")
    if struct.unpack_from("<HHI6xH", chunks[b"fmt "]) != (_MU_LAW, 1, _RATE, 8):
        raise SpeechError("The recording is not mono, 16 kHz, 8-bit mu-law.")
    if len(chunks[b"data"]) > _MOST_SECONDS * _RATE:
        raise SpeechError(f"The recording is longer than {_MOST_SECONDS} seconds.")
    return chunks[b"data"]
