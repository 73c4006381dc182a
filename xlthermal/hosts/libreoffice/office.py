"""Finding and running LibreOffice's programs."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from xlthermal.errors import Refusal

SOFFICE_VARIABLE = "XLTHERMAL_SOFFICE"

# LibreOffice embeds a Python of its own, which these would point at the wrong libraries.
_PYTHON_VARIABLES = ("PYTHONHOME", "PYTHONPATH", "VIRTUAL_ENV")
_SYSTEM_FOLDERS = ("/usr/bin", "/bin")


def _usual_places() -> list[Path]:
    if sys.platform == "win32":
        roots = (os.environ.get(name) for name in ("ProgramFiles", "ProgramFiles(x86)"))
        return [Path(root, "LibreOffice", "program", "soffice.com") for root in roots if root]
    if sys.platform == "darwin":
        return [root / "Applications/LibreOffice.app/Contents/MacOS/soffice" for root in (Path("/"), Path.home())]
    return sorted(Path("/opt").glob("libreoffice*/program/soffice"), reverse=True)


def find_soffice() -> Path | None:
    """LibreOffice's launcher, or None. XLTHERMAL_SOFFICE overrides the search."""
    if chosen := os.environ.get(SOFFICE_VARIABLE):
        return Path(chosen) if Path(chosen).is_file() else None
    on_path = [Path(found) for name in ("soffice", "libreoffice") if (found := shutil.which(name))]
    return next((path for path in on_path + _usual_places() if path.is_file()), None)


def require_soffice() -> Path:
    if soffice := find_soffice():
        return soffice
    if chosen := os.environ.get(SOFFICE_VARIABLE):
        raise Refusal(f"LibreOffice was not found: {SOFFICE_VARIABLE} is {chosen}, which is not a file. Correct it.")
    raise Refusal(
        f"LibreOffice was not found. Install it from libreoffice.org, or set {SOFFICE_VARIABLE} to its soffice program."
    )


def misleading_python(soffice: Path) -> str | None:
    """A python3 on the path, other than the system's, whose libraries a Linux distribution's LibreOffice would take.

    It then cannot import UNO, and with any Python extension installed it opens no spreadsheet.
    """
    if sys.platform != "linux" or soffice.resolve().with_name("python.bin").exists():
        return None
    python = shutil.which("python3")
    return python if python and str(Path(python).parent) not in _SYSTEM_FOLDERS else None


def run(
    command: Sequence[str | Path], *, timeout: float, variables: Mapping[str, str] | None = None
) -> subprocess.CompletedProcess[str]:
    """Run one of LibreOffice's programs to its end. Its children never outlive a timeout or an interrupt."""
    environment = {name: value for name, value in os.environ.items() if name not in _PYTHON_VARIABLES}
    environment.update(variables or {})
    if sys.platform != "win32":  # see misleading_python
        environment["PATH"] = os.pathsep.join([*_SYSTEM_FOLDERS, environment.get("PATH", "")])
    try:
        process = subprocess.Popen(
            command,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            start_new_session=True,
        )
    except OSError as error:
        raise Refusal(f"Cannot start {command[0]}: {error.strerror or error}. Reinstall LibreOffice.") from error
    try:
        output, _ = process.communicate(timeout=timeout)
    except subprocess.TimeoutExpired:
        raise Refusal(f"LibreOffice did not finish within {timeout:g} s and was stopped.") from None
    finally:
        if process.poll() is None:
            _kill_tree(process)
    return subprocess.CompletedProcess(command, process.returncode, output)


def _kill_tree(process: subprocess.Popen[str]) -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/T", "/F", "/PID", str(process.pid)], capture_output=True, check=False)
    else:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
