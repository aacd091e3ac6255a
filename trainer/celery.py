"""The Celery application."""

from celery import Celery

app = Celery("repeatback", include=["trainer.live.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
