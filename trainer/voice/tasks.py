"""Transcription, on a queue of its own so that it waits for no dry run and delays no exercise."""

import logging
from contextlib import suppress
from functools import partial

from celery import shared_task
from django.db import transaction

from trainer import speech
from trainer.celery import SPEECH_QUEUE, app
from trainer.live import store
from trainer.live.models import ExerciseRecord, Transmission
from trainer.sim.radio.calls import MAX_MESSAGE
from trainer.voice import audio

_log = logging.getLogger(__name__)
_TASK = "repeatback.transcribe"


def is_on() -> bool:
    return speech.unavailable() is None


def queue(id_: int) -> None:
    send = partial(app.send_task, _TASK, (id_,), queue=SPEECH_QUEUE, ignore_result=True)
    transaction.on_commit(send, robust=True)


def recover() -> None:
    """The queue dies with the process."""
    for id_ in Transmission.objects.filter(transcribing=True).values_list("id", flat=True):
        queue(id_)


@shared_task(name=_TASK)
def transcribe(id_: int) -> None:
    waiting = Transmission.objects.filter(id=id_, transcribing=True)
    if not (kept := waiting.select_related("exercise").first()):
        return
    setting, text = store.setting_of(kept.exercise), ""
    vocabulary = speech.vocabulary(setting.line, list(setting.plan.workings))
    try:
        text = speech.transcribe(audio.wav(bytes(kept.audio)), vocabulary, setting.line)
    except speech.SpeechError as error:
        _log.warning("A message could not be transcribed: %s", error)
    with suppress(ExerciseRecord.DoesNotExist), store.changing(kept.exercise_id) as sitting:
        if waiting.update(transcript=text[:MAX_MESSAGE], transcribing=False):
            sitting.transcripts[kept.number] = text[:MAX_MESSAGE]
