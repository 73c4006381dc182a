"""The arguments of one call, as expressions for a native formula.

A native formula refuses what the live function refuses. It cannot read text, so where the live function would read
new text (a unit, a material's name) a flag fails and the result is stale.
"""

import math
from collections.abc import Callable
from typing import Any

from xlthermal.functions import FUNCTIONS
from xlthermal.inputs.kinds import Number
from xlthermal.inputs.values import OMITTED, is_blank
from xlthermal.workbook.address import Area
from xlthermal.workbook.comparison import all_agree
from xlthermal.workbook.engine.values import as_rows, significant
from xlthermal.workbook.export.checks import Checks
from xlthermal.workbook.export.site import Site, is_ours
from xlthermal.workbook.export.values_sheet import NotNative, ValuesSheet
from xlthermal.workbook.parser import parse
from xlthermal.workbook.syntax import Binary, Call, Constant, Node, Omitted, Unary, literal, unparse, walk

_LONGEST_INLINE = 60
_DEPEND_ON_THEIR_CELL = ("ROW", "COLUMN", "INDIRECT", "SINGLE")


def figure(number: float) -> str:
    text = literal(significant(number))
    return f"({text})" if number < 0 else text


class NativeCall:
    def __init__(
        self, site: Site, call: Call, checks: Checks, values: ValuesSheet, rewrite: Callable[[Node], Node]
    ) -> None:
        self.site, self.checks, self.values = site, checks, values
        self.function = FUNCTIONS[call.name]
        names = [argument.name for argument in self.function.arguments]
        if len(call.arguments) > len(names):
            raise NotNative
        self.nodes: dict[str, Node] = dict.fromkeys(names, Omitted()) | dict(zip(names, call.arguments, strict=False))
        self.given: dict[str, Any] = dict.fromkeys(names, OMITTED) | dict(
            zip(names, site.arguments(call), strict=False)
        )
        self.flags: set[int] = set()
        self.is_array = False
        self._arguments = dict(zip(names, self.function.arguments, strict=True))
        self._rewrite = rewrite
        self._mode = site.mode(call)
        self._numbers: list[str] = []
        self._limits: list[str] = []

    def read(self, name: str, value: Any = OMITTED) -> Any:
        """An argument as the live function takes it; or `value` in its place."""
        argument = self._arguments[name]
        return argument.kind.read(argument, self.given[name] if value is OMITTED else value)

    def rewritten(self, name: str) -> Node:
        """The argument, with any of our calls inside it replaced."""
        return self._rewrite(self.nodes[name])

    def pin(self, name: str, *, numbers_free: bool = False) -> None:
        """The formula holds only while this argument stays as it is."""
        self.flags |= self.site.watch(self.checks, self.nodes[name], numbers_free=numbers_free)

    def is_absent(self, name: str) -> bool:
        """Whether an optional argument is left out or empty, in which case it must stay so."""
        absent = all(is_blank(cell) for row in as_rows(self.given[name]) for cell in row)
        if absent:
            if isinstance(self.given[name], list):
                raise NotNative
            self.pin(name)
        return absent

    def number(self, name: str, kind: Number | None = None, *, rises_from: str = "") -> str:
        """An expression for a numeric argument, in the unit of a bare number."""
        argument = self._arguments[name]
        kind = kind or argument.kind  # type: ignore[assignment]
        assert isinstance(kind, Number)
        scale = kind.quantity.scale
        if argument.optional and self.is_absent(name):
            return figure(argument.default / scale)

        if argument.optional and not isinstance(self.nodes[name], Constant):  # emptied, it would take its default
            far = self.portable(self.rewritten(name), self.given[name])
            test = f'AND(IFERROR({far}<>"",TRUE))'
            self.flags.add(self.checks.condition(f"{far.replace('$', '')} is not empty", test, array=True))

        def convert(cell: Any) -> str:
            si = kind.read_cell(cell, name)
            size, is_rise = si if isinstance(si, tuple) else (si, False)
            return f"({rises_from}+{figure(size)})" if is_rise else figure(size / scale)

        text, raw = self.reading(name, convert, kind.quantity.unit)
        if raw:
            bounds = ((">=", kind.least), (">", kind.above), ("<=", kind.most))
            limits = [f"{raw}{sign}{literal(significant(si / scale))}" for sign, si in bounds if math.isfinite(si)]
            if guard := kind.quantity.guard:
                bare = ((">=", guard.low), ("<=", guard.high))
                limits += [f"{raw}{sign}{literal(bound)}" for sign, bound in bare if 0 < bound < math.inf]
            self._limits += limits if raw == text else [f"IF(ISNUMBER({raw}),{limit},TRUE)" for limit in limits]
        return text

    def reading(self, name: str, convert: Callable[[Any], str], unit: str) -> tuple[str, str]:
        """Expressions for an argument's number and for the argument as typed; the second is "" for a constant."""
        node, value = self.nodes[name], self.given[name]
        if isinstance(node, Omitted):
            raise NotNative
        if isinstance(node, Constant) or (isinstance(node, Unary) and isinstance(node.operand, Constant)):
            return convert(value), ""
        self.is_array |= isinstance(value, list)
        if isinstance(area := self.site.evaluate(node, self._mode), Area) and area.size != sum(
            map(len, as_rows(value))
        ):
            raise NotNative  # a whole column
        rewritten = self.rewritten(name)
        raw = f"({unparse(rewritten)})" if isinstance(rewritten, Binary | Unary) else unparse(rewritten)
        if any(isinstance(cell, str) and cell for row in as_rows(value) for cell in row):
            if isinstance(value, list) or len(value) > 255:
                raise NotNative
            text = self._worded(name, rewritten, convert(value), unit)
        else:
            text = raw
            if _may_be_text(node):
                far = self.portable(rewritten, value)
                test = f'AND(IF(ISTEXT({far}),{far}="",TRUE))'
                self.flags.add(
                    self.checks.condition(f"{far.replace('$', '')} holds no text", test, array=self.is_array)
                )
            if len(raw) > _LONGEST_INLINE and isinstance(value, float):
                label = f"{name} for {self.site.where}"
                text = raw = self.values.cell(label, self.portable(rewritten, value), unit, unparse(node)[:250])
        self._numbers.append(text)
        return text, raw

    def require_number(self, expression: str) -> None:
        """The result is #VALUE! unless this is a number."""
        self._numbers.append(expression)

    def require(self, condition: str) -> None:
        """The result is #NUM! unless this holds."""
        self._limits.append(condition)

    def portable(self, node: Node, value: Any) -> str:
        """An expression for use on another sheet, where it must come to the same `value`."""
        text = unparse(self.site.portable(node))
        if any(isinstance(part, Call) and part.name in _DEPEND_ON_THEIR_CELL for part in walk(node)):
            raise NotNative
        if not all_agree(self.values.sheet.evaluate(text), value):
            raise NotNative
        return f"({text})" if isinstance(node, Binary | Unary) else text

    def finish(self, equation: str) -> str:
        """The equation inside its checks. AND and COUNT would reduce an array, so there products are used."""
        limits, numbers = list(dict.fromkeys(self._limits)), list(dict.fromkeys(self._numbers))
        if limits:
            test = "*".join(f"({limit})" for limit in limits) if self.is_array else f"AND({','.join(limits)})"
            equation = f"IF({limits[0] if len(limits) == 1 else test},{equation},#NUM!)"
        if numbers:
            tests = [f"ISNUMBER({number})" for number in numbers]
            test = "*".join(tests) if self.is_array or len(tests) == 1 else f"AND({','.join(tests)})"
            equation = f"IF({test},{equation},#VALUE!)"
        return self.checks.guarded(equation, self.flags)

    def _worded(self, name: str, node: Node, converted: str, unit: str) -> str:
        """A cell that follows the argument if it becomes a number, and otherwise holds what its text meant."""
        value = self.given[name]
        far = self.portable(node, value)
        label = f"{far.replace('$', '')}, given as {literal(value)}"
        test = f"IF(ISTEXT({far}),EXACT({far},{literal(value)}),ISNUMBER({far}))"
        self.flags.add(self.checks.condition(f"{label}, is that or a number", test))
        meant = unparse(self.site.portable(parse(converted)))
        return self.values.cell(label, f"IF(ISNUMBER({far}),{far},{meant})", unit, "The input as a plain number")


def _may_be_text(node: Node) -> bool:
    if isinstance(node, Binary | Unary):
        return node.operator not in ("-", "*", "/", "^", "%") and not (
            isinstance(node, Binary) and node.operator == "+"
        )
    return not (isinstance(node, Call) and is_ours(node) and FUNCTIONS[node.name].returns)
