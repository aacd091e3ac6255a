from typing import Any

from django.urls import path

from trainer.voice import consumers, pages

_SEAT = "exercises/<uuid:exercise_id>/<slug:seat>/"

urlpatterns = [
    path("audio/<uuid:exercise_id>/<int:number>.wav", pages.message),
    path("audio/<uuid:exercise_id>/broadcast-<int:number>.wav", pages.broadcast),
    path(_SEAT + "words/", pages.words, name="words"),
]
socket_routes: list[Any] = [
    consumers.SeatVoice.at(_SEAT + "voice/"),
    consumers.InstructorVoice.at("watch/<uuid:exercise_id>/voice/"),
]
