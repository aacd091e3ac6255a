import re
from pathlib import Path

import pytest
from django.test import Client

from trainer import settings as shipped
from trainer import urls

UUID = "00000000-0000-0000-0000-000000000000"


@pytest.mark.parametrize("url", ["/", "/nowhere/", "/classes/", "/%00", "/static/icon.svg"])
def test_every_kind_of_response_has_the_policy(client, db, url):
    headers = client.get(url).headers
    policy = dict(part.split(" ", 1) for part in headers["Content-Security-Policy"].split("; "))
    assert policy.pop("img-src") == "'self' data:"
    assert set(policy.values()) == {"'self'", "'none'"}
    assert policy["default-src"] == policy["frame-ancestors"] == policy["base-uri"] == "'none'"
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert headers["Referrer-Policy"] == headers["Cross-Origin-Resource-Policy"] == "same-origin"


def test_no_template_has_inline_script_or_style_or_turns_escaping_off(settings):
    inline = re.compile(r"<style|<script(?![^>]* src=)|\s(style|on[a-z]+)=|hx-on|\|safe|autoescape")
    templates = list(Path(settings.TEMPLATES[0]["DIRS"][0]).rglob("*.html"))
    assert templates
    assert [one.name for one in templates if inline.search(one.read_text("utf-8"))] == []


def test_every_route_refuses_a_post_with_no_csrf_token(db):
    client = Client(enforce_csrf_checks=True)
    for route in urls.urlpatterns:
        url = re.sub("<[^>]+>", "1", re.sub("<uuid:[^>]+>", UUID, f"/{route.pattern}"))
        refused = client.post(url)
        assert (refused.status_code, "That form has expired" in refused.text) == (403, True), url


def test_each_installation_makes_and_keeps_a_key_of_its_own(tmp_path, monkeypatch):
    keys = []
    for folder in ("one", "two", "one"):
        monkeypatch.setattr(shipped, "DATA_DIR", tmp_path / folder)
        keys.append(shipped._secret_key())
    assert keys[0] == keys[2] != keys[1]
    assert len(keys[0]) >= 50
