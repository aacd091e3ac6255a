"""daphne behind TLS, taking up a renewed certificate without a restart."""

import logging
from collections.abc import Callable
from typing import Any

from daphne.server import Server
from OpenSSL import crypto
from twisted.internet.protocol import Factory, Protocol
from twisted.internet.ssl import CertificateOptions
from twisted.internet.task import LoopingCall
from twisted.internet.threads import deferToThread
from twisted.protocols.policies import TimeoutMixin
from twisted.protocols.tls import TLSMemoryBIOFactory
from twisted.web.resource import Resource
from twisted.web.server import Site

from trainer.https.authority import Identity
from trainer.https.keeping import CertificateError

_CHECK_EVERY = 30.0
_FIRST_BYTE_WITHIN = 60
_TLS_HANDSHAKE = b"\x16"


class SecureServer(Server):  # type: ignore[misc]
    def __init__(self, identity: Callable[[], Identity], *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self._identity, self._shown = identity, identity()
        self._trouble = ""

    def listen_success(self, port: Any) -> None:
        super().listen_success(port)
        redirecting = Site(_ToHttps())
        port.factory = Factory.forProtocol(
            lambda: _Sorter(lambda secure: self._tls if secure else redirecting)
        )
        self._show(self._shown)
        renewing = LoopingCall(lambda: deferToThread(self._renewed).addCallback(self._show))
        renewing.start(_CHECK_EVERY, now=False)

    def _renewed(self) -> Identity:
        try:
            return self._identity()
        except CertificateError as error:
            if str(error) != self._trouble:
                self._trouble = str(error)
                logging.getLogger(__name__).warning("%s", error)
            return self._shown

    def _show(self, identity: Identity) -> None:
        options: Any = CertificateOptions(
            privateKey=crypto.PKey.from_cryptography_key(identity.key),
            certificate=crypto.X509.from_cryptography(identity.certificate),
        )
        self._shown, self._tls = identity, TLSMemoryBIOFactory(options, False, self.http_factory)


class _Sorter(Protocol, TimeoutMixin):
    """An address typed with no scheme arrives as plain HTTP, and would otherwise just fail."""

    def __init__(self, factory_for: Callable[[bool], Any]) -> None:
        self._factory_for = factory_for

    def connectionMade(self) -> None:
        self.setTimeout(_FIRST_BYTE_WITHIN)

    def connectionLost(self, reason: object = None) -> None:
        self.setTimeout(None)

    def dataReceived(self, data: bytes) -> None:
        self.setTimeout(None)
        transport: Any = self.transport
        factory = self._factory_for(data.startswith(_TLS_HANDSHAKE))
        transport.protocol = factory.buildProtocol(transport.getPeer())
        transport.protocol.makeConnection(transport)
        transport.protocol.dataReceived(data)


class _ToHttps(Resource):
    isLeaf = True

    def render(self, request: Any) -> bytes:
        # A browser would remember a permanent redirect, and follow it in a later plain run.
        request.setResponseCode(307)
        host = request.getHeader(b"host") or b"localhost:%d" % request.getHost().port
        request.setHeader(b"location", b"https://" + host + request.uri)
        return b""
