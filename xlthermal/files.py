"""Users' files: their text, and writes that never leave half a file or overwrite anyone's work."""

import contextlib
import errno
import hashlib
import math
import os
import secrets
import shutil
import stat
import time
from collections.abc import Iterator
from pathlib import Path

from xlthermal.errors import Refusal

_REMEDIES = {
    errno.ENAMETOOLONG: "Give a shorter name.",
    errno.ENOSPC: "Free some space, or choose another place.",
    errno.EROFS: "Choose another place.",
}
_LONGEST_TURN = 30.0
"""Seconds after which a turn to write is taken to be that of a run which was killed."""


def decode(data: bytes, name: str) -> str:
    """The text of a file in UTF-8, UTF-16 or Windows-1252."""
    from charset_normalizer import from_bytes

    # The library scores text by its likeness to prose, which a table is not. So no score rules an encoding out, and
    # valid UTF-8 beyond ASCII wins: by its score alone "ΔT1 (°C)" becomes "Î”T1 (Â°C)", and a rise a temperature.
    found = from_bytes(data, cp_isolation=["utf_8", "utf_16", "utf_16_le", "cp1252"], threshold=math.inf)
    if not found:
        raise Refusal(f"{name} is not text in UTF-8, UTF-16 or Windows-1252. Save it again as UTF-8.")
    return str(max(found, key=lambda match: match.encoding == "utf_8" and len(str(match)) < len(data)))


def is_same_file(first: Path, second: Path) -> bool:
    """Whether two paths lead to one existing file, through links or another spelling."""
    try:
        return first.samefile(second)
    except (OSError, ValueError):
        return False


def check_free(path: Path, *, overwrite: bool) -> None:
    """Refuse a path that may not be written, before any time is spent on its content."""
    with _as_refusal(path):
        try:
            mode = path.stat().st_mode
        except (FileNotFoundError, NotADirectoryError):
            mode = None
        if mode is not None:
            _check_replaceable(path, mode, overwrite)
        folder = path.resolve().parent
        if not folder.is_dir():
            raise Refusal(f"Cannot write {path}: the folder {path.parent} does not exist. Create it first.")
        if not os.access(folder, os.W_OK | os.X_OK):
            raise Refusal(f"Cannot write {path}: you may not write in the folder {folder}. Choose another place.")


def write_atomic(path: Path, data: bytes, *, overwrite: bool = False, replacing: bytes | None = None) -> None:
    """Write `data` beside `path`, then rename it into place. The file must still hold `replacing`, if that is given."""
    check_free(path, overwrite=overwrite)
    target = path.resolve()
    draft = target.with_name(f".xlthermal-{secrets.token_hex(4)}.tmp")
    try:
        with _as_refusal(path):
            with draft.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            with _turn_to_write(target):
                check_free(path, overwrite=overwrite)
                if replacing is not None and not (target.exists() and target.read_bytes() == replacing):
                    raise Refusal(
                        f"{path} was changed by something else while it was being calculated, so it is left as it "
                        "now is. Run the command again."
                    )
                if target.exists():
                    shutil.copymode(target, draft)
                os.replace(draft, target)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _check_replaceable(path: Path, mode: int, overwrite: bool) -> None:
    if stat.S_ISDIR(mode):
        raise Refusal(f"{path} is a folder. Give the name of a file.")
    if not stat.S_ISREG(mode):
        raise Refusal(f"{path} is a device or a pipe. Give the name of a file.")
    if not overwrite:
        raise Refusal(f"{path} already exists. Choose another name, or add --force to replace it.")
    if not mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH) or not os.access(path, os.W_OK):
        raise Refusal(f"{path} is read-only. Write to another file, or make this one writable.")
    for file in dict.fromkeys((path, path.resolve())):
        for program, name in (("Excel", f"~${file.name}"), ("LibreOffice", f".~lock.{file.name}#")):
            if os.path.lexists(marker := file.with_name(name)):
                raise Refusal(
                    f"{path} is open in {program}. Close it there, or write to another file. "
                    f"If nobody has it open, delete the hidden file {marker}."
                )


@contextlib.contextmanager
def _turn_to_write(target: Path) -> Iterator[None]:
    """Keep other runs from replacing the file between this one's last look at it and its own rename."""
    digest = hashlib.sha256(os.fsencode(target.name.lower())).hexdigest()[:12]
    marker = target.with_name(f".xlthermal-{digest}.lock")
    give_up = time.monotonic() + _LONGEST_TURN
    while True:
        try:
            marker.touch(exist_ok=False)
            break
        except FileExistsError:
            with contextlib.suppress(FileNotFoundError):
                if time.monotonic() > give_up or time.time() - marker.stat().st_mtime > _LONGEST_TURN:
                    marker.unlink()
            time.sleep(0.02)
    try:
        yield
    finally:
        marker.unlink(missing_ok=True)


@contextlib.contextmanager
def _as_refusal(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "Close it if it is open, or choose another place.")
        raise Refusal(f"Cannot write {path}: {error.strerror or error}. {remedy}") from error
