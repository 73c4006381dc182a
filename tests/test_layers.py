"""Each part of the package imports only the parts before it."""

import ast
from pathlib import Path

import xlthermal

ORDER = [
    *("errors", "files", "record", "materials", "geometry", "exposure", "conduction", "standards", "thermal"),
    *("checks", "fire", "inputs", "functions", "hosts", "workbook", "importers", "report", "templates", "cli"),
    "__main__",
]
PACKAGE = Path(xlthermal.__file__).parent


def imported_parts(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names = [(prefix + alias.name).split(".") for alias in node.names]
            yield from (name[1] for name in names if name[0] == "xlthermal" and name[1:2] and name[1] in ORDER)


def test_no_part_imports_a_later_one():
    upward = [
        (str(path.relative_to(PACKAGE)), part)
        for path in PACKAGE.rglob("*.py")
        for part in imported_parts(path)
        if ORDER.index(part) > ORDER.index(path.relative_to(PACKAGE).parts[0].removesuffix(".py"))
    ]
    assert upward == []
