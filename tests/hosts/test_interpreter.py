"""A conda Python that is not activated, with a made-up environment's folders. No conda on Windows was run."""

import os
import sys

import pytest

from xlthermal.hosts.interpreter import activate_conda, without_conda


@pytest.fixture
def added(monkeypatch, tmp_path):
    (tmp_path / "Library" / "bin").mkdir(parents=True)
    added = []
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    monkeypatch.setattr(os, "add_dll_directory", added.append, raising=False)
    monkeypatch.setenv("PATH", "system")
    return added


def test_condas_libraries_come_first_and_doctor_takes_them_away_again(added, tmp_path):
    (tmp_path / "conda-meta").mkdir()
    folders = [str(tmp_path), str(tmp_path / "Library" / "bin")]
    activate_conda()
    assert added == folders
    activate_conda()
    assert os.environ["PATH"].split(os.pathsep) == [*folders, "system"]
    assert without_conda({"PATH": os.environ["PATH"], "CONDA_PREFIX": "x", "A": "b"}) == {"PATH": "system", "A": "b"}


def test_any_other_python_is_left_alone(added):
    activate_conda()
    assert (added, os.environ["PATH"]) == ([], "system")
