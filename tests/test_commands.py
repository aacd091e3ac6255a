import json
import socket
import subprocess
import sys
from pathlib import Path

import pytest

MANAGE = Path(__file__).parent.parent / "manage.py"


def run(*arguments):
    return subprocess.run([sys.executable, MANAGE, *arguments], capture_output=True, text=True)


def test_scenarios_lists_the_duties_that_arise():
    first, *_ = json.loads(run("scenarios", "--json").stdout)
    assert (first["id"], first["title"]) == ("cattle-on-the-line", "Cattle on the line")
    assert "bc.reprotect" in first["duties"]
    assert "bc.late-ack" not in first["duties"]


def test_play_prints_the_broadcasts_and_findings_as_json():
    played = json.loads(run("play", "fen-bridge", "--break", "bc.late-ack", "--json").stdout)
    assert played["finished"]
    assert 0 < played["wall_seconds"] < played["sim_seconds"]
    assert {broadcast["appendix"] for broadcast in played["broadcasts"]} == {"anglia"}
    (breach,) = (finding for finding in played["findings"] if finding["result"] == "breached")
    assert (breach["duty"], breach["seat"]) == ("bc.late-ack", "signaller")
    assert 0 < breach["at"] < played["sim_seconds"]
    assert "set location" in breach["evidence"]


def test_play_reads_as_a_table_by_default():
    assert "met      bc.reprotect" in run("play", "cattle-on-the-line", "--seed", "7").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["play", "catle-on-the-line"], "Did you mean 'cattle-on-the-line'?"),
        (["play", "missing.yaml"], "missing.yaml: No such file"),
        (["play", "heatwave", "--break", "bc.nothing"], "no duty 'bc.nothing'"),
        (["play", "heatwave", "--break", "bc.late-ack"], "It arises in: fen-bridge"),
        (["play", "heatwave", "--seed", "x"], "invalid int value"),
        (["serve", "--port", "99999"], "from 1 to 65535"),
    ],
)
def test_a_refusal_names_its_cause_with_no_traceback(arguments, cause):
    result = run(*arguments)
    assert (bool(result.returncode), result.stdout) == (True, "")
    assert cause in result.stderr
    assert "Traceback" not in result.stderr


def test_serve_says_when_its_port_is_taken():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", "--port", str(taken.getsockname()[1]))
    assert result.returncode
    assert "Choose another with --port" in result.stderr


def test_hear_reads_a_message_or_one_from_each_line_of_input():
    assert "authority to pass HW107" in run("hear", "you may pass HW107 at danger").stdout
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
        typed = "I won\u2019t move\r\n\r\nthe 12¼ milepost".encode(encoding)
        command = [sys.executable, MANAGE, "hear", "--json"]
        lines = subprocess.run(command, input=typed, capture_output=True).stdout.splitlines()
        first, blank, last = (json.loads(line)["facts"] for line in lines)
        assert (first, blank, last["mileages"]) == ({"will_not_move": True}, {}, ["12m 20ch"])


def test_play_names_the_edition_that_marked_it():
    (edition,) = json.loads(run("play", "a-short-delay", "--json").stdout)["editions"]
    assert edition.startswith("Rule Book module M2")


def test_play_saves_a_record_only_when_asked(tmp_path, monkeypatch):
    monkeypatch.setenv("REPEATBACK_DATA", str(tmp_path))
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "trainer.settings")
    run("play", "heatwave")
    saved = json.loads(
        run("play", "fen-bridge", "--break", "bc.late-ack", "--save", "--json").stdout
    )
    (listed,) = json.loads(run("records", "--json").stdout)
    assert (listed["id"], listed["scenario"]) == (saved["id"], "fen-bridge")
    assert [seat["breached"] for seat in listed["seats"].values()] == [1, 0]
