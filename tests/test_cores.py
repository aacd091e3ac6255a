import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.dispatch import Signal

from trainer import cores


def in_a_new_thread(work):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(work).result()


@pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere no thread is kept to a core.")
def test_threads_keep_to_one_core_unless_they_serve_a_page(monkeypatch):
    monkeypatch.setattr(cores, "request_started", Signal())
    everywhere = os.sched_getaffinity(0)

    def page():
        cores.request_started.send(None)
        return os.sched_getaffinity(0)

    def server():
        cores.stay_on_this_core()
        return in_a_new_thread(page), in_a_new_thread(lambda: os.sched_getaffinity(0))

    of_a_page, of_another = in_a_new_thread(server)
    assert of_a_page == everywhere
    assert len(of_another & everywhere) == len(of_another) == 1
