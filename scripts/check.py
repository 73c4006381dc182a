"""Install the project into .venv, then lint, check types and test: python scripts/check.py [pytest options]"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def main() -> int:
    if not PYTHON.exists():
        venv.create(ROOT / ".venv", with_pip=True)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The tests already use every core.
    for step in (
        ["pip", "install", "--quiet", "--disable-pip-version-check", "--editable", ".[test]"],
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["mypy"],
        ["pytest", "-q", "-n", "auto", "--dist", "loadfile", *sys.argv[1:]],
    ):
        print("==", *step, flush=True)
        if status := subprocess.run([PYTHON, "-m", *step], cwd=ROOT).returncode:
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main())
