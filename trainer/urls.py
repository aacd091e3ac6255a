"""Every page."""

from django.urls import path

from trainer.live import health, pages

_SEAT = "exercises/<uuid:exercise_id>/<slug:seat>/"

urlpatterns = [
    path("", pages.home, name="home"),
    path("healthz", health.healthz, name="healthz"),
    path("exercises/", pages.start, name="start"),
    path("join/<slug:invitation>/", pages.join, name="join"),
    path(_SEAT, pages.seat_page, name="seat"),
    path(_SEAT + "script/", pages.script_form, name="script"),
    path(_SEAT + "phrase/", pages.phrase_form, name="phrase"),
    path(_SEAT + "hear/", pages.hear, name="hear"),
    path(_SEAT + "debrief/", pages.debrief, name="debrief"),
]
