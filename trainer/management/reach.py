"""The addresses at which the server is reached, and the settings that follow from them."""

import socket
from urllib.parse import urlsplit

from django.conf import settings

from trainer.https.authority import Identity, hosts_of
from trainer.https.keeping import fingerprint, server_identity
from trainer.management.lan import lan_addresses


class Reach:
    def __init__(self, port: int, *, lan: bool, https: bool) -> None:
        self._port, self._lan, self._https = port, lan, https
        self._computer = socket.gethostname()
        self._addresses: list[str] = []
        self._uncovered: list[str] = []
        # `serve` speaks to browsers itself, so it needs none of what a TLS proxy would.
        settings.SECURE_SSL_REDIRECT, settings.SECURE_HSTS_SECONDS = False, 0
        settings.SESSION_COOKIE_SECURE = settings.CSRF_COOKIE_SECURE = False
        if https:
            _secure_cookies()
            self.certify()
        else:
            self._accept(self._look())

    def origin(self, address: str = "127.0.0.1") -> str:
        return f"{'https' if self._https else 'http'}://{address}:{self._port}"

    def certify(self) -> Identity:
        """Looks at the network again, and gives the certificate that fits it."""
        found = self._look()
        public = urlsplit(settings.PUBLIC_URL).hostname or "localhost"
        hosts = ["localhost", "127.0.0.1", public, *self._names(), *found]
        identity = server_identity(settings.DATA_DIR, self._computer, hosts)
        covered = hosts_of(identity.certificate)
        self._uncovered = [one for one in found if one not in covered]
        self._accept(sorted(found, key=lambda one: one not in covered))
        return identity

    def announcement(self) -> list[str]:
        addresses = (*self._addresses, "127.0.0.1")
        lines = [f"Repeatback is running at {self.origin(one)}/" for one in addresses]
        if self._lan and not self._addresses:
            lines.append("This computer is on no network, so no other can reach it.")
        lines += [
            f"{one} is not a private address, so the certificate does not cover it, "
            "and browsers will warn there."
            for one in self._uncovered
        ]
        if self._https:
            lines += [
                f"Each device must trust {self.origin(addresses[0])}/certificate/ once. "
                "docs/https.md, in Repeatback's source, says how.",
                f"Its SHA-256 fingerprint is {fingerprint(settings.DATA_DIR)}",
            ]
        return lines

    def _look(self) -> list[str]:
        return lan_addresses() if self._lan else []

    def _names(self) -> list[str]:
        short = self._computer.partition(".")[0]
        return [self._computer, f"{short}.local"] if self._lan else []

    def _accept(self, addresses: list[str]) -> None:
        self._addresses = addresses
        hosts = (*settings.ALLOWED_HOSTS, *addresses, *self._names())
        settings.ALLOWED_HOSTS = list(dict.fromkeys(hosts))
        settings.LAN_URL = self.origin(addresses[0]) if addresses else ""


def _secure_cookies() -> None:
    settings.SESSION_COOKIE_SECURE = settings.CSRF_COOKIE_SECURE = True
    # A plain page may not replace a secure cookie, so under one name nobody could sign in to a
    # later plain run.
    settings.SESSION_COOKIE_NAME = f"__Host-{settings.SESSION_COOKIE_NAME}"
    settings.CSRF_COOKIE_NAME = f"__Host-{settings.CSRF_COOKIE_NAME}"
