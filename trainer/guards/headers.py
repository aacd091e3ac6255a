"""The headers that Django's own security middleware does not send."""

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.deprecation import MiddlewareMixin

POLICY = (
    "default-src 'none'",
    # This covers the microphone's AudioWorklet.
    "script-src 'self'",
    "style-src 'self'",
    # The QR code is a data: image.
    "img-src 'self' data:",
    "media-src 'self'",
    # This covers websockets to the same host and port.
    "connect-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
)
_HEADERS = {
    "Content-Security-Policy": "; ".join(POLICY),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "microphone=(self), camera=(), geolocation=()",
}


class PolicyHeaders(MiddlewareMixin):
    def process_response(self, _: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        for name, value in _HEADERS.items():
            response.setdefault(name, value)
        return response
