import gc
from itertools import zip_longest

from hypothesis import HealthCheck, settings

pytest_plugins = ["tests.live.table", "tests.school.people", "tests.authoring.author"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """A worker keeps many played exercises, and would search them for garbage again and again."""
    gc.freeze()
    gc.set_threshold(100_000)


def pytest_collection_modifyitems(items):
    """Long tests go first, and never side by side, since a worker is handed two at a time."""
    long = [item for item in items if item.get_closest_marker("timeout")]
    short = [item for item in items if not item.get_closest_marker("timeout")]
    short.sort(key=lambda item: "browser" in item.path.parts)
    items[:] = [item for pair in zip_longest(long, short) for item in pair if item]
