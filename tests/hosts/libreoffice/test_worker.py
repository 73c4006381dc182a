import math
import sys
import time

import pytest

from xlthermal.hosts.interpreter import python_command
from xlthermal.hosts.libreoffice.runtime.client import Worker, WorkerError

CALL = ("THERM_RESPONSE", [410.0, 20.0, 800.0])


@pytest.fixture
def worker(monkeypatch, tmp_path):
    monkeypatch.setenv("PYTHONHOME", str(tmp_path))  # as LibreOffice sets it, for its own Python
    worker = Worker(python_command("xlthermal.hosts.libreoffice.worker"))
    yield worker
    worker.close()


def test_it_answers_restarts_after_a_kill_and_ends_with_its_pipe(worker):
    assert worker.call(*CALL) == 0.5
    assert worker.call("THERM_RESPONSE", [[[410.0], [""], [math.nan]], 20.0, 800.0]) == [
        [0.5],
        [{"error": "#VALUE!"}],
        [{"error": "#VALUE!"}],
    ]
    worker.process.kill()
    assert worker.call(*CALL) == 0.5
    worker.process.stdin.close()
    assert worker.process.wait(timeout=30) == 0


def test_a_missing_python_is_an_error_and_is_tried_again_only_later(tmp_path, monkeypatch):
    worker = Worker([str(tmp_path / "python")])
    with pytest.raises(WorkerError, match="did not answer"):
        worker.call(*CALL)
    worker._command = python_command("xlthermal.hosts.libreoffice.worker")
    with pytest.raises(WorkerError):
        worker.call(*CALL)
    later = time.monotonic() + 10
    monkeypatch.setattr(time, "monotonic", lambda: later)
    assert worker.call(*CALL) == 0.5
    worker.close()


def test_the_reason_that_python_stopped_is_passed_on():
    with pytest.raises(WorkerError, match="did not answer: ModuleNotFoundError: No module named 'no_numpy'"):
        Worker([sys.executable, "-c", "import no_numpy"]).call(*CALL)
