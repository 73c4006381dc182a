"""A list of steel members, each from its designation to its protection and verdict; and the boards that they need."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, cast

from xlthermal.checks.steel.evidence import formula_for
from xlthermal.checks.steel.stock import Stock
from xlthermal.checks.steel.supply import least_from_stock
from xlthermal.checks.verdict import FAIL, INDICATIVE, PASS
from xlthermal.errors import InputError, RangeError, ThermalError
from xlthermal.fire import Fire
from xlthermal.functions.declare import Example, Function, worksheet_function
from xlthermal.functions.fire.arguments import FIRE, MATERIALS, PERIOD, Own
from xlthermal.functions.fire.verdicts import STEEL_VERDICT, verdict
from xlthermal.functions.steel.heating import STEEL_TIME
from xlthermal.functions.steel.products import STEEL_LOADING, in_words
from xlthermal.functions.steel.sections import FAMILY, STEEL_SECTION_FACTOR, STEEL_SHADOW
from xlthermal.functions.steel.strength import STEEL_MEMBER_CRITICAL
from xlthermal.functions.working import Working
from xlthermal.inputs import structural
from xlthermal.inputs.kinds import Argument, Number, Raw, Whole
from xlthermal.inputs.products import BARE, BY_TABLE, Product, Products, product_key, read_products
from xlthermal.inputs.protection import read_loading_tables, read_stock
from xlthermal.inputs.quantity import read_quantity
from xlthermal.inputs.values import Cell, CellError, Rows, as_rows, error_in_input, is_blank, show, single
from xlthermal.materials.model import Material
from xlthermal.record.bounds import LONGEST_TIME
from xlthermal.record.units import NUMBER
from xlthermal.standards.column_tests import SPRAY
from xlthermal.standards.en1993 import STANDARD

UNCHECKED = "CHECK INPUT"
NOTHING = "–"
BOXED_SPRAY = "A spray follows the contour, and this is taken as a box, which needs less. That holds only on a lath."
_ANY_THICKNESS = Stock((1e-4,), applied=True)
_PERIOD = cast(Number, PERIOD.kind)


class Member(NamedTuple):
    """The cells of one row."""

    mark: Cell
    designation: Cell
    member: Cell
    grade: Cell
    length: Cell
    number: Cell
    sides: Cell
    load: Cell
    utilisation: Cell
    critical: Cell
    buckling_length: Cell
    period: Cell
    product: Cell


class Design(NamedTuple):
    """The results for one row, in the units of the sheet."""

    section_factor: float | str = NOTHING
    critical: float | str = NOTHING
    thickness: float | str = NOTHING
    layers: str = NOTHING
    area: float | str = NOTHING
    verdict: str = UNCHECKED
    cautions: str = ""


def unchecked(reason: str) -> Design:
    return Design(cautions=reason)


@dataclass
class _Designer:
    """Takes one member through the worksheet functions, so that it meets the same guards and gets the same answers."""

    products: Products
    fire: Fire
    table: Any
    work: Working
    found: dict[str, Any] = field(default_factory=dict)
    """The results so far, which are shown even if a later step fails."""

    def design(self, row: Member) -> Design:
        try:
            word = self._verdict(row)
        except ThermalError as error:
            kept = {name: self.found[name] for name in ("section_factor", "critical") if name in self.found}
            return unchecked(str(error))._replace(**kept)
        word = INDICATIVE if word == PASS and self.work.cautions else word
        return Design(**self.found, verdict=word, cautions=" ".join(self.work.cautions))

    def _call(self, function: Function, *args: Any) -> Any:
        return function.run(args, self.work, strict=True)

    def _verdict(self, row: Member) -> str:
        for name, cell in zip(row._fields[1:], row[1:], strict=True):
            if isinstance(cell, CellError):
                raise error_in_input(name.replace("_", " "), cell)
        product = self.products.find(row.product)
        form = "contour" if product.material == BARE else product.form
        factor = self.found["section_factor"] = self._call(STEEL_SECTION_FACTOR, row.designation, row.sides, form)
        length = row.length if is_blank(row.buckling_length) else row.buckling_length
        strength = (row.designation, row.member, row.grade, length, row.load, row.utilisation, row.critical)
        critical = self.found["critical"] = self._call(STEEL_MEMBER_CRITICAL, *strength)
        if not is_blank(row.length):
            self.found["area"] = factor * _volume(row)
        if is_blank(row.period):
            raise InputError("period is empty. Give the required period in minutes.")
        duty = (f"{factor!r} 1/m", row.period, f"{critical!r} °C")
        if product.material == BARE:
            self.found |= {"thickness": 0.0, "layers": BARE}
            shadow = self._call(STEEL_SHADOW, row.designation, row.sides, self.fire)
            return self._bare(duty, f"shadow={shadow!r}")
        if product.material == BY_TABLE:
            needed = self._from_table(row, product, duty) / 1000
            self._supply((_stock(product) or Stock((needed,))).layers(needed))
            return PASS
        assert isinstance(product.material, Material)
        if formula_for(product.material) is SPRAY and _is_boxed(row, form):
            self.work.caution(BOXED_SPRAY)
        stock, period = _stock(product) or _ANY_THICKNESS, _PERIOD.read_cell(row.period, "period")
        member = least_from_stock(factor, product.material, self.fire, stock, period, critical)
        self._supply(stock.layers(member.layers[0].thickness))
        return verdict(self.work, member, period, critical)

    def _bare(self, duty: tuple[Any, ...], options: str) -> str:
        word = self._call(STEEL_VERDICT, *duty, self.fire, None, options)
        if word == FAIL:
            lasts = STEEL_TIME(duty[0], duty[2], self.fire, None, f"{options}; duration={LONGEST_TIME} s")
            self.work.caution(f"Bare, it reaches its critical temperature after {lasts:.1f} min. Give it a product.")
        return word

    def _from_table(self, row: Member, product: Product, duty: tuple[Any, ...]) -> float:
        if not self.fire.standard:
            raise InputError(f"fire is {self.fire.name}, and a maker's table holds only for the standard fire.")
        if self.products.tabulated > 1 and "" in read_loading_tables(self.table):
            raise InputError("Several products use the maker's table. Give it a column headed Product.")
        return self._call(STEEL_LOADING, self.table, *duty, product.name, row.designation, row.member)

    def _supply(self, layers: tuple[float, ...]) -> None:
        self.found |= {"thickness": round(sum(layers) * 1000, 9), "layers": in_words(layers)}


def _is_boxed(row: Member, form: Cell) -> bool:
    """A rectangular tube's contour is as good as its box."""
    return product_key(form) == "box" and structural.read_designation(row.designation, "").shape != "rectangular"


def _stock(product: Product) -> Stock | None:
    return None if is_blank(product.stock) else read_stock(product.stock, f"stock of {product.name}")


def _volume(row: Member) -> float:
    """m³ of steel in all the members of this mark."""
    number = 1.0 if is_blank(row.number) else read_quantity(row.number, NUMBER, "number")
    if number < 1 or number != round(number):
        raise RangeError(f"number is {number:g}. Give how many such members there are: a whole number, 1 or more.")
    section = structural.read_designation(row.designation, "designation")
    return section.area * structural.LENGTH.read_cell(row.length, "length") * number


def _read_members(value: Any, name: str) -> list[Member]:
    rows = as_rows(value, name)
    if len(rows[0]) != len(Member._fields):
        columns = ", ".join(Member._fields).replace("_", " ")
        raise InputError(f"{name} has {len(rows[0])} column(s). Give {len(Member._fields)}: {columns}.")
    return [Member(*row) for row in rows]


@worksheet_function(
    FAMILY,
    "For each member of a list: section factor, critical temperature, thickness from stock, layers, area "
    "(m²), verdict and cautions. A row that cannot be read has CHECK INPUT and the reason.",
    [
        Argument(
            "members",
            Whole(_read_members),
            "Rows of mark, designation, member, grade, length, number, sides, load, utilisation, critical temperature, "
            "buckling length, period and product.",
            bare_units="mm, kN or kN·m, °C and min",
        ),
        Argument(
            "products",
            Whole(read_products),
            f'Rows of name; material, "{BY_TABLE}" or "{BARE}"; form (contour or box); and stock.',
            bare_units="mm",
            needs="materials",
        ),
        FIRE,
        Argument("table", Raw(), "The makers' tables, as for STEEL_LOADING.", optional=True),
        MATERIALS,
    ],
    None,
    f"{STANDARD}, 4.2",
    [
        Example(
            '=STEEL_SCHEDULE({"B1","UB 533x210x122","beam","S275","6 m",1,3,352,"","","",30,"bare"},'
            '{"bare","none","contour",""})',
            108,
            "the section factor in a worked example of the SCI",
            2,
        )
    ],
)
def STEEL_SCHEDULE(work: Working, members: list[Member], products: Products, fire: Fire, table: Any, _: Own) -> Rows:
    if work.recording and len(members) > 1:
        raise InputError(f"The working is of one member, but this call has {len(members)}. Give one row.")
    results: Rows = []
    for row in members:
        if all(map(is_blank, row)):
            results.append([""] * len(Design._fields))
            continue
        inner = replace(work, checking=True, warnings=[], cautions=[], inputs=[])
        results.append(list(_Designer(products, fire, table, inner).design(row)))
        for text in inner.warnings:
            (work.caution if text in inner.cautions else work.warn)(text)
    return results


def _column(name: str, help: str) -> Argument:
    return Argument(name, Raw(), help)


@worksheet_function(
    FAMILY,
    'The area of each thickness of one product in a schedule, as text such as "84.0 m² of 15 mm; 12.5 m² of 20 mm".',
    [
        Argument("product", Whole(single), "The product's name."),
        _column("products", "The schedule's column of products."),
        _column("layers", 'Its column of layers, such as "2 x 15 mm".'),
        _column("areas", "Its column of areas (m²). A row without one is left out."),
    ],
    None,
    "Arithmetic",
    [
        Example(
            '=STEEL_TAKEOFF("A",{"A";"B";"A"},{"2 x 15 mm";"20 mm";"15 mm"},{10;5;4})', "24.0 m² of 15 mm", "by hand"
        )
    ],
)
def STEEL_TAKEOFF(work: Working, product: Cell, products: Any, layers: Any, areas: Any) -> str:
    columns = [[cell for row in as_rows(column) for cell in row] for column in (products, layers, areas)]
    if len(set(map(len, columns))) > 1:
        raise InputError("products, layers and areas have different numbers of cells. Give columns of one length.")
    totals: defaultdict[float, float] = defaultdict(float)
    for named, text, area in zip(*columns, strict=True):
        if isinstance(area, CellError):
            raise error_in_input("areas", area)
        if isinstance(area, (int, float)) and product_key(named) == product_key(product) and text != BARE:
            for run in str(text).split(" + "):
                count, _, size = run.rpartition(" x ")
                if not (count or "1").isdigit():
                    raise InputError(f'layers has {show(text)}. Write it like "2 x 15 mm + 12.5 mm".')
                totals[read_stock(size, "layers").sizes[0]] += int(count or 1) * area
    return "; ".join(f"{area:.1f} m² of {size * 1000:g} mm" for size, area in sorted(totals.items())) or NOTHING
