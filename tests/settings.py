import atexit
import os
import shutil
import tempfile

os.environ["REPEATBACK_DATA"] = tempfile.mkdtemp(prefix="repeatback-tests-")
atexit.register(shutil.rmtree, os.environ["REPEATBACK_DATA"], ignore_errors=True)

# The tests never touch a real installation's servers. This runs them on PostgreSQL instead.
os.environ.pop("REDIS_URL", None)
os.environ["DATABASE_URL"] = os.environ.get("REPEATBACK_TEST_EVERYTHING_ON", "")

from trainer.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
