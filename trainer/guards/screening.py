"""Turns away a request that is too large or past a limit, and keeps NUL from every page."""

from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.deprecation import MiddlewareMixin

from trainer.guards.counting import LimitError
from trainer.tables.reading import MAX_BYTES
from trainer.web import problem

# The largest file that is read, with room for its form.
LARGEST_REQUEST = MAX_BYTES + 1_000_000


class Screening(MiddlewareMixin):
    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        if any("\0" in text for text in (request.path, *request.headers.values())):
            return problem(request, 400, "That request could not be read", "It has a NUL in it.")
        length = request.headers.get("Content-Length", "")
        if "Transfer-Encoding" in request.headers and not length:
            return problem(request, 411, "That request could not be read", "It gives no length.")
        if length.isdecimal() and float(length) > LARGEST_REQUEST:
            return _too_large(request, f"A file can be up to {MAX_BYTES // 10**6} MB.")
        try:
            _replace_nul(request, "GET", "POST")
        except RequestDataTooBig:
            most = settings.DATA_UPLOAD_MAX_MEMORY_SIZE / 2**20
            return _too_large(request, f"A form can hold up to {most:g} MB of text.")
        except (TooManyFieldsSent, TooManyFilesSent):
            return _too_large(request, "It has too many fields or files.")
        return None

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, LimitError):
            return None
        return error.told_in(problem(request, 429, "That is too many for now", str(error)))


def _too_large(request: HttpRequest, cause: str) -> HttpResponse:
    return problem(request, 413, "That is too large to send", cause)


def _replace_nul(request: Any, *parts: str) -> None:
    """PostgreSQL can neither store one nor look for one, and nobody means to type one."""
    for part in parts:
        pairs = [(name, text) for name, texts in getattr(request, part).lists() for text in texts]
        if any("\0" in name + text for name, text in pairs):
            mended = QueryDict(mutable=True)
            for name, text in pairs:
                mended.appendlist(name.replace("\0", "\ufffd"), text.replace("\0", "\ufffd"))
            setattr(request, part, mended)
