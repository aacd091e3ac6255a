"""The `repeatback` command, installed by each route and run from somewhere else."""

import json
import os
import re
import subprocess
import sys
import sysconfig
from email import message_from_bytes
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.installation import EXPECTED, STORED, Installation, Visitor
from tests.voice.speaking import synthesised
from tests.voice.whisper import model_folder
from trainer import __version__

CHECKOUT = Path(__file__).parent.parent
PIP = ("-m", "pip", "--quiet", "--disable-pip-version-check")


def python(*arguments):
    subprocess.run([sys.executable, *arguments], cwd=CHECKOUT, check=True)


def within(venv, name):
    return Path(sysconfig.get_path(name, "venv", {"base": venv, "platbase": venv}))


def install(folder, *arguments):
    venv = folder / "Siân's venv"
    python("-m", "venv", "--without-pip", venv)
    python(*PIP, "--python", venv, "install", *arguments)
    return venv


def build(folder):
    python("-m", "hatchling", "build", "--target", "wheel", "--directory", folder)
    return next(folder.glob("*.whl"))


def install_beside_these_packages(folder, wheel):
    venv = install(folder, "--no-deps", "--no-index", "--no-compile", wheel)
    borrowed = within(venv, "purelib") / "borrowed.pth"
    borrowed.write_text(sysconfig.get_path("purelib"), encoding="locale")
    return venv


def pins(name):
    lines = (CHECKOUT / name).read_text(encoding="utf-8").splitlines()
    return {plain(line) for line in lines if line[:1].isalpha()}


def plain(requirement):
    return re.sub("[-_.]", "-", requirement.partition(";")[0].strip().lower())


def check_the_command(folder, venv, whole_dry_run=True):
    installed = Installation(folder, within(venv, "scripts") / "repeatback")
    assert installed.run("--version").strip() == f"Repeatback {__version__}"
    listed = set(re.findall(r"^  (\w+)", installed.run("--help"), re.MULTILINE))
    assert listed >= {one.stem for one in CHECKOUT.glob("trainer/management/commands/[!_]*.py")}
    for command in ("test", "bench"):
        refused = installed.attempt(command)
        assert (refused.returncode, "only in a checkout" in refused.stderr) == (1, True)
    assert json.loads(installed.run("play", "fen-bridge", "--json"))["ending"] == "complete"

    installed.run("restore", STORED / "backup.zip")
    with installed.serving() as origin:
        author = Visitor(origin, "administrator")
        assert "Cattle on the line" in author.get("/").text
        script = "static/js/voice/talk.js"
        assert author.get(f"/{script}").content == (CHECKOUT / script).read_bytes()
        draft = EXPECTED["version"].removesuffix("export/1/")
        revision = re.search(r'"revision": (\d+)', author.get(draft).text)[1]
        started = author.post(f"{draft}proof/", draft, action="dry-run", revision=revision)
        assert "<progress" in started.text
        # A dry run gives way to all other work, so beside other tests only its start is quick.
        waiting = "<progress" if whole_dry_run else "<progress aria-label"
        proof = author.get_once_without(f"{draft}proof/", waiting).text
        assert "Passed" in proof or "<progress max" in proof


def test_the_wheel_holds_everything_and_its_command_works_from_another_folder(tmp_path):
    wheel, about = build(tmp_path), f"repeatback-{__version__}.dist-info"
    with ZipFile(wheel) as packed:
        names, metadata = packed.namelist(), message_from_bytes(packed.read(f"{about}/METADATA"))
    assert {name.partition("/")[0] for name in names} == {"trainer", about}
    assert {name.removeprefix("trainer/_shipped/") for name in names} >= {
        path.relative_to(CHECKOUT).as_posix()
        for folder in ("scenarios", "static", "templates")
        for path in (CHECKOUT / folder).rglob("[!.]*.*")
    }
    needs = metadata.get_all("Requires-Dist")
    assert {plain(one) for one in needs if "extra ==" not in one} == pins("requirements.txt")
    assert {plain(one) for one in needs if "'speech'" in one} == pins("requirements-speech.txt")
    assert set(metadata.get_all("Provides-Extra")) == {"servers", "speech"}
    check_the_command(tmp_path, install_beside_these_packages(tmp_path, wheel), whole_dry_run=False)


@pytest.mark.thorough
@pytest.mark.timeout(900)
@pytest.mark.parametrize("route", ["wheel", "git"])
def test_a_fresh_environment_gets_all_that_it_needs(tmp_path, route):
    """The git route installs what is committed."""
    source = build(tmp_path) if route == "wheel" else f"git+{CHECKOUT.as_uri()}"
    check_the_command(tmp_path, install(tmp_path, source))


@pytest.mark.thorough
def test_the_installed_speech_process_transcribes(tmp_path):
    venv = install_beside_these_packages(tmp_path, build(tmp_path))
    installed = Installation(tmp_path, within(venv, "scripts") / "python", "-c")
    samples = synthesised("The train has failed in the tunnel.").partition(b"data")[2][4:]
    (tmp_path / "said").write_bytes(samples)
    hear = "from trainer.speech.child import hear; import sys; "
    hear += "print(hear(sys.argv[1], open('said', 'rb').read(), ''))"
    assert "tunnel" in installed.run(hear, model_folder())


def test_a_path_that_the_code_page_lacks_does_not_fail_a_command(tmp_path):
    """Windows gives redirected output such a code page."""
    checkout = Installation(tmp_path, sys.executable, CHECKOUT / "manage.py")
    checkout.options["env"]["PYTHONIOENCODING"] = "cp1252"
    checkout.run("restore", STORED / "backup.zip")
    assert "Glynd?r.zip" in checkout.run("backup", "Glyndŵr.zip")


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such limit")
def test_the_macos_limit_on_open_files_is_raised():
    script = (
        "from resource import *; from trainer.systems import even_out; "
        "setrlimit(RLIMIT_NOFILE, (256, 1000)); even_out(); print(getrlimit(RLIMIT_NOFILE))"
    )
    assert Installation(CHECKOUT, sys.executable, "-c").run(script).strip() == "(1000, 1000)"
