from django.urls import path

from trainer.records import pages

urlpatterns = [
    path("export/<uuid:cohort_id>/<str:name>", pages.export, name="export"),
    path("delete/<uuid:cohort_id>/", pages.delete_cohort, name="delete-cohort"),
    path("trainees/", pages.trainees, name="trainees"),
    path("trainees/<uuid:trainee_id>/export/", pages.export_trainee, name="export-trainee"),
    path("trainees/<uuid:trainee_id>/speech/", pages.export_speech, name="export-speech"),
    path("trainees/<uuid:trainee_id>/erase/", pages.erase_trainee, name="erase-trainee"),
]
