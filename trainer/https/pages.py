"""Hands out the certificate that a device must trust. It is public, so anybody may fetch it."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from trainer.https.keeping import public_certificate
from trainer.web import download, problem


def certificate(request: HttpRequest) -> HttpResponse:
    if content := public_certificate(settings.DATA_DIR):
        return download(content, "application/x-x509-ca-cert", "repeatback", "crt")
    cause = "This server makes one when it is started with --https."
    return problem(request, 409, "There is no certificate to trust", cause)
