"""Every page and every socket."""

from trainer.accounts import urls as accounts
from trainer.assessment import urls as assessment
from trainer.authoring import urls as authoring
from trainer.classroom import urls as classroom
from trainer.https import urls as https
from trainer.live import urls as live
from trainer.records import urls as records
from trainer.supervision import urls as supervision
from trainer.voice import urls as voice

_WITH_SOCKETS = (live, supervision, classroom, assessment, voice)

urlpatterns = [
    route
    for app in (accounts, records, authoring, https, *_WITH_SOCKETS)
    for route in app.urlpatterns
]
socket_routes = [route for app in _WITH_SOCKETS for route in app.socket_routes]
