from typing import Any

from django.urls import path

from trainer.assessment import candidates, consumers, pages, record

_ASSESSMENT = "assessments/<uuid:cohort_id>/"
_MINE = _ASSESSMENT + "me/"

urlpatterns = [
    path("assessments/", pages.assessments, name="assessments"),
    path("assessments/new/", pages.new, name="new-assessment"),
    path(_ASSESSMENT, pages.overview, name="assessment"),
    path(_ASSESSMENT + "candidates/", pages.candidates, name="candidates"),
    path(_ASSESSMENT + "candidates/<uuid:trainee_id>/", pages.change_candidate, name="candidate"),
    path(_ASSESSMENT + "settings/", pages.settings, name="assessment-settings"),
    path("invitation/<slug:token>/", candidates.invitation, name="invitation"),
    path(_MINE, candidates.home, name="assessment-trainee"),
    path(_MINE + "equipment/", candidates.equipment, name="equipment"),
    path(_MINE + "familiarise/", candidates.familiarise, name="familiarise"),
    path(_MINE + "begin/", candidates.begin, name="begin"),
    path(_MINE + "leave/", candidates.leave, name="leave-assessment"),
    path("records/<uuid:exercise_id>/<slug:seat>/", record.record, name="record"),
]
socket_routes: list[Any] = [
    consumers.AssessmentWatcher.at(_ASSESSMENT),
    consumers.Echo.at(_MINE + "equipment/"),
]
