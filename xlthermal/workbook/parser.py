"""Reading a formula's text into a tree."""

import math
import re
from functools import lru_cache

from xlthermal.functions import FUNCTIONS
from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import LAST_COLUMN, LAST_ROW, column_number
from xlthermal.workbook.syntax import (
    INVOKE,
    ArrayConstant,
    Binary,
    Brackets,
    Call,
    Constant,
    Corner,
    Name,
    Node,
    Omitted,
    Reference,
    TableReference,
    Unary,
)

WRITTEN_ERROR = "The formula contains"
"""Starts the reason for an error that is written in the formula itself."""
MAX_FORMULA_LENGTH = 8192  # Excel's own limit
_MAX_DEPTH = 200

_WORD = r"(?:[^\W\d]|\\)[\w.?\\]*"
_CELL = r"\$?[A-Za-z]{1,3}\$?\d{1,7}"
_SHEET = rf"'(?:[^']|'')+'|\#REF|(?:\[[^\[\]]+\])?(?!{_CELL}:)[\w.]+(?::[\w.]+)?|\[\d+\]"
_SELECTOR = r"\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]"
_TOKEN = re.compile(
    rf"""(?P<space>\s*)(?:
      (?P<mark><>|<=|>=|[-+*/^&=<>%:,;(){{}}@]|\#(?![A-Za-z]))
    | (?P<text>"[^"]*(?:""[^"]*)*")
    | (?:(?P<sheet>{_SHEET})!)?(?:
        (?P<error>(?i:\#(?:NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A|SPILL!|CALC!)))
      | (?P<call>{_WORD})\(
      | (?P<area>{_CELL}(?::{_CELL})?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?\d{{1,7}}:\$?\d{{1,7}})(?![\w.(\[?!])
      | (?P<table>(?:{_WORD})?{_SELECTOR})
      | (?P<name>{_WORD}))
    | (?P<number>(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?)
    | (?P<end>\Z))""",
    re.VERBOSE,
)
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]+))?(?:(\$?)(\d+))?")
_HOST_PREFIX = re.compile(r"^(?:_XLFN\.|_XLWS\.|_XLL\.|_XLUDF\.)+")
_BINDING = {"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_BINDING |= {"%": 6, " ": 8, ":": 9, "#": 10}
_SIGN_BINDING = 7


class FormulaError(ValueError):
    """The text is not a formula."""


@lru_cache(maxsize=16_384)
def parse(text: str) -> Node:
    """The tree of a formula, given with or without its equals sign."""
    text = text.strip().removeprefix("=")
    if len(text) > MAX_FORMULA_LENGTH:
        raise FormulaError(f"it is longer than {MAX_FORMULA_LENGTH:,} characters")
    parser = _Parser(text)
    node = parser.union()
    parser.expect("")
    return node


@lru_cache(maxsize=1024)
def function_name(written: str) -> str:
    """A function's name without the prefix that the host which saved the file gave it."""
    name = _HOST_PREFIX.sub("", written.upper())
    if name.startswith("_XLDUDF_") or "XLTHERMAL" in name:
        ours = [known for known in FUNCTIONS if name.endswith((f"_{known}", f".{known}"))]
        return max(ours, key=len, default=name)
    return name


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.depth = 0
        self.token = self._token_at(0)

    def _token_at(self, index: int) -> re.Match[str]:
        token = _TOKEN.match(self.text, index)
        if not token:
            rest = self.text[index:].lstrip()
            raise FormulaError("a closing quote is missing" if rest[0] == '"' else f"{rest[:20]!r} is not expected")
        return token

    def take(self) -> re.Match[str]:
        token, self.token = self.token, self._token_at(self.token.end())
        return token

    def accept(self, mark: str) -> bool:
        return self.token["mark"] == mark and bool(self.take())

    def expect(self, mark: str) -> None:
        if not (self.accept(mark) if mark else self.token.lastgroup == "end"):
            raise self.surprise(f"a closing {mark} is missing")

    def surprise(self, at_end: str) -> FormulaError:
        if self.token["mark"] == ";":
            return FormulaError("separate arguments with commas, and write decimals with a point")
        rest = self.text[self.token.start() :].strip()
        return FormulaError(f"{rest[:20]!r} is not expected" if rest else at_end)

    def union(self) -> Node:
        node = self.expression(0)
        while self.accept(","):
            node = Binary(",", node, self.expression(0))
        return node

    def expression(self, floor: int) -> Node:
        self.depth += 1
        if self.depth > _MAX_DEPTH:
            raise FormulaError("it is nested too deeply")
        node = self.operand()
        while True:
            mark = self.token["mark"]
            if mark == "(" and not self.token["space"] and isinstance(node, Call | Brackets):
                self.take()
                node = Call(INVOKE, (node, *self.arguments()))
                continue
            if self.token["space"] and self.token.lastgroup in ("area", "name", "table", "call"):
                if isinstance(node, Constant):
                    break
                mark = " "
            if _BINDING.get(mark, 0) <= floor:
                break
            if mark != " ":
                self.take()
            if mark == "%":
                node = Unary("%", node)
            elif mark == "#":
                node = Call("ANCHORARRAY", (node,), "_xlfn.ANCHORARRAY")
            else:
                right = self.expression(_BINDING[mark])
                if mark == ":" and right == node:  # our LibreOffice extension writes a name as name:name
                    node = right.inner if isinstance(right, Brackets) else right
                else:
                    node = Binary(mark, node, right)
        self.depth -= 1
        return node

    def operand(self) -> Node:
        if self.token.lastgroup == "end" or self.token["mark"] not in (None, "+", "-", "@", "(", "{"):
            raise self.surprise("it ends too soon")
        token = self.take()
        sheet = token["sheet"]
        if sheet and sheet[0] == "'":
            sheet = sheet[1:-1].replace("''", "'")
        match token.lastgroup, token["mark"]:
            case "call", _:
                written = token[0].lstrip()[:-1]
                name = function_name(token["call"])
                return Call(name if not sheet or name in FUNCTIONS else written, self.arguments(), written)
            case "area", _:
                return _reference(sheet, token["area"])
            case "table", _:
                table, bracket, selector = token["table"].partition("[")
                return TableReference(f"{token['sheet']}!{table}" if sheet else table, bracket + selector)
            case "name", _ if sheet or token["name"].upper() not in ("TRUE", "FALSE"):
                return Name(sheet, token["name"])
            case _, "+" | "-":
                return Unary(token["mark"], self.expression(_SIGN_BINDING))
            case _, "@":
                return Call("SINGLE", (self.expression(_SIGN_BINDING),), "_xlfn.SINGLE")
            case _, "(":
                inner = self.union()
                self.expect(")")
                return Brackets(inner)
            case _, "{":
                return self.array()
        return Constant(_constant(token))

    def arguments(self) -> tuple[Node, ...]:
        if self.accept(")"):
            return ()
        arguments: list[Node] = []
        while not arguments or self.accept(","):
            arguments.append(Omitted() if self.token["mark"] in (",", ")") else self.expression(0))
        self.expect(")")
        return tuple(arguments)

    def array(self) -> ArrayConstant:
        rows: list[tuple[Cell, ...]] = []
        while not rows or self.accept(";"):
            row: list[Cell] = []
            while not row or self.accept(","):
                sign = -1 if not self.accept("+") and self.accept("-") else 1
                value = _constant(self.take())
                row.append(sign * value if isinstance(value, float) else value)
            rows.append(tuple(row))
        self.expect("}")
        if len({len(row) for row in rows}) > 1:
            raise FormulaError("the rows of an array in braces differ in length")
        return ArrayConstant(tuple(rows))


def _constant(token: re.Match[str]) -> Cell:
    if token["text"]:
        return token["text"][1:-1].replace('""', '"')
    if token["number"] and math.isfinite(float(token["number"])):
        return float(token["number"])
    if token["error"]:
        return CellError(token["error"].upper(), f"{WRITTEN_ERROR} {token['error'].upper()}.")
    if token["name"] and token["name"].upper() in ("TRUE", "FALSE"):
        return token["name"].upper() == "TRUE"
    raise FormulaError(f"{token[0].strip()!r} is not a number, text in quotes, TRUE or FALSE")


@lru_cache(maxsize=4096)
def _reference(sheet: str | None, text: str) -> Node:
    corners = []
    for end in text.split(":"):
        match = _CORNER.fullmatch(end)
        assert match
        row, column = int(match[4]) if match[4] else None, column_number(match[2]) if match[2] else None
        if row == 0 or (row or 0) > LAST_ROW or (column or 0) > LAST_COLUMN:  # a name such as ZZZ1
            first, _, last = text.partition(":")
            return Binary(":", Name(sheet, first), Name(sheet, last)) if last else Name(sheet, first)
        corners.append(Corner(row, column, bool(match[3]), bool(match[1])))
    one_cell = corners[0] == corners[-1] and corners[0].row and corners[0].column
    return Reference(sheet, corners[0], None if one_cell else corners[-1])
