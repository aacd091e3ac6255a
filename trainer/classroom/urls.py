from typing import Any

from django.urls import path

from trainer.classroom import consumers, joining, pages

_CLASS = "classes/<uuid:cohort_id>/"

urlpatterns = [
    path("class/", joining.enter_code, name="enter-code"),
    path("class/<slug:code>/", joining.join, name="join-class"),
    path("classes/", pages.classes, name="classes"),
    path(_CLASS, pages.wall, name="class"),
    path(_CLASS + "projector/", pages.projector, name="projector"),
    path(_CLASS + "round/", pages.run_round, name="run-round"),
    path(_CLASS + "decide/", pages.decide, name="decide"),
    path(_CLASS + "roster/", pages.roster, name="roster"),
    path(_CLASS + "admission/", pages.admission, name="admission"),
    path(_CLASS + "results/", pages.results, name="class-results"),
    path(_CLASS + "me/", joining.lobby, name="class-trainee"),
    path(_CLASS + "me/check-in/", joining.check_in, name="check-in"),
    path(_CLASS + "me/leave/", joining.leave, name="leave-class"),
]
socket_routes: list[Any] = [
    consumers.WallWatcher.at(_CLASS),
    consumers.ProjectorWatcher.at(_CLASS + "projector/"),
]
