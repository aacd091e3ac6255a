import json
import subprocess
import sys

import pytest


@pytest.mark.timeout(240)
def test_the_benchmark_runs_and_loses_nothing():
    """Its times depend on the machine, so they are not tested."""
    command = [sys.executable, "-m", "bench", "--exercises", "2", "--seconds", "3", "--json"]
    found = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    assert (found["exercises"], found["lost"]) == (2, 0)
    assert min(found[name]["p50"] for name in ("action_ms", "relay_ms")) > 0
    assert found["rss_mb"] > 0
