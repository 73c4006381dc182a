"""Rewriting a workbook's formulas so that they need no add-in and cannot show a stale result."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from xlthermal.errors import Refusal, ThermalError
from xlthermal.functions import FUNCTIONS
from xlthermal.functions.working import Working
from xlthermal.inputs.values import Cell, CellError, Rows
from xlthermal.workbook.address import LAST_ROW, Area
from xlthermal.workbook.book import DefinedName, Formula
from xlthermal.workbook.comparison import all_agree
from xlthermal.workbook.engine.builtins import BUILTINS
from xlthermal.workbook.engine.evaluator import Mode
from xlthermal.workbook.engine.values import as_rows
from xlthermal.workbook.export import copies
from xlthermal.workbook.export.added_sheet import Target
from xlthermal.workbook.export.checks import STALE, Checks, Flags
from xlthermal.workbook.export.equations import EQUATIONS
from xlthermal.workbook.export.inlining import is_lambda, written_out
from xlthermal.workbook.export.native_call import NativeCall
from xlthermal.workbook.export.site import Site, calls_ours, is_ours, moves_with_its_cell
from xlthermal.workbook.export.values_sheet import NotNative, ValuesSheet
from xlthermal.workbook.parser import MAX_FORMULA_LENGTH, FormulaError, parse
from xlthermal.workbook.precedents import (
    Graph,
    areas_read,
    formulas_in,
    tables_read,
    through_names,
)
from xlthermal.workbook.syntax import (
    Binary,
    Brackets,
    Call,
    Constant,
    Name,
    Node,
    Reference,
    Unary,
    children,
    map_children,
    unparse,
    walk,
)

_HIDES_ERRORS = re.compile(r"IFERROR|IS\w+|ERROR\.TYPE|LET|SUBTOTAL|COUNT\w*|\w+IFS?|MATCH|.?LOOKUP|RANK.*")
_OURS = re.compile("|".join(FUNCTIONS), re.IGNORECASE)
_TAKE_A_REFERENCE = ("INDEX", "VLOOKUP", "HLOOKUP", "ROWS", "COLUMNS", "SUM", "MIN", "MAX", "AVERAGE", "COUNT")
_BRANCHING = ("IF", "IFNA", "CHOOSE")
_MOST_LOOSE_FLAGS = 12
_LONGEST_NATIVE = 4000


@dataclass
class ExportedCall:
    """`is_used` is False on a branch that its formula does not take."""

    where: str
    home: Area
    call: Call
    arguments: list[object]
    result: Cell | Rows
    work: Working
    native: bool
    is_used: bool


@dataclass
class Rewritten:
    """A formula or a defined name before and after. `as_array` means that it now needs array evaluation."""

    original: str
    text: str = ""
    as_array: bool = False
    calls: list[ExportedCall] = field(default_factory=list)
    flags: set[int] = field(default_factory=set)


class Rewriter:
    def __init__(self, target: Target, graph: Graph, checks: Checks, values: ValuesSheet) -> None:
        self.formulas: dict[Formula, Rewritten] = {}
        self.names: dict[DefinedName, Rewritten] = {}
        self.ours = graph.calling(FUNCTIONS)
        self._target, self._book, self._graph = target, target.book, graph
        self._checks, self._values = checks, values
        self._tables_of_calls = {
            table for table in self._book.tables.values() if any(table.area.overlap(f.area) for f in self.ours)
        }
        self._rests_on: dict[Formula | Area, Flags] = {}
        self.verdict = self._find_verdict()
        self._verdict_rests_on = Flags()
        self._binding = graph.calling({"LET", "LAMBDA"}) & self.ours
        self._names_call_ours = any(_OURS.search(name.text) for name in self._book.names.values())
        self._tied: set[Formula] = set()
        self._holds_tied: dict[Area, bool] = {}

    def run(self, reserved: Area | None = None) -> None:
        """`reserved` is a cell that will read the status."""
        for group, is_circle in self._graph.in_order():
            if is_circle:
                self._enter_circle(group)
            for formula in group:
                self._rewrite_formula(formula)
        runs = list(copies.watch_for_copies(self._book, self._checks, self._tied, reserved))
        if self.verdict:  # it answers to every result but those that read it in turn, which would make a circle
            others = self._graph.areas.keys() - self._graph.downstream([self.verdict])
            flags = set(self._verdict_rests_on).union(*(self._rests_on[formula] for formula in others))
            flags |= {flag for flag, run in runs if run <= others}
            self._checks.settle(min(self._rests_on[self.verdict]), flags)
        for name in list(self._book.names.values()):
            try:
                if calls_ours(parse(name.text)):
                    self._rewrite_name(name)
            except FormulaError:
                continue  # no formula uses it, and the search for calls that remain covers it

    def _find_verdict(self) -> Formula | None:
        """The cell named `verdict`, which says STALE where other cells show an error."""
        home = Area.cell(next(iter(self._book.sheets.values())).name, 1, 1)
        name = Name(None, "verdict")
        areas = areas_read(self._target.calculator, name, home) if self._book.name("verdict", None) else []
        found = formulas_in(self._book, areas[0]) if len(areas) == 1 else []
        return found[0] if len(found) == 1 and found[0].kind == "cell" else None

    def _enter_circle(self, group: list[Formula]) -> None:
        """Formulas whose ranges take in each other, though their values need not, all rest on the same flags."""
        for formula in group:
            if formula in self.ours:
                raise Refusal(
                    f"{formula.anchor} reads a range that depends on its own result, so a change to its inputs "
                    "could not be detected. Make the range smaller."
                )
        read = {
            other for formula in group for area in self._graph.areas[formula] for other in self._graph.formulas[area]
        }
        self._rests_on |= dict.fromkeys(group, self._merged(self._rests_on.get(other, Flags()) for other in read))

    def _rewrite_formula(self, formula: Formula) -> None:
        upstream = self._merged(map(self._area_flags, self._graph.areas[formula]))
        self._rests_on[formula] = upstream
        original = self._graph.trees[formula]
        sizes = self._size_flags(original, formula.area, formula in self.ours)
        sizes |= {self._checks.range_size(area) for area in self._graph.areas[formula] if self._is_list(area)}
        if not formula.text or not (upstream or sizes or formula in self.ours or formula is self.verdict):
            return
        where = str(formula.area)
        tree = written_out(self._book, original, formula.area, where) if formula in self._binding else original
        mode = Mode.CELL if formula.kind == "cell" else Mode.ARRAY
        done = Rewritten(formula.written() if formula in self.ours else unparse(original), flags=set(sizes))
        reached = self._target.reached.get(formula, {}) if self._target.reached and tree is original else None
        site = Site(self._target, where, formula.area, mode, tree, reached)
        site.may_read_verdict = bool(self.verdict and any(map(self.verdict.area.overlap, self._graph.areas[formula])))
        done.text = unparse(self._rewrite(site, tree, done, guard=formula is not self.verdict))
        done.text = self._checks.guarded(done.text, sizes)
        done.as_array = _needs_array_formula(tree, done.calls)
        self._rests_on[formula] = self._merged([upstream, frozenset(done.flags)])
        if formula is self.verdict:
            self._verdict_rests_on = self._rests_on[formula]
            self._rests_on[formula] = frozenset([self._checks.reserve("The checks that the verdict waits on all hold")])
            done.text = self._checks.guarded(done.text, self._rests_on[formula], '"STALE"')
        if self._would_mislead_if_copied(done, formula.area):
            done.text = copies.tied_to_its_cell(self._book, formula.area, done.text)
            self._tied.add(formula)
        if len(done.text) > MAX_FORMULA_LENGTH:
            raise Refusal(f"{formula.anchor} would be too long for Excel once exported. Split it over several cells.")
        if done.text != done.original:
            self.formulas[formula] = done

    def _would_mislead_if_copied(self, done: Rewritten, home: Area) -> bool:
        self_contained = all(call.native for call in done.calls) and not any(
            sheet.name in done.text for sheet in (self._checks.sheet, self._values.sheet)
        )
        return not self_contained and copies.reads_relative_cells(self._book, [c.call for c in done.calls], home)

    def _is_list(self, area: Area) -> bool:
        """Whether a range runs down tied formulas, so that a copy of one could be inserted in it."""
        if not 1 < area.height < LAST_ROW:
            return False
        if area not in self._holds_tied:
            self._holds_tied[area] = not self._tied.isdisjoint(self._graph.formulas[area])
        return self._holds_tied[area]

    def _size_flags(self, tree: Node, home: Area, is_ours: bool) -> set[int]:
        """An export cannot follow a table that grows, if our functions read it or fill one of its columns."""
        tables = tables_read(self._book, tree, home)
        return {self._checks.table_size(table) for table in tables if is_ours or table in self._tables_of_calls}

    def _rewrite_name(self, name: DefinedName) -> Rewritten:
        if name not in self.names:
            home = Area.cell(name.sheet or next(iter(self._book.sheets.values())).name, 1, 1)
            if is_lambda(parse(name.text)):  # each formula that calls it has had it written out
                return self.names.setdefault(name, Rewritten(name.text, STALE))
            tree = written_out(self._book, parse(name.text), home, f"The name {name.name}")
            if any(map(moves_with_its_cell, through_names(self._book, tree, home))):
                raise Refusal(
                    f"The name {name.name} calls our functions on cells relative to the one that uses it. "
                    "Move the call into the cells, or make its references absolute."
                )
            done = self.names[name] = Rewritten(name.text)
            site = Site(self._target, f"The name {name.name}", home, Mode.ARRAY, tree)
            done.text = unparse(self._rewrite(site, tree, done))
        return self.names[name]

    def _rewrite(self, site: Site, node: Node, done: Rewritten, *, guard: bool = True) -> Node:
        """Replace our calls and, with `guard`, make a function that would hide a stale result give an error itself.

        A guard goes round the outermost function that is not a branch, because an IF inside SUMPRODUCT and its
        like would change how Excel evaluates their arrays.
        """
        if isinstance(node, Constant) or (isinstance(node, Reference) and not site.may_read_verdict):
            return node
        if isinstance(node, Call) and is_ours(node):
            return self._replace(site, node, done)
        if isinstance(node, Name):
            done.flags |= self._own_flags(site, node, done)
        if (isinstance(node, Call) and node.name in _BRANCHING) or isinstance(node, Binary | Unary | Brackets):
            return map_children(node, lambda child: self._rewrite(site, child, done, guard=guard))
        if isinstance(node, Call) and node.name == "IFERROR" and len(node.arguments) == 2:
            tried, fallback = node.arguments
            arguments = self._rewrite(site, tried, done, guard=False), self._rewrite(site, fallback, done, guard=guard)
            result: Node = replace(node, arguments=arguments)
            node = replace(node, arguments=(tried,))
        else:
            result = map_children(node, lambda child: self._rewrite(site, child, done, guard=False))
        return self._checks.guarded_tree(result, self._hidden_flags(site, node, done)) if guard else result

    def _hidden_flags(self, site: Site, node: Node, done: Rewritten) -> Flags:
        """The flags of whatever lies where an error would go unnoticed, and of the verdict, which gives none."""
        flags: set[int] = set()
        if site.may_read_verdict and self.verdict in self._rests_on:
            areas = areas_read(self._target.calculator, node, site.home)
            if self.verdict and any(map(self.verdict.area.overlap, areas)):
                flags |= self._rests_on[self.verdict]
        for part in through_names(self._book, node, site.home):
            if isinstance(part, Call) and _may_hide_errors(part):
                for argument in part.arguments[:1] if part.name == "IFERROR" else part.arguments:
                    if isinstance(argument, Constant):
                        continue
                    flags.update(*map(self._area_flags, areas_read(self._target.calculator, argument, site.home)))
                    flags |= self._own_flags(site, argument, done)
                if part is node:  # all that lies within it has now been taken in
                    break
        return frozenset(flags)

    def _own_flags(self, site: Site, node: Node, done: Rewritten) -> set[int]:
        """The flags of the calls in an expression and in the names that it uses."""
        flags = set(done.flags) if calls_ours(node) else set()
        for part in through_names(self._book, node, site.home) if self._names_call_ours else ():
            name = self._book.name(part.name, part.sheet or site.home.sheet) if isinstance(part, Name) else None
            if name and calls_ours(parse(name.text)):
                flags |= self._rewrite_name(name).flags
        return flags

    def _replace(self, site: Site, call: Call, done: Rewritten) -> Node:
        if (key := unparse(call)) in site.replaced:
            return site.replaced[key]
        result = site.result(call)
        text = self._native(site, call, result, done)
        arguments, is_used = site.arguments(call), site.is_used(call)
        work = self._target.log.working(call.name, arguments)
        done.calls.append(ExportedCall(site.where, site.home, call, arguments, result, work, bool(text), is_used))
        if text:
            node = _parsed(site, text)
        else:
            flags = site.watch(self._checks, call)
            done.flags |= flags
            node = self._checks.guarded_tree(parse(self._checks.store(site.where, call.name, result, flags)), flags)
        return site.replaced.setdefault(key, Brackets(node) if isinstance(node, Binary | Unary) else node)

    def _native(self, site: Site, call: Call, result: Cell | Rows, done: Rewritten) -> str:
        """A native formula for the call, if it has one and that gives the live result; otherwise ""."""
        if call.name not in EQUATIONS or site.may_outgrow_its_cells(call):
            return ""
        try:
            native = NativeCall(site, call, self._checks, self._values, lambda node: self._rewrite(site, node, done))
            text = native.finish(EQUATIONS[call.name](native))
            mode = Mode.ARRAY if native.is_array else site.mode(call)
            if len(text) > _LONGEST_NATIVE or not all_agree(site.result(parse(text), mode), result):
                return ""
        except (NotNative, ThermalError, FormulaError, Refusal):
            return ""
        done.flags |= native.flags
        return text

    def _area_flags(self, area: Area) -> Flags:
        if area not in self._rests_on:
            inside = self._graph.formulas[area] if area in self._graph.formulas else formulas_in(self._book, area)
            self._rests_on[area] = self._merged(self._rests_on.get(formula, Flags()) for formula in inside)
        return self._rests_on[area]

    def _merged(self, sets: Iterable[Flags]) -> Flags:
        flags = Flags().union(*sets)
        return flags if len(flags) <= _MOST_LOOSE_FLAGS else frozenset([self._checks.together(flags)])


def _may_hide_errors(call: Call) -> bool:
    return not is_ours(call) and (call.name not in BUILTINS or bool(_HIDES_ERRORS.fullmatch(call.name)))


def _needs_array_formula(tree: Node, calls: list[ExportedCall]) -> bool:
    """An ordinary formula takes one cell of a replaced array, unless a stored range goes straight to a function."""
    for entry in (entry for entry in calls if isinstance(entry.result, list)):
        parents = [node for node in walk(tree) if entry.call in children(node)]
        direct = all(isinstance(node, Call) and node.name in _TAKE_A_REFERENCE for node in parents)
        errors = any(isinstance(cell, CellError) for row in as_rows(entry.result) for cell in row)
        if entry.native or errors or not (parents and direct):
            return True
    return False


def _parsed(site: Site, text: str) -> Node:
    try:
        return parse(text)
    except FormulaError as reason:
        raise Refusal(f"{site.where} cannot be exported: {reason}. Split it over several cells.") from None
