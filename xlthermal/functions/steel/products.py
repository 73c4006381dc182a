"""Protection as it is bought: a thickness from a maker's table, and the boards that make it up."""

from typing import Any

from xlthermal.checks.steel.loading import LoadingTable
from xlthermal.checks.steel.sections import HeatedSection
from xlthermal.checks.steel.stock import Stock, in_words
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.elementwise import each
from xlthermal.functions.steel.heating import SECTION_FACTOR
from xlthermal.functions.steel.sections import FAMILY
from xlthermal.functions.working import Working
from xlthermal.geometry.profiles import SteelSection
from xlthermal.inputs import structural
from xlthermal.inputs.kinds import Argument, Number, Whole
from xlthermal.inputs.loading_table import read_loading_tables
from xlthermal.inputs.products import chosen_table, product_key
from xlthermal.inputs.protection import read_stock
from xlthermal.inputs.values import show, single
from xlthermal.record import units

THICKNESS = Argument("thickness", Number(units.LENGTH, least=0.0), "The thickness that is needed (mm).")
STOCK = Argument(
    "stock",
    Whole(read_stock),
    'Thicknesses of board (mm), as a range or as "12.5; 15; 20"; or "step 1 mm from 8 mm" for a spray or a coating.',
    bare_units="mm",
)


@worksheet_function(
    FAMILY,
    "Thickness from a product's assessed table (mm), read on the safe side and never interpolated.",
    [
        Argument(
            "table",
            Whole(read_loading_tables),
            "A list headed period, section factor, temperature and thickness; or grids of section factor (down) "
            'against temperature or period (across), with the other in the corner, such as "R 60"; or grids of '
            "limiting section factors.",
            bare_units="min, 1/m, °C and mm",
        ),
        SECTION_FACTOR,
        Argument("time", Number(units.PERIOD, above=0.0), "Required period in the standard fire (min)."),
        Argument("target", structural.CRITICAL, "Critical temperature of the steel (°C)."),
        Argument(
            "product",
            Whole(lambda value, name: show(single(value, name)).strip('"')),
            "Which product, if the table has a column headed product.",
            optional=True,
        ),
        Argument(
            "designation",
            Whole(lambda value, name: structural.read_designation(single(value, name), name)),
            "The section, for a caution if the table's title is for another shape.",
            optional=True,
        ),
        Argument(
            "member",
            Whole(lambda value, name: product_key(single(value, name))),
            "beam or column, for a caution if the table's title is for the other.",
            optional=True,
        ),
        Argument(
            "sides",
            Whole(lambda value, name: int(structural.SIDES.read_cell(single(value, name), name))),
            "3 or 4, for a caution if the table's title is for the other.",
            optional=True,
        ),
    ],
    units.LENGTH,
    "The product's assessed table, as the user gives it",
    [
        Example(
            '=STEEL_LOADING({"R 60",500,550;100,0.9,0.7;150,1.3,1.1},120,60,540)',
            1.3,
            "a made-up table, read by eye at 150 1/m and 500 °C",
        )
    ],
    elementwise=True,
)
def STEEL_LOADING(
    work: Working, tables: dict[str, LoadingTable], heated: HeatedSection, time: float, target: float,
    product: str | None, section: SteelSection | None, member: str | None, sides: int | None,
) -> float:  # fmt: skip
    table, sides = chosen_table(tables, product), sides or (heated.sides if heated.profile else None)
    return table.thickness(work, heated.factor(work), time, target, section or heated.profile, member, sides)


@worksheet_function(
    FAMILY,
    "A thickness rounded up to stock (mm): the fewest boards, and of those the thinnest.",
    [THICKNESS, STOCK],
    None,
    "Arithmetic",
    [Example('=STEEL_STOCK(26,"12.5; 15; 25")', 27.5, "by hand: 15 + 12.5")],
    elementwise=True,
)
def STEEL_STOCK(work: Working, thickness: float, stock: Stock) -> float:
    layers = stock.layers(thickness)
    work.step("layers", "", in_words(layers))
    return round(sum(layers) * 1000, 9)


@worksheet_function(
    FAMILY,
    'The layers that STEEL_STOCK chooses, as text such as "2 x 15 mm".',
    [THICKNESS, STOCK],
    None,
    "Arithmetic",
    [Example('=STEEL_BOARDS(28,"12.5; 15; 25")', "2 x 15 mm", "by hand")],
)
def STEEL_BOARDS(work: Working, thickness: Any, stock: Stock) -> Any:
    return each(lambda needed: in_words(stock.layers(needed)), thickness)


@worksheet_function(
    FAMILY,
    "The number of layers that STEEL_STOCK chooses. A spray or a coating is one.",
    [THICKNESS, STOCK],
    units.NUMBER,
    "Arithmetic",
    [Example('=STEEL_LAYERS(28,"12.5; 15")', 2, "by hand")],
    elementwise=True,
)
def STEEL_LAYERS(work: Working, thickness: float, stock: Stock) -> float:
    layers = stock.layers(thickness)
    work.step("layers", "", in_words(layers))
    return len(layers)
