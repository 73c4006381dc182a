"""One source, with numba or without, and whatever becomes of its cache."""

import json
import os
import subprocess
import sys

import pytest

from xlthermal.conduction.core import compiler
from xlthermal.conduction.one_d import warm_up
from xlthermal.functions import evaluate

OFFICE = "parametric (opening_factor=0.04; b=1500; fire_load=167)"
CALLS = [
    ["FIRE_TEMP", ["100 mm concrete", 120]],
    ["FIRE_TIME", ["1 mm steel + 9 mm gypsum board", "800 °C", 90, 5, "surface=held"]],
    ["FIRE_PEAK", ["60 mm concrete", OFFICE]],
    ["FIRE_ISOTHERM", ["60 mm concrete", 200, 400, OFFICE]],
    ["FIRE_TIME", ["6 mm gypsum board (falls=300 °C) + 50 mm cavity + 6 mm gypsum board"]],
    ["FIRE_TEMP", ["6 mm plasterboard (falls=1 min)", 2]],
    ["STEEL_TEMP", [200, 70, OFFICE, "20 mm gypsum"]],
]


def run(script, **environment):
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", script]
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_without_numba_the_results_are_the_same():
    script = f"""
import json, sys
sys.modules["numba"] = None
from xlthermal.functions import evaluate
from xlthermal.conduction.one_d import warm_up
assert not warm_up()
print(json.dumps([evaluate(*call) for call in {ascii(CALLS)}]))
"""
    assert warm_up()
    assert json.loads(run(script)) == pytest.approx([evaluate(*call) for call in CALLS], rel=1e-8)


def test_other_functions_do_not_import_numba():
    script = """
import sys
from xlthermal.functions import FIRE_CURVE, THERM_TEMP
FIRE_CURVE("ISO 834", 60), THERM_TEMP(10, 10, "AAC", 20, 800)
print("numba" in sys.modules)
"""
    assert run(script).strip() == "False"


@pytest.fixture
def compiled(tmp_path):
    """Runs a small compiled function from its own folder, and says how many times the cache served it."""
    source = "from xlthermal.conduction.core.compiler import entry\n"
    source += "@entry\ndef double(x: float) -> float: return 2 * x\n"
    (tmp_path / "small.py").write_text(source)

    def call(**environment):
        script = "from small import double; assert double(2.0) == 4; print(sum(double.stats.cache_hits.values()))"
        return int(run(script, **{"PYTHONPATH": str(tmp_path), "NUMBA_CACHE_DIR": ""} | environment))

    return call


def test_the_cache_serves_the_next_process_and_damage_to_it_is_harmless(compiled, tmp_path):
    assert [compiled(), compiled()] == [0, 1]
    (index,) = tmp_path.rglob("*.nbi")
    index.write_bytes(b"damaged")
    assert compiled() == 0


@pytest.mark.skipif(sys.platform != "linux", reason="it moves the user's cache folder by XDG_CACHE_HOME")
def test_a_read_only_install_uses_the_users_cache_or_none(compiled, tmp_path):
    blocked = tmp_path / "__pycache__"
    blocked.write_text("A file in the folder's place stops even root from writing there.")
    assert [compiled(XDG_CACHE_HOME=str(tmp_path / "home")) for _ in range(2)] == [0, 1]
    assert compiled(XDG_CACHE_HOME=str(blocked)) == 0


def test_the_checksum_covers_every_file_that_another_compiles_in():
    names = {f"{path.parent.name}/{path.stem}" for path in compiler.sources() if path.is_file()}
    assert names >= {f"core/{name}" for name in ("boundary", "compiler", "layout", "lookup", "sampling", "stepping")}
    assert names >= {"one_d/kernel", "one_d/nodes", "two_d/kernel", "exposure/curves", "geometry/patches"}
