"""Whether other people's workbooks export and verify: python benchmarks/workbooks.py FOLDER

Each .xlsx or .xlsm file in the folder, which Excel must have saved, gains a sheet with one call to our functions.
The call reads the last of the workbook's own formulas that holds a number. The workbook is exported, the export is
verified, and every result that we calculate is compared with the one that Excel stored. No file is changed.
"""

import math
import sys
import time
from collections import Counter
from pathlib import Path

from xlthermal.errors import Refusal
from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook import recalculate
from xlthermal.workbook.address import Area
from xlthermal.workbook.export.exporter import export
from xlthermal.workbook.export.verifier import verify
from xlthermal.workbook.grid import Grids
from xlthermal.workbook.package import Package
from xlthermal.workbook.reader import read_book
from xlthermal.workbook.structure import add_sheet
from xlthermal.workbook.syntax import Reference, literal, unparse

RELATIVE, ABSOLUTE = 1e-9, 1e-9
COLUMNS = ("issued", "same", "near 0", "differ", "kept", "left", "volatile")


def with_our_formula(data: bytes) -> bytes:
    grids = Grids(Package(data))
    book = read_book(grids.package)
    last = [formula.anchor for formula in book.formulas() if type(book.stored(formula.anchor)[0][0]) is float][-1]
    name, part = add_sheet(grids.package, "Thermal")
    call = f'WALL_TEMP("50 mm AAC",30,20,500+MIN(100,ABS({unparse(Reference.to(last))})))'
    grids[part].set_formula(Area.cell(name, 1, 1), call, array=False)
    return grids.to_bytes()


def compared(stored: Cell, value: Cell) -> str:
    if isinstance(stored, float) and isinstance(value, float):
        if math.isclose(stored, value, rel_tol=RELATIVE):
            return "same"
        return "near 0" if abs(stored - value) < ABSOLUTE else "differ"
    if isinstance(stored, str) and isinstance(value, str):
        return "same" if stored.splitlines() == value.splitlines() else "differ"
    same_kind = type(stored) is type(value) or (isinstance(stored, CellError) and isinstance(value, CellError))
    return "same" if same_kind and literal(stored) == literal(value) else "differ"


def measure(original: bytes, counts: Counter[str], notes: list[str]) -> None:
    excel, data = read_book(Package(original)), with_our_formula(original)
    calculation = recalculate(data)
    apart = {formula.area: "volatile" for formula in calculation.graph.volatile()}
    apart |= {cell.area: "kept" for cell in calculation.kept} | {cell.area: "left" for cell in calculation.left}
    for formula in excel.formulas():
        name = formula.area.sheet
        for position in formula.area.positions():
            stored, value = (book.sheet(name).values.get(position) for book in (excel, calculation.book))
            counts[outcome := apart.get(formula.area) or compared(stored, value)] += 1
            if outcome == "differ":
                notes.append(f"{Area.cell(name, *position)} ={formula.written()[:80]}: Excel {stored}, ours {value}")
    findings = verify(export(data).data).findings
    notes[:0] = (f"verify: {finding.cell}: {finding.message}" for finding in findings)
    counts["issued"] = not findings


def main(paths: list[Path]) -> None:
    totals: Counter[str] = Counter()
    print(*(f"{column:>8}" for column in (*COLUMNS, "CPU (s)")), " workbook")
    for path in paths:
        counts, notes, start = Counter[str](), list[str](), time.process_time()
        try:
            measure(path.read_bytes(), counts, notes)
        except Refusal as refusal:
            notes.insert(0, f"refused: {refusal}")
        totals.update(counts)
        print(*(f"{counts[column]:8,d}" for column in COLUMNS), f"{time.process_time() - start:8.1f}", "", path.name)
        print(*(f"    {note}\n" for note in notes[:5]), sep="", end="", flush=True)
    print(*(f"{totals[column]:8,d}" for column in COLUMNS), f"{'':8}", f" all {len(paths)}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(sorted(Path(sys.argv[1]).glob("*.xls[xm]")))
