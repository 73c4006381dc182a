"""Draw every printed page of templates or workbooks as PNG files, to be looked at. Needs LibreOffice and pdftoppm.

python scripts/render_workbooks.py FOLDER [TEMPLATE | FILE.xlsx]... [--dpi 80] [--addin] [--brief]
"""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

from xlthermal.hosts.libreoffice.driver import convert
from xlthermal.report.firm import PAPERS
from xlthermal.templates import TEMPLATES, build
from xlthermal.templates.issuing import issue
from xlthermal.workbook import recalculate


def render(printed: bytes, stem: Path, dpi: int) -> list[Path]:
    pdf = stem.with_name(stem.name + ".pdf")
    pdf.write_bytes(printed)
    pattern = f"{stem.name}-page-*.png"
    for stale in stem.parent.glob(pattern):
        stale.unlink()
    subprocess.run(["pdftoppm", "-png", "-r", str(dpi), pdf, f"{stem}-page"], check=True)
    return sorted(stem.parent.glob(pattern))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("sources", nargs="*", help="templates' names or .xlsx files; every template by default")
    parser.add_argument("--dpi", type=int, default=80)
    parser.add_argument("--addin", action="store_true", help="recalculate with the add-in, as array formulas need")
    parser.add_argument("--brief", action="store_true", help="draw the brief calculation, in A4 and US Letter")
    arguments = parser.parse_args()
    if not shutil.which("pdftoppm"):
        sys.exit("pdftoppm was not found. Install poppler (poppler-utils on Debian).")
    folder = arguments.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    for source in arguments.sources or TEMPLATES:
        data = build(source).data if source in TEMPLATES else Path(source).read_bytes()
        stem = Path(source).stem
        if arguments.brief:
            calculation = recalculate(data)
            printed = {f"{stem}-{paper}": issue(calculation, paper=paper, allow_errors=True).pdf for paper in PAPERS}
        else:
            printed = {stem: convert(data, "pdf", addin=arguments.addin, recalculate=arguments.addin)}
        for name, pdf in printed.items():
            print(f"{name}: {len(render(pdf, folder / name, arguments.dpi))} pages in {folder}")


if __name__ == "__main__":
    main()
