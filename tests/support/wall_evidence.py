"""Walls against fire tests and code tables. Each function takes a reader of the files of published values."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from tests.support import fire_published
from xlthermal import functions as fn
from xlthermal.checks.insulation.check import CLASSES
from xlthermal.inputs.section import read_section
from xlthermal.inputs.values import OMITTED

ISO, ASTM = "ISO 834", "ASTM E119"
Reader = Callable[[str], list[dict[str, str]]]


class Case(NamedTuple):
    group: str
    description: str
    reference: float
    """Minutes."""
    predicted: float
    beyond: str
    """The verdict for the first class above the reference."""
    measured: bool
    """False for a code table or a rating, which is a time that tested walls lasted at least."""
    fitted: bool
    """Whether a property was chosen after seeing this case."""
    rating: float
    """The highest class for which a bare cell says that it holds."""
    spare: float | None
    """By how many mm the thickness that a bare cell asks for exceeds the reference's; None if it gives none."""

    @property
    def ratio(self) -> float:
        return self.predicted / self.reference

    @property
    def is_unsafe(self) -> bool:
        return self.rating > self.reference or (self.spare or 0) < -0.02


def _case(
    group, section, minutes, fire, *, measured=False, fitted=False, target=OMITTED, depth=OMITTED, label="", **rest
):
    minutes = float(minutes)
    options, layer = rest.get("options", ""), rest.get("layer", 1)
    predicted = fn.FIRE_TIME(section, fire, target, depth, f"duration=1000; extrapolate=yes; {options}")
    above = next(period for period in CLASSES if period > minutes)
    beyond = str(fn.evaluate("FIRE_VERDICT", [section, above, fire, target, depth, options]))
    holds = [
        each for each in CLASSES if fn.evaluate("FIRE_HOLDS", [section, each, fire, target, depth, options]) is True
    ]
    rating = fn.evaluate("FIRE_RATING", [section, fire, options]) if depth is OMITTED else None
    asked = fn.evaluate("FIRE_THICKNESS", [section, minutes, layer, fire, target, depth, options]) if layer else None
    spare = asked - read_section(section).layers[layer - 1].thickness * 1e3 if isinstance(asked, float) else None
    rating = max([0, *holds, *[rating] * isinstance(rating, float)])
    return Case(group, label or section, minutes, predicted, beyond, measured, fitted, rating, spare)


# The IBC's row, our group, the material to use, and the rows to which that material was fitted.
_IBC = {
    "concrete_siliceous": ("Siliceous concrete, IBC", "siliceous concrete", ()),
    "concrete_carbonate": ("Carbonate concrete, IBC", "carbonate concrete", ()),
    "concrete_sand_lightweight": ("Sand-lightweight concrete, IBC", "EN 1994 lightweight concrete", CLASSES),
    "concrete_lightweight": ("Lightweight concrete, IBC", "EN 1994 lightweight concrete", CLASSES),
    "clay_solid": ("Clay masonry, IBC", "brick", (240,)),
    "clay_hollow_unfilled": ("Clay masonry, IBC", "clay masonry", ()),
    "clay_hollow_filled": ("Clay masonry, IBC", "filled clay masonry", ()),
    "block_gravel": ("Dense block, IBC", "dense block", (240,)),
    "block_limestone": ("Dense block, IBC", "dense block", ()),
    "block_expanded_clay": ("Lightweight block, IBC", "lightweight block", (240,)),
    "block_pumice": ("Lightweight block, IBC", "lightweight block", ()),
}


def concrete_and_masonry(read: Reader) -> Iterator[Case]:
    for row in read("en1992_table5_8_slab_thickness"):
        yield _case("Plain `concrete`, EN 1992-1-2", f"{row['min_thickness_mm']} mm concrete", row["REI_min"], ISO)
        slab = f"{row['min_thickness_mm']} mm siliceous concrete"
        yield _case("Siliceous concrete, EN 1992-1-2", slab, row["REI_min"], ISO)
    for row in read("ibc_equivalent_thickness"):
        group, material, fitted = _IBC[row["material"]]
        inches, minutes = row["equivalent_thickness_in"], int(row["rating_min"])
        label = f"{inches} in, {row['material'].replace('_', ' ')}"
        yield _case(group, f"{inches} in {material}", minutes, ASTM, fitted=minutes in fitted, label=label)
        if row["material"] == "concrete_siliceous":
            yield _case("Plain `concrete` as siliceous, IBC", f"{inches} in concrete", minutes, ASTM)
    rows = read("aac_en1996_ei")
    for row in rows:
        wall, plaster = f"{row['thickness_mm']} mm AAC", "10 mm gypsum plaster"
        # Where two rows have one class, only the thinner is the least thickness for it.
        is_least = row is next(each for each in rows if each["bare_lower_min"] == row["bare_lower_min"])
        yield _case("AAC, EN 1996-1-2", wall, row["bare_lower_min"], ISO, layer=1 if is_least else None)
        label = f"{wall}, plastered"
        yield _case(
            "AAC, EN 1996-1-2", f"{plaster} + {wall} + {plaster}", row["plastered_lower_min"], ISO, label=label, layer=2
        )


def gypsum(read: Reader) -> Iterator[Case]:
    for row in read("gypsum_finish_ratings"):
        boards = f"{row['layers']} x {row['layer_thickness_in']} in"
        yield _case(
            "Gypsum linings, finish ratings", f"{boards} gypsum board + 89 mm softwood", row["finish_rating_min"], ASTM,
            measured=True, target="rise 139 K", depth="after 1", label=f"{boards}, {row['design']}",
        )  # fmt: skip
    for row in read("gypsum_stud_walls"):
        inches, ordinary = row["board_each_side_in"] or "0.625", row["board"] == "ordinary wallboard"
        board = f"{inches} in {'plasterboard' if ordinary else 'gypsum board'}"
        measured = row["kind"].startswith("measured")
        yield _case(
            "Empty stud walls", f"{board} + 90 mm cavity + {board}", row["time_min"], ASTM, measured=measured,
            label=f"{inches} in {'ordinary' if ordinary else 'fire-rated'} board, {row['source']}",
        )  # fmt: skip
    (test,) = fire_published.GYPSUM_TIME.values
    yield _case(
        "One gypsum board", "12 mm gypsum board", test.reference, fire_published.GYPSUM_FACE, measured=True,
        options=fire_published.GYPSUM_OPTIONS,
    )  # fmt: skip


def timber(read: Reader) -> Iterator[Case]:
    for row in read("clt_char_depths"):
        falls = row["adhesive"] == "PUR"
        panel = f"280 mm CLT ({'ply=35' if falls else 'delaminates=no'})"
        depth = float(row["char_depth_mm"])
        yield _case(
            "CLT, time to the measured char depth", panel, row["time_min"], ISO, measured=True, target=300, depth=depth,
            fitted=falls, layer=None, label=f"{depth:g} mm of char, {row['adhesive']} glue",
        )  # fmt: skip


def stone_wool(read: Reader) -> Iterator[Case]:
    """The catalogue's wool is at most 100 kg/m³. Two samples never reached the limit, and so have no time."""
    for row in read("stonewool_tests"):
        if row["time_rise_140K_min"]:
            density, binder = float(row["density_kg_m3"]), float(row["binder_mass_pct"])
            group = f"Stone wool, binder {'up to 2.1' if binder <= 2.1 else 'over 6'} %"
            section = f"1 mm steel + {row['thickness_mm']} mm stone wool (density={min(density, 100)})"
            label = f"{row['thickness_mm']} mm, {density:g} kg/m³, {binder:g} % binder"
            yield _case(group, section, row["time_rise_140K_min"], ISO, measured=True, label=label, layer=2)


LININGS = {
    **dict.fromkeys(("12.5 mm gypsum board", "15 mm gypsum board", "2 x 12.5 mm gypsum board"), True),
    **dict.fromkeys(("2 x 15 mm gypsum board", "12.5 mm plasterboard"), True),
    **dict.fromkeys(("9.5 mm gypsum board", "18 mm gypsum board", "15 mm plasterboard"), False),
}
"""And whether the fall of stone wool was fitted with that lining in view."""
WOOLS = {
    "stone wool": [f"{mm} mm stone wool (density={density})" for mm in (50, 70, 100, 140) for density in (30, 60, 100)],
    "glass wool": [f"{mm} mm glass wool (density={density})" for mm in (50, 70, 100, 140) for density in (15, 25)],
}


def wool_ratios(lining: str, fills: list[str]) -> list[float]:
    walls = [f"{lining} + {fill} + {lining}" for fill in fills]
    return [fn.FIRE_TIME(wall) / fn.FIRE_TABULATED(wall) for wall in walls]


def cases(read: Reader) -> list[Case]:
    return [case for group in (concrete_and_masonry, gypsum, timber, stone_wool) for case in group(read)]
