"""Starts the model's process when it is first needed, and again whenever it has ended."""

import atexit
import json
import logging
import os
import subprocess
import sys
from base64 import b64encode
from contextlib import suppress
from pathlib import Path
from threading import Event, Lock, Timer

from trainer.speech.errors import SpeechError

# Loading may include a download.
_LOADING_SECONDS = 600.0
_HEARING_SECONDS = 180.0
_QUEUING_SECONDS = 180.0
_SCRIPT = Path(__file__).with_name("worker.py")
_ENVIRONMENT = {
    **{f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "RAYON")},
    "VECLIB_MAXIMUM_THREADS": "1",
    "TOKENIZERS_PARALLELISM": "false",
    "HF_HUB_DISABLE_TELEMETRY": "1",
    "HF_HUB_DISABLE_PROGRESS_BARS": "1",
    "ORT_DISABLE_TELEMETRY": "1",
}


class _Child:
    def __init__(self) -> None:
        self._turn = Lock()
        self._process: subprocess.Popen[bytes] | None = None
        self._model = ""

    def hear(self, model: str, samples: bytes, prompt: str) -> str:
        if not self._turn.acquire(timeout=_QUEUING_SECONDS):
            raise SpeechError("Too many messages are waiting to be transcribed.")
        try:
            if not self._process or self._process.poll() is not None or model != self._model:
                self._start(model)
            request = {"samples": b64encode(samples).decode(), "prompt": prompt}
            return self._ask(request, _HEARING_SECONDS, "Transcription")
        finally:
            self._turn.release()

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            # Leaving the block closes the pipes and collects the exit status.
            with suppress(OSError), process:
                pass

    def _start(self, model: str) -> None:
        self.stop()
        offline = {"HF_HUB_OFFLINE": "1"} if Path(model).is_absolute() else {}
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-P", _SCRIPT],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | _ENVIRONMENT | offline,
                creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
            )
        except OSError as error:
            raise SpeechError(f"The speech model could not start: {error.strerror}.") from error
        # It starts no thread until it is told its model, so every thread inherits this.
        _give_way(self._process.pid)
        self._model = model
        self._ask({"model": model}, _LOADING_SECONDS, "Loading the speech model")

    def _ask(self, request: dict[str, str], seconds: float, doing: str) -> str:
        process, late = self._process, Event()
        if not (process and process.stdin and process.stdout):
            raise SpeechError("The server is stopping.")

        def give_up() -> None:
            late.set()
            process.kill()

        # A pipe has no timeout on Windows, but ending the process frees a read or a write.
        timer = Timer(seconds, give_up)
        timer.daemon = True
        timer.start()
        try:
            process.stdin.write(json.dumps(request).encode() + b"\n")
            process.stdin.flush()
            reply: dict[str, str] = json.loads(process.stdout.readline())
        except (OSError, ValueError):
            reply = {}
        finally:
            timer.cancel()
        if "text" in reply:
            return reply["text"]
        self.stop()
        if late.is_set():
            raise SpeechError(f"{doing} took more than {seconds:g} seconds, and was stopped.")
        if not reply:
            raise SpeechError(f"{doing} stopped unexpectedly.")
        # The detail may hold paths, which are not for trainees.
        logging.getLogger(__name__).warning("%s failed: %s", doing, reply["error"])
        raise SpeechError(f"{doing} failed. The server's log has the cause.")


def _give_way(pid: int) -> None:
    if sys.platform != "win32":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, pid, 10)


_child = _Child()
atexit.register(_child.stop)
hear = _child.hear
