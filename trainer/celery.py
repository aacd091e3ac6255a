"""The Celery application."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "trainer.settings")

# Timed events go on the default queue, and never wait behind a job on these.
SLOW_QUEUE = "slow"
SPEECH_QUEUE = "speech"


def new_app() -> Celery:
    tasks = ["trainer.live.tasks", "trainer.authoring.tasks", "trainer.voice.tasks"]
    made = Celery("repeatback", include=tasks, set_as_current=False)
    made.config_from_object("django.conf:settings", namespace="CELERY")
    return made


app = new_app()
app.set_default()
