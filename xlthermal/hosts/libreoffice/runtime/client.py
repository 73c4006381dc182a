"""The extension's end of the pipe to the worker: one line of JSON each way for a call."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from typing import IO, Any

# A Python that cannot start is not tried again for each of a workbook's cells.
RETRY_SECONDS = 5.0


class WorkerError(Exception):
    pass


class Worker:
    """A process that starts at the first call and again after it has died. It ends when its input closes."""

    def __init__(self, command: Sequence[str]) -> None:
        self._command = list(command)
        self._lock = threading.Lock()
        self._failure: tuple[float, str] | None = None
        self.process: subprocess.Popen[bytes] | None = None
        self._complaints: IO[bytes] | None = None

    def call(self, name: str, arguments: Sequence[Any]) -> Any:
        request = json.dumps([name, arguments]).encode("ascii") + b"\n"
        with self._lock:
            if self._failure and time.monotonic() - self._failure[0] < RETRY_SECONDS:
                raise WorkerError(self._failure[1])
            for _ in range(2):
                try:
                    return self._exchange(request)
                except (OSError, ValueError) as error:
                    reason = f"{self._command[0]} did not answer: {self._last_complaint() or error}"
                    self.close()
            self._failure = (time.monotonic(), reason)
            raise WorkerError(reason)

    def close(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            process.kill()
            with contextlib.suppress(OSError, ValueError):
                process.communicate()
        if self._complaints is not None:
            self._complaints.close()
            self._complaints = None

    def _last_complaint(self) -> str:
        """The last line of the process's standard error, where Python gives the reason that it stopped."""
        if self._complaints is None:
            return ""
        self._complaints.seek(0)
        return self._complaints.read().decode("utf-8", "replace").strip().rpartition("\n")[2]

    def _exchange(self, request: bytes) -> Any:
        if self.process is None:
            # A file, because a pipe that nobody reads would fill and stop the process. close() closes it.
            self._complaints = tempfile.TemporaryFile()  # noqa: SIM115
            self.process = subprocess.Popen(
                self._command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._complaints,
                cwd=os.path.dirname(self._command[0]),
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(request)
        self.process.stdin.flush()
        # Start-up hooks of other packages may print before the worker has taken over its output.
        for line in self.process.stdout:
            if line.startswith(b'{"result":'):
                return json.loads(line)["result"]
        raise OSError("it ended")
