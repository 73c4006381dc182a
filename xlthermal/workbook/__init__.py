"""Workbook files: recalculating, filling in, exporting and verifying them."""

from xlthermal.workbook.calculation import recalculate

__all__ = ["recalculate"]
