"""Workbook files: recalculating, filling in, exporting and verifying them."""

from xlthermal.workbook.calculation import Calculation, ErrorCell, evaluate_formula, recalculate
from xlthermal.workbook.engine.calculator import CannotCalculate
from xlthermal.workbook.kept import KeptCell
from xlthermal.workbook.office_engine import recalculate_in_libreoffice
from xlthermal.workbook.package import read_workbook

__all__ = [
    "Calculation",
    "CannotCalculate",
    "ErrorCell",
    "KeptCell",
    "evaluate_formula",
    "read_workbook",
    "recalculate",
    "recalculate_in_libreoffice",
]
