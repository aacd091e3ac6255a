from typing import Any

from django.urls import path

from trainer.supervision import consumers, pages

_WATCH = "watch/<uuid:exercise_id>/"

urlpatterns = [
    path(_WATCH, pages.watch, name="watch"),
    path(_WATCH + "clock/", pages.clock, name="watch-clock"),
    path(_WATCH + "seat/", pages.seat, name="watch-seat"),
    path(_WATCH + "control/", pages.control, name="watch-control"),
    path(_WATCH + "event/", pages.event, name="watch-event"),
]
socket_routes: list[Any] = [consumers.ExerciseWatcher.at(_WATCH)]
