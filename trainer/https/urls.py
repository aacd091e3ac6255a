from django.urls import path

from trainer.https import pages

urlpatterns = [path("certificate/", pages.certificate, name="certificate")]
