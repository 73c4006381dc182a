"""The one look that every template shares. Meaning is never carried by colour alone."""

from typing import Any

FONT = "Arial"
INK = "#1F3550"
MUTED = "#595959"
RULE = "#D0D5DB"
PANEL = "#EEF1F5"

LOGICAL = '"TRUE";"TRUE";"FALSE"'
"""The number format for a logical result, which LibreOffice would otherwise show as 1 or 0."""

LINE_HEIGHT = 12.0
"""Points taken by one line of body text."""
CHARACTER_WIDTH = 5.7
"""Pixels taken by a character of body text, generous so that wrapped text is never clipped."""

_RULED = {"bottom": 1, "bottom_color": RULE}
_WRAPPED = {**_RULED, "text_wrap": True}
_ENTRY = {"font_color": "#0000C0", "bg_color": "#FFF9DB", "border": 1, "border_color": "#B8A95A", "locked": False}

STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": "#FFFFFF", "bg_color": INK, "indent": 1, "align": "left"},
    "tab": {"font_color": "#FFFFFF", "bg_color": INK, "align": "right", "indent": 1},
    "caption": {"font_size": 7, "font_color": MUTED, "bg_color": PANEL, "valign": "bottom"},
    "echo": {"bg_color": PANEL, "shrink": True, "align": "left", "bottom": 1, "bottom_color": INK},
    "heading": {"bold": True, "font_size": 11, "font_color": INK, "bottom": 2, "bottom_color": INK, "valign": "bottom"},
    "text": {"text_wrap": True},
    "label": _WRAPPED,
    "line": {"font_size": 8, "shrink": True},
    "overflow": {"font_size": 7, "bold": True, "font_color": "#A61C1C", "align": "right"},
    "unit": {**_WRAPPED, "font_color": MUTED, "indent": 1, "align": "left"},
    "note": {**_WRAPPED, "font_color": MUTED, "font_size": 8, "indent": 1, "align": "left"},
    "value": {**_RULED, "align": "right", "shrink": True},
    # Not shrunk, so that the General format shows only the digits that fit.
    "figure": {**_WRAPPED, "align": "right"},
    "result": {**_RULED, "align": "right", "shrink": True, "bold": True, "font_size": 11, "bg_color": PANEL},
    "words": {**_WRAPPED, "align": "left", "indent": 1},
    "status": {**_RULED, "align": "center", "bold": True, "shrink": True},
    "verdict": {"bold": True, "font_size": 18, "align": "center", "border": 2, "border_color": INK, "shrink": True},
    "notice": {"text_wrap": True, "bg_color": PANEL, "indent": 1, "align": "left"},
    "header": {"bold": True, "font_color": INK, "bg_color": PANEL, "text_wrap": True, "valign": "bottom"},
    "header unit": {"font_color": MUTED, "bg_color": PANEL, "bottom": 1, "bottom_color": INK, "shrink": True},
    "number entry": {**_ENTRY, "align": "right", "shrink": True},
    "words entry": {**_ENTRY, "align": "left", "text_wrap": True},
    # The Text format keeps a label such as =1+1 or 007 as it was typed.
    "label entry": {**_ENTRY, "align": "left", "shrink": True, "num_format": "@"},
}

_GOOD = {"font_color": "#14532D", "bg_color": "#DCF0DF"}
_BAD = {"font_color": "#FFFFFF", "bg_color": "#A61C1C"}
_DOUBTFUL = {"font_color": "#000000", "bg_color": "#FFC95C"}

FAINT = {"font_color": "#C4C8CC"}

MARKS = {
    "PASS": _GOOD,
    "OK": _GOOD,
    "MEETS": _GOOD,
    "FAIL": _BAD,
    "INDICATIVE": _DOUBTFUL,
    "NO ADD-IN": _DOUBTFUL,
    "CHECK INPUT": _DOUBTFUL,
    "CHECK": _DOUBTFUL,
    "NOTE": _DOUBTFUL,
}
"""How a status cell is shaded for each word that it may hold."""

LINES = (
    {"color": INK, "width": 2.0},
    {"color": "#C55A11", "width": 1.75, "dash_type": "dash"},
    {"color": "#2E8B8B", "width": 1.75, "dash_type": "round_dot"},
    {"color": "#8FA3BC", "width": 1.25},
    {"color": "#7A4E9C", "width": 1.25, "dash_type": "long_dash"},
    {"color": "#5B7F2B", "width": 1.25, "dash_type": "long_dash_dot_dot"},
)
LIMIT_LINE = {"color": "#A61C1C", "width": 1.25, "dash_type": "dash_dot"}
MARKERS = ("circle", "square", "triangle", "diamond")
FILLS = (INK, "#A9BBD1", "#C55A11", "#E8E8E8")
