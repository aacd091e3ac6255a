"""`serve --https`, reached on loopback by clients that verify its certificate."""

import hashlib
import os
import re
import socket
import ssl
import subprocess
import sys
import time
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection
from http.cookiejar import CookieJar
from urllib.parse import urlencode, urlsplit
from urllib.request import HTTPCookieProcessor, HTTPSHandler, ProxyHandler, Request, build_opener

import pytest
from cryptography import x509

from tests.test_commands import MANAGE
from trainer.https import keeping
from trainer.https.authority import hosts_of, issue
from trainer.https.keeping import CertificateError, public_certificate, server_identity
from trainer.management.reach import Reach

NOW = datetime.now(UTC)
# The real command, on a network of one address that the test can change.
MOVABLE = """
import sys, django; from pathlib import Path; django.setup()
from django.conf import settings; from django.core.management import call_command
from trainer.https import server; from trainer.management import reach
server._CHECK_EVERY = 0.1
reach.Reach._look = lambda self: (settings.DATA_DIR / "address").read_text().split()
call_command(*sys.argv[1:])
"""


class Served:
    def __init__(self, folder, *program):
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.folder, self.log = folder, folder / "server.log"
        self.url = f"https://127.0.0.1:{self.port}/"
        own = {"REPEATBACK_DATA": str(folder), "DJANGO_SETTINGS_MODULE": "trainer.settings"}
        command = [sys.executable, *program, "serve", "--https", "--port", str(self.port)]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(command, env=os.environ | own, stdout=log, stderr=log)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.kill()
        self.process.wait()

    def says(self, pattern):
        deadline = time.monotonic() + 90
        while not (found := re.search(pattern, said := self.log.read_text())):
            assert self.process.poll() is None, said
            assert time.monotonic() < deadline, said
            time.sleep(0.1)
        return found[0]

    def connect(self, name, trust=None):
        """Always to loopback, whatever name it is checked against."""
        plain = socket.create_connection(("127.0.0.1", self.port), timeout=30)
        return (trust or trusting(self.folder)).wrap_socket(plain, server_hostname=name)


def trusting(folder):
    context = ssl.create_default_context(cadata=public_certificate(folder))
    context.verify_flags |= ssl.VERIFY_X509_STRICT
    return context


def browser(served, cookies=None):
    secure = HTTPSHandler(context=trusting(served.folder))
    return build_opener(ProxyHandler({}), secure, HTTPCookieProcessor(cookies))


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with Served(tmp_path_factory.mktemp("https"), MANAGE) as running:
        running.says("one-time link")
        yield running
    assert "Traceback" not in running.log.read_text()


def test_the_printed_addresses_are_https_and_the_certificate_is_the_one_printed(served):
    assert "http://" not in served.log.read_text()
    link = served.says(r"https://\S+/accounts/link/\S+")
    assert browser(served).open(link).status == 200
    fetched = browser(served).open(served.says(r"https://\S+/certificate/")).read()
    printed = served.says(r"(?<=fingerprint is )\S+")
    assert printed == hashlib.sha256(fetched).digest().hex(":").upper()
    assert x509.load_der_x509_certificate(fetched).subject.rfc4514_string().startswith("CN=Repeat")


def test_it_is_believed_only_by_those_who_trust_it_and_only_for_its_own_names(served):
    with served.connect("localhost") as connection:
        assert connection.version() in ("TLSv1.2", "TLSv1.3")
    with pytest.raises(ssl.SSLCertVerificationError):
        served.connect("localhost", ssl.create_default_context())
    with pytest.raises(ssl.SSLCertVerificationError):
        served.connect("other.local")


def test_a_seat_works_over_it_with_secure_cookies_of_its_own_and_a_websocket(served):
    cookies = CookieJar()
    client = browser(served, cookies)
    home = client.open(served.url)
    assert "Strict-Transport-Security" not in home.headers
    token = re.search(r'csrfmiddlewaretoken" value="(\w+)', home.read().decode())[1]
    form = {"scenario": "heatwave", "seat": "driver", "level": "learn"}
    body = urlencode(form | {"csrfmiddlewaretoken": token}).encode()
    seat = client.open(Request(f"{served.url}exercises/", body, {"Origin": served.url[:-1]})).url
    secure = {cookie.name: cookie.secure for cookie in cookies}
    assert secure == {"__Host-repeatback_session": True, "__Host-repeatback_csrf": True}
    upgrade = [
        f"GET {urlsplit(seat).path}socket/ HTTP/1.1",
        f"Host: 127.0.0.1:{served.port}\r\nOrigin: {served.url[:-1]}",
        "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13",
        f"Sec-WebSocket-Key: {'A' * 22}==",
        f"Cookie: {'; '.join(f'{one.name}={one.value}' for one in cookies)}\r\n\r\n",
    ]
    with served.connect("127.0.0.1") as connection:
        connection.sendall("\r\n".join(upgrade).encode())
        received = b""
        while b'"update"' not in received:
            more = connection.recv(65536)
            assert more, received
            received += more
    assert received.startswith(b"HTTP/1.1 101")


def test_plain_http_is_sent_to_https_but_not_for_good(served):
    plain = HTTPConnection("127.0.0.1", served.port, timeout=30)
    plain.request("GET", "/class/?code=1")
    response = plain.getresponse()
    assert (response.status, response.headers["Location"]) == (307, f"{served.url}class/?code=1")
    plain.close()


@pytest.mark.skipif(os.name == "nt", reason="Windows has no permission bits.")
def test_only_the_owner_can_read_the_keys(served):
    kept = served.folder / "https"
    modes = {path.name: path.stat().st_mode & 0o777 for path in (kept, *kept.iterdir())}
    assert modes == {"https": 0o700, "authority.pem": 0o600, "server.pem": 0o600}


def test_a_running_server_follows_a_change_of_address_with_nothing_new_to_trust(tmp_path):
    (tmp_path / "address").write_text("127.0.0.2")
    with Served(tmp_path, "-c", MOVABLE) as served:
        served.says("one-time link")
        trusted = trusting(tmp_path)
        with pytest.raises(ssl.SSLCertVerificationError):
            served.connect("127.0.0.3", trusted)
        (tmp_path / "address").write_text("127.0.0.3")
        served.says("running at https://127.0.0.3")
        time.sleep(1)
        with served.connect("127.0.0.3", trusted) as connection:
            connection.sendall(b"GET /class/ HTTP/1.1\r\nHost: 127.0.0.3\r\n\r\n")
            assert connection.recv(100).startswith(b"HTTP/1.1 200")


def test_the_certificate_is_kept_until_it_is_near_its_end_or_damaged(tmp_path):
    def on_day(day):
        return server_identity(tmp_path, "pc", ["localhost"], NOW + timedelta(day)).certificate

    first, trusted = on_day(0), public_certificate(tmp_path)
    assert on_day(300) == first
    renewed = on_day(340)
    assert renewed.not_valid_after_utc > first.not_valid_after_utc
    (tmp_path / "https" / "server.pem").write_text("damaged")
    on_day(341).verify_directly_issued_by(x509.load_der_x509_certificate(trusted))
    assert public_certificate(tmp_path) == trusted


def test_an_unusable_authority_is_refused_and_never_replaced_unasked(tmp_path):
    server_identity(tmp_path, "pc", ["localhost"])
    with pytest.raises(CertificateError, match="Check this computer's clock"):
        server_identity(tmp_path, "pc", ["localhost"], NOW - timedelta(30))
    (tmp_path / "https" / "authority.pem").write_text("damaged")
    with Served(tmp_path, MANAGE) as refused:
        assert refused.process.wait(90) == 1
    assert "authority.pem is damaged" in refused.log.read_text()
    assert "Traceback" not in refused.log.read_text()
    (tmp_path / "https" / "authority.pem").unlink()
    anew = server_identity(tmp_path, "pc", ["localhost"]).certificate
    anew.verify_directly_issued_by(x509.load_der_x509_certificate(public_certificate(tmp_path)))


def shake_hands(folder, name):
    """In memory, with no socket."""
    server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    server.load_cert_chain(folder / "https" / "server.pem")
    up, down = ssl.MemoryBIO(), ssl.MemoryBIO()
    client = trusting(folder).wrap_bio(down, up, server_hostname=name)
    for end in (client, server.wrap_bio(up, down, server_side=True)):
        with pytest.raises(ssl.SSLWantReadError):
            end.do_handshake()
    client.do_handshake()


@pytest.mark.parametrize("host", ["bank.example", "192.0.2.1", "2001:db8::1", "rail.training"])
def test_even_with_its_key_the_authority_cannot_vouch_for_the_internet(tmp_path, host):
    own = server_identity(tmp_path, "training", ["training.local", "192.168.1.5", host])
    assert hosts_of(own.certificate) == {"training.local", "192.168.1.5"}
    shake_hands(tmp_path, "192.168.1.5")
    authority = keeping._load(tmp_path / "https" / "authority.pem")
    keeping._save(tmp_path / "https" / "server.pem", issue(authority, [host], NOW))
    with pytest.raises(ssl.SSLCertVerificationError, match="permitted subtree violation"):
        shake_hands(tmp_path, host)


@pytest.mark.parametrize(
    ("computer", "names"),
    [
        ("DESKTOP-4B1", {"desktop-4b1", "desktop-4b1.local"}),
        ("Ashas-Mac.local", {"ashas-mac.local"}),
        ("salle_é", set()),
    ],
)
def test_on_a_lan_it_covers_this_computers_names_and_private_addresses(
    settings, monkeypatch, tmp_path, computer, names
):
    # This override also takes, and afterwards discards, the settings that Reach changes.
    settings.DATA_DIR = tmp_path
    monkeypatch.setattr("socket.gethostname", lambda: computer)
    monkeypatch.setattr("trainer.management.reach.lan_addresses", lambda: ["192.0.2.1", "10.0.0.7"])
    reach = Reach(8000, lan=True, https=True)
    assert hosts_of(reach.certify().certificate) == {"localhost", "127.0.0.1", "10.0.0.7", *names}
    for name in ("10.0.0.7", *names):
        shake_hands(tmp_path, name)
    assert settings.LAN_URL == "https://10.0.0.7:8000"
    assert "192.0.2.1 is not a private address" in " ".join(reach.announcement())


@pytest.mark.django_db
def test_with_no_certificate_the_page_says_how_to_get_one(client, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    assert "started with --https" in client.get("/certificate/").text
