import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from xlthermal.errors import Refusal
from xlthermal.files import write_atomic


def test_an_existing_file_is_replaced_only_when_asked(tmp_path):
    path = tmp_path / "book.xlsx"
    write_atomic(path, b"first")
    with pytest.raises(Refusal, match="--force"):
        write_atomic(path, b"second")
    assert path.read_bytes() == b"first"
    write_atomic(path, b"second", overwrite=True)
    assert path.read_bytes() == b"second"


@pytest.mark.parametrize(
    ("failure", "seen"), [(OSError(28, "No space left"), Refusal), (KeyboardInterrupt, KeyboardInterrupt)]
)
def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch, failure, seen):
    def fail(_):
        raise failure

    path = tmp_path / "book.xlsx"
    path.write_bytes(b"signed")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(seen):
        write_atomic(path, b"new", overwrite=True)
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [("book.xlsx", b"signed")]


def test_a_folder_or_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(Refusal, match="is a folder"):
        write_atomic(tmp_path, b"", overwrite=True)
    with pytest.raises(Refusal, match="does not exist"):
        write_atomic(tmp_path / "missing" / "book.xlsx", b"")


@pytest.mark.parametrize(("marker", "program"), [("~$book.xlsx", "Excel"), (".~lock.book.xlsx#", "LibreOffice")])
def test_a_workbook_that_is_open_is_not_replaced(tmp_path, marker, program):
    path = tmp_path / "book.xlsx"
    path.write_bytes(b"open")
    (tmp_path / marker).touch()
    with pytest.raises(Refusal, match=f"open in {program}"):
        write_atomic(path, b"new", overwrite=True)
    assert path.read_bytes() == b"open"


def test_a_read_only_file_is_not_replaced(tmp_path):
    path = tmp_path / "book.xlsx"
    path.write_bytes(b"issued")
    path.chmod(0o444)
    with pytest.raises(Refusal, match="read-only"):
        write_atomic(path, b"new", overwrite=True)
    assert path.read_bytes() == b"issued"


def test_an_over_long_name_and_a_folder_that_may_not_be_written_are_refused(tmp_path, monkeypatch):
    with pytest.raises(Refusal, match="Cannot write"):
        write_atomic(tmp_path / ("x" * 300), b"")
    monkeypatch.setattr(os, "access", lambda *_: False)  # the superuser may write anywhere
    with pytest.raises(Refusal, match="may not write in the folder"):
        write_atomic(tmp_path / "book.xlsx", b"")


def test_of_runs_that_replace_one_file_at_once_only_one_succeeds(tmp_path, monkeypatch):
    def run(number):
        try:
            write_atomic(path, b"%d" % number, overwrite=True, replacing=b"start")
        except Refusal:
            return None
        return b"%d" % number

    path, replace = tmp_path / "book.xlsx", os.replace
    path.write_bytes(b"start")
    monkeypatch.setattr(os, "replace", lambda *paths: (time.sleep(0.05), replace(*paths)))
    with ThreadPoolExecutor(4) as pool:
        assert list(filter(None, pool.map(run, range(4)))) == [path.read_bytes()]
    assert list(tmp_path.iterdir()) == [path]
