import atexit
import os
import shutil
import tempfile

os.environ["REPEATBACK_DATA"] = tempfile.mkdtemp(prefix="repeatback-tests-")
atexit.register(shutil.rmtree, os.environ["REPEATBACK_DATA"], ignore_errors=True)

from trainer.settings import *  # noqa: E402, F403
