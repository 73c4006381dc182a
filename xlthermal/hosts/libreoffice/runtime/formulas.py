"""The changes that a formula needs before Calc evaluates it faithfully. Formulas are in Calc's API grammar.

Calc before 7.5 does not know a function of an extension by its plain name in an .xlsx, so the name is qualified.

Calc hands an extension an empty cell as the number 0, but an empty cell of a range as empty text. So an argument
that is one cell, `A1`, becomes the range of that cell, `A1:A1`, also in a branch of an IF. An argument `x` that picks
its value, such as a look-up, becomes `IF(IFERROR(LEN(x);#VALUE!);x;"")`, with SUMPRODUCT around LEN if it may pick a
range. That also keeps a failed look-up's #N/A from reading as "never reached". These forms mean the same in every
spreadsheet program.

Text in an array from an extension is never equal to the same text from elsewhere, because Calc compares texts by
their place in its own pool. So a function that gives an array of text is put inside CONCATENATE, which pools it.
That would turn numbers into text too, so in an array formula a function `f` that gives a table of both becomes
`IF(ISTEXT(f);CONCATENATE(f);f)`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator
from typing import Literal, NamedTuple

NameKind = Literal["cell", "formula", "other"]

_TOKEN = re.compile(
    r"""(?P<text>"(?:[^"]|"")*"|\{(?:"(?:[^"]|"")*"|[^"}])*\})
      | (?P<word>(?:'(?:[^']|'')*'|\[(?:[^\[\]]|\[[^\[\]]*\])*\]|[\w.$\#!\\?])+)(?P<call>\s*\()?
      | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_CELL = re.compile(r"(?:.*\.)?(\$?[A-Z]{1,3}\$?[0-9]+)", re.DOTALL)
# What other programs put before the name: `[1]!`, `'C:\...\xlthermal.xlam'!`, `_xll.`, `_xludf.`, `_xldudf_`.
_PREFIX = re.compile(r"(?:.*!)?(?:_xll\.|_xludf\.|_xldudf_)*", re.IGNORECASE | re.DOTALL)

_PASSES_ON_FROM = {"": 0, "IF": 1, "CHOOSE": 1}
"""Brackets and functions that give back an argument as it is, and the first argument that they may give."""
_PICKS_VALUES = ("LOOKUP", "VLOOKUP", "HLOOKUP", "IFERROR", "IFNA")
_PICKS_CELLS = ("INDEX", "OFFSET", "INDIRECT", "XLOOKUP", "IFS", "SWITCH", "LET")
_GUARDED = re.compile(r'IF\(IFERROR\((?:SUMPRODUCT\()?LEN\((.+?)\)\)?;#VALUE!\);\1;""\)', re.DOTALL)
_INTERSECTION = re.compile(r"[\w.$:]+(?:![\w.$:]+)+")


class _Call(NamedTuple):
    """Plain brackets have no name."""

    name: str
    opening: str
    arguments: list[list[_Call | str]]
    closing: str


def _parse(tokens: Iterator[re.Match[str]]) -> tuple[list[list[_Call | str]], str]:
    """The arguments up to the next closing bracket, and that bracket."""
    arguments: list[list[_Call | str]] = [[]]
    for token in tokens:
        if token["call"] or token["other"] == "(":
            arguments[-1].append(_Call(token["word"] or "", token["call"] or "(", *_parse(tokens)))
        elif token["other"] == ")":
            return arguments, ")"
        elif token["other"] == ";":
            arguments.append([])
        else:
            arguments[-1].append(token.group())
    return arguments, ""


def _written(parts: list[_Call | str]) -> str:
    return "".join(
        part
        if isinstance(part, str)
        else part.name + part.opening + ";".join(map(_written, part.arguments)) + part.closing
        for part in parts
    )


class Rewriter:
    def __init__(
        self, service: str, functions: Collection[str], text_arrays: Collection[str], tables: Collection[str] = ()
    ) -> None:
        self._tables = frozenset(tables)
        self._service = service
        self._functions = frozenset(functions)
        self._text_arrays = frozenset(text_arrays)
        self._mention = re.compile("|".join(sorted({name.split("_")[0] + "_" for name in functions})), re.IGNORECASE)

    def rewrite(
        self, formula: str, kind_of: Callable[[str], NameKind], is_array: bool = False
    ) -> tuple[bool, str | None]:
        """Whether `formula` calls one of our functions, and its new text if it must change."""
        if not self._mention.search(formula):
            return False, None
        tokens = list(_TOKEN.finditer(formula))
        if not any(token["call"] and self._function(token["word"]) for token in tokens):
            return False, None
        parts = _parse(iter(tokens))[0][0]
        if _written(parts) != formula:  # its brackets do not pair up
            return True, None
        bound = self._bind(parts, kind_of)
        text = _written(self._pool_tables(bound) if is_array else bound)
        return True, None if text == formula else text

    def _pool_tables(self, parts: list[_Call | str]) -> list[_Call | str]:
        pooled: list[_Call | str] = []
        for part in parts:
            if isinstance(part, _Call):
                if self._function(part.name) in self._tables:
                    part = _pooled(_written([part]))
                elif _written([part]) != _pooled(_written(part.arguments[-1])):
                    part = part._replace(arguments=[self._pool_tables(argument) for argument in part.arguments])
            pooled.append(part)
        return pooled

    def _bind(
        self, parts: list[_Call | str], kind_of: Callable[[str], NameKind], inside: str = ""
    ) -> list[_Call | str]:
        bound: list[_Call | str] = []
        for part in parts:
            if isinstance(part, _Call):
                arguments = [self._bind(argument, kind_of, part.name) for argument in part.arguments]
                part = part._replace(arguments=arguments)
                if name := self._function(part.name):
                    qualified = f"{self._service}.{name}"
                    part = part._replace(
                        name=part.name if part.name.upper() == qualified.upper() else qualified,
                        arguments=[_protect_argument(argument, kind_of) for argument in arguments],
                    )
                    if name in self._text_arrays and inside.upper() != "CONCATENATE":
                        part = _Call("CONCATENATE", "(", [[part]], ")")
            bound.append(part)
        return bound

    def _function(self, word: str) -> str | None:
        name = _PREFIX.sub("", word, count=1).upper()
        qualifier = self._service.upper() + "."
        name = name[len(qualifier) :] if name.startswith(qualifier) else name
        return name if name in self._functions else None


def _pooled(call: str) -> str:
    return f"IF(ISTEXT({call});CONCATENATE({call});{call})"


def _protect_argument(argument: list[_Call | str], kind_of: Callable[[str], NameKind]) -> list[_Call | str]:
    """The argument in a form in which an empty cell does not become 0."""
    places = [place for place, part in enumerate(argument) if isinstance(part, _Call) or part.strip()]
    if _INTERSECTION.fullmatch(text := _written(argument).strip()):
        return [_guarded(text, may_be_range=True)]
    if not places or any(argument[place] != "+" for place in places[:-1]):
        return argument
    place = places[-1]
    return [*argument[:place], _protect_term(argument[place], kind_of), *argument[place + 1 :]]


def _protect_term(part: _Call | str, kind_of: Callable[[str], NameKind]) -> _Call | str:
    text = _written([part])
    if isinstance(part, str):
        kind = kind_of(text)
        if kind == "cell":
            # Without the brackets, `h:h` would be column H.
            return f"({text}):({text})" if len(text) <= 3 else f"{text}:{text}"
        if cell := _CELL.fullmatch(text):
            return f"{text}:{cell[1]}"
        picks_cells = kind == "formula" or text.endswith("]")  # the latter is part of a table
    else:
        name = part.name.upper().rpartition(".")[2]
        if name in _PASSES_ON_FROM and not _GUARDED.fullmatch(text):
            first = _PASSES_ON_FROM[name]
            passed = [_protect_argument(argument, kind_of) for argument in part.arguments[first:]]
            return part._replace(arguments=part.arguments[:first] + passed)
        if name in _PICKS_VALUES:
            return _guarded(text, may_be_range=False)
        picks_cells = name in _PICKS_CELLS
    return _guarded(text, may_be_range=True) if picks_cells else part


def _guarded(text: str, *, may_be_range: bool) -> str:
    length = f"SUMPRODUCT(LEN({text}))" if may_be_range else f"LEN({text})"
    return f'IF(IFERROR({length};#VALUE!);{text};"")'
