"""The model's process: one JSON request a line in, and one reply a line out.

It is run as a script, and is the only place that imports the extra.
"""

import json
import os
import signal
from base64 import b64decode
from collections.abc import Iterator
from importlib import import_module
from queue import SimpleQueue
from threading import Thread
from typing import Any, BinaryIO

_RATE = 16_000
# Whisper hears 30 seconds at a time, and would cut a word in two at the join.
_WINDOW_SECONDS = 28
# Well above the fastest speech. It stops a model that has begun to repeat itself.
_TOKENS_A_SECOND = 10
_MOST_TOKENS = 220


class _Model:
    def __init__(self, name: str) -> None:
        # By name, so that the type checker sees the same with the extra as without it.
        self._numpy = import_module("numpy")
        whisper = import_module("faster_whisper")
        self._vad = import_module("faster_whisper.vad")
        import_module("onnxruntime").disable_telemetry_events()
        options = {"device": "cpu", "compute_type": "int8", "cpu_threads": 1}
        try:
            self._whisper = whisper.WhisperModel(name, local_files_only=True, **options)
        except (OSError, RuntimeError):
            # It has not been downloaded yet, or only in part.
            self._whisper = whisper.WhisperModel(name, **options)
        self._levels = self._numpy.array([_level(code) for code in range(256)], "float32")

    def hear(self, samples: bytes, prompt: str) -> str:
        sound = self._levels[self._numpy.frombuffer(samples, "uint8")]
        return " ".join(text for part in self._speech(sound) for text in self._words(part, prompt))

    def _speech(self, sound: Any) -> Iterator[Any]:
        """Given silence or noise, Whisper makes words up, so it is given only speech."""
        options = self._vad.VadOptions(
            min_speech_duration_ms=150,
            min_silence_duration_ms=500,
            max_speech_duration_s=_WINDOW_SECONDS,
        )
        window: list[Any] = []
        for span in self._vad.get_speech_timestamps(sound, options):
            part = sound[span["start"] : span["end"]]
            if window and sum(map(len, window)) + len(part) > _WINDOW_SECONDS * _RATE:
                yield self._numpy.concatenate(window)
                window = []
            window.append(part)
        if window:
            yield self._numpy.concatenate(window)

    def _words(self, sound: Any, prompt: str) -> list[str]:
        segments, _ = self._whisper.transcribe(
            sound,
            language="en",
            initial_prompt=prompt or None,
            # With no sampling, the same recording always gives the same words.
            temperature=0.0,
            without_timestamps=True,
            max_new_tokens=min(_MOST_TOKENS, 10 + _TOKENS_A_SECOND * len(sound) // _RATE),
        )
        return [segment.text.strip() for segment in segments]


def _level(code: int) -> float:
    """G.711."""
    code ^= 0xFF
    size = ((((code & 0x0F) << 3) + 0x84) << (code >> 4 & 7)) - 0x84
    return (-size if code & 0x80 else size) / 32768


def _watch(requests: BinaryIO, waiting: SimpleQueue[bytes]) -> None:
    for request in requests:
        waiting.put(request)
    # However the parent ends, its end of the pipe closes.
    os._exit(0)


def _main() -> None:
    # Ctrl+C in the terminal is for the server.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The pipes are moved out of the way of any library that prints or reads.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    waiting: SimpleQueue[bytes] = SimpleQueue()
    waiting.put(requests.readline())
    Thread(target=_watch, args=(requests, waiting)).start()
    while True:
        try:
            request = json.loads(waiting.get())
            if "model" in request:
                model, reply = _Model(request["model"]), {"text": ""}
            else:
                reply = {"text": model.hear(b64decode(request["samples"]), request["prompt"])}
        except Exception as error:
            reply = {"error": f"{type(error).__name__}: {error}"}
        try:
            replies.write(json.dumps(reply).encode() + b"\n")
            replies.flush()
        except OSError:
            os._exit(0)


if __name__ == "__main__":
    _main()
