from typing import Any

from django.urls import path

from trainer.live import consumers, health, pages, practice

_SEAT = "exercises/<uuid:exercise_id>/<slug:seat>/"

urlpatterns = [
    path("", practice.home, name="home"),
    path("healthz", health.healthz, name="healthz"),
    path("exercises/", practice.start, name="start"),
    path("join/<slug:invitation>/", practice.join, name="join"),
    path(_SEAT, pages.seat_page, name="seat"),
    path(_SEAT + "script/", pages.script_form, name="script"),
    path(_SEAT + "phrase/", pages.phrase_form, name="phrase"),
    path(_SEAT + "hear/", pages.hear, name="hear"),
    path(_SEAT + "debrief/", pages.debrief, name="debrief"),
    path(_SEAT + "again/", practice.again, name="again"),
]
socket_routes: list[Any] = [consumers.SeatConsumer.at(_SEAT)]
