"""Each template's purpose and names as Markdown, for docs/templates.md."""

from xlthermal.templates import TEMPLATES
from xlthermal.templates.kit.title import TITLE_FIELDS
from xlthermal.templates.summary import listed_names

MARKER = "<!-- scripts/build_workbooks.py writes everything below this line. -->\n"

_IN_EVERY_TEMPLATE = (*TITLE_FIELDS, "company_address", "inputs_ok")


def updated(page: str) -> str:
    """The manual's page with everything after MARKER written afresh."""
    lines = []
    for template in TEMPLATES.values():
        lines += ["", f"### {template.name}", "", template.purpose]
        for role in ("input", "output"):
            lines += ["", f"| {role.capitalize()} | Meaning | Unit |", "|---|---|---|"]
            for named in listed_names(template, role):
                if named.name not in _IN_EVERY_TEMPLATE:
                    lines.append(f"| `{named.name}` | {named.label} | {named.unit} |".replace("\n", " "))
    return page[: page.index(MARKER)] + MARKER + "\n".join(lines) + "\n"
