"""Small things that every app's pages need."""

from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header, url_has_allowed_host_and_scheme
from django.utils.text import slugify

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_THIS_COMPUTER = ("localhost", "127.0.0.1", "::1")


class RefusedError(Exception):
    """Something that was asked for cannot be done. The message says why, in the user's terms."""


def problem(request: HttpRequest, status: int, title: str, cause: str) -> HttpResponse:
    return render(request, "problem.html", {"title": title, "cause": cause}, status=status)


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def back(request: HttpRequest) -> HttpResponse:
    referrer = request.headers.get("Referer", "")
    ours = url_has_allowed_host_and_scheme(referrer, {request.get_host()})
    return redirect(referrer if ours else "home")


def is_local(url: str) -> bool:
    return urlsplit(url).hostname in _THIS_COMPUTER


def from_this_computer(request: HttpRequest) -> bool:
    """A proxy also connects from loopback, but on somebody else's behalf."""
    forwarded = {"Forwarded", "X-Forwarded-For", "X-Real-Ip"}.intersection(request.headers)
    return request.META.get("REMOTE_ADDR") in _THIS_COMPUTER and not forwarded


def public_url(request: HttpRequest, path: str) -> str:
    """An address for somebody else to open, even if this page was opened as localhost."""
    own = request.build_absolute_uri(path)
    origin = settings.PUBLIC_URL or (is_local(own) and settings.LAN_URL)
    return origin + path if origin else own


def download(content: bytes, content_type: str, name: str, extension: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{slugify(name) or 'repeatback'}.{extension}")
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition or ""})
