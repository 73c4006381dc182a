"""Why Python last failed to start. Excel gives that Python no console, so the reason goes to a file."""

import contextlib
import os
import time
import traceback
from collections.abc import Iterator
from pathlib import Path

START_LOG = "xlthermal-start.log"
"""In %LOCALAPPDATA%. Its first line gives the time and the cause, which the ribbon shows; the traceback follows."""

_ENCODING = "utf-16"  # the only form of Unicode that VBA's FileSystemObject reads


def path() -> Path:
    return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local", START_LOG)


@contextlib.contextmanager
def recording() -> Iterator[None]:
    """Clear the log, and write to it any failure inside the block."""
    with contextlib.suppress(OSError):
        path().unlink()
    try:
        yield
    except Exception as error:
        cause = " ".join(f"{type(error).__name__}: {error}".split())
        with contextlib.suppress(OSError):
            when = time.strftime("%Y-%m-%d %H:%M")
            path().write_text(f"At {when} Python stopped with {cause}\n\n{traceback.format_exc()}", _ENCODING)
        raise


def read() -> str:
    """The time and cause of the failure, or empty text if the last start went well."""
    try:
        first = path().read_text(_ENCODING).partition("\n")[0]
    except (OSError, UnicodeError):
        return ""
    return f"{first} (the traceback is in {path()})."
