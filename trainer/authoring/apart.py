"""Runs bots in a process of their own, so that they take no time from a live exercise.

The process reads one request as JSON, and writes a line of JSON each time that it has news.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from threading import Timer
from typing import IO, Any, cast

import msgspec

import trainer
from trainer.sim import dryrun, wizard
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.scenario.scenario_file import Scenario

News = dict[str, Any]

_LOW_PRIORITY = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0)


def run(request: dict[str, Any], seconds: float) -> Iterator[News]:
    """The news stops if the time runs out, and the process stops if the caller does."""
    with subprocess.Popen(
        [sys.executable, "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        cwd=Path(trainer.__file__).parent.parent,
        creationflags=_LOW_PRIORITY,
    ) as process:
        deadline = Timer(seconds, process.kill)
        deadline.daemon = True
        deadline.start()
        try:
            with cast(IO[bytes], process.stdin) as stdin:
                stdin.write(msgspec.json.encode(request))
            yield from map(json.loads, cast(IO[bytes], process.stdout))
        finally:
            deadline.cancel()
            process.kill()


def _dry_run(text: str) -> Iterator[News]:
    if hasattr(os, "nice"):
        os.nice(10)
    scenario = Scenario.model_validate_json(text)
    trials, runs = dryrun.trials(scenario), list[dryrun.Run]()
    for trial in trials:
        yield {"done": len(runs), "total": len(trials)}
        runs.append(dryrun.judge(scenario, trial))
    yield {"done": len(runs), "report": dryrun.report(scenario, runs)}


def _wizard(line: str, appendix: str, rules: str, answers: dict[str, Any]) -> Iterator[News]:
    ground = LineFile.model_validate_json(line), Appendix.model_validate_json(appendix)
    kind, fog, trains = (answers.pop(name) for name in ("kind", "fog", "trains"))
    try:
        if kind in ("rear", "front"):
            book = RuleBook.model_validate_json(rules)
            made = wizard.failure_scenario(*ground, book, end=kind, fog=fog, **answers)
        else:
            made = wizard.broadcast_scenario(*ground, kind=kind, trains=trains, **answers)
    except ValueError as error:
        yield {"refusal": str(error)}
    else:
        yield {"scenario": made.model_dump_json()}


def _main() -> None:
    request = json.loads(sys.stdin.buffer.read())
    for news in _dry_run(request["scenario"]) if "scenario" in request else _wizard(**request):
        try:
            sys.stdout.buffer.write(msgspec.json.encode(news) + b"\n")
            sys.stdout.buffer.flush()
        except OSError:
            # The server has gone. An ordinary exit would try the pipe again, and complain.
            os._exit(0)


if __name__ == "__main__":
    _main()
