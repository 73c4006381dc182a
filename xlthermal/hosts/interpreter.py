"""How a spreadsheet program starts the Python in which xlthermal is installed."""

import os
import sys
from collections.abc import Mapping
from pathlib import Path

# -E ignores the host's PYTHONHOME and PYTHONPATH. -P keeps the current folder, which may be that of a received
# workbook, off the import path. -I would also hide a `pip install --user`.
FLAGS = ("-E", "-P")

# What `conda activate` puts on the path on Windows, in its order.
_CONDA_FOLDERS = (".", "Library/mingw-w64/bin", "Library/usr/bin", "Library/bin", "Scripts", "bin")


def python_command(module: str) -> list[str]:
    return [sys.executable, *FLAGS, "-m", module]


def conda_folders() -> list[str]:
    """The folders that hold the DLLs of this Python's conda environment, or of the one behind its venv."""
    prefix = Path(sys.base_prefix)
    if not (prefix / "conda-meta").is_dir():
        return []
    return [str(prefix / name) for name in _CONDA_FOLDERS if (prefix / name).is_dir()]


def activate_conda() -> None:
    """A spreadsheet starts python.exe without `conda activate`, and conda's numpy then cannot find its DLLs.

    Python's imports search the added DLL directories. The libraries that those DLLs load later search the path.
    """
    if folders := conda_folders():
        os.environ["PATH"] = os.pathsep.join([*folders, *_other_folders(os.environ, folders)])
        if hasattr(os, "add_dll_directory"):
            for folder in folders:
                os.add_dll_directory(folder)


def without_conda(environment: Mapping[str, str]) -> dict[str, str]:
    """The environment as a program started from the desktop has it, with no conda environment active."""
    plain = {name: value for name, value in environment.items() if not name.startswith("CONDA_")}
    return plain | {"PATH": os.pathsep.join(_other_folders(environment, conda_folders()))}


def _other_folders(environment: Mapping[str, str], folders: list[str]) -> list[str]:
    known = set(map(Path, folders))
    return [entry for entry in environment.get("PATH", "").split(os.pathsep) if entry and Path(entry) not in known]
