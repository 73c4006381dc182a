"""A layered wall with a fire on one side."""

import operator
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import Any

from xlthermal.errors import InputError, RangeError
from xlthermal.fire import evidence, problems
from xlthermal.fire.bounds import require_type
from xlthermal.fire.element import Element, Search
from xlthermal.fire.fires import ISO_834, Fire
from xlthermal.fire.layers import Depth, Section
from xlthermal.fire.options import DEFAULTS, STEEL_ONLY, Options
from xlthermal.fire.remarks import Remark, caution, note
from xlthermal.materials.model import Curve, Material
from xlthermal.materials.own import for_a_verdict

CLASSES = (15, 20, 30, 45, 60, 90, 120, 180, 240, 360)
"""The periods of insulation that are classified, in minutes."""
HOT_SPOT = 180.0
"""K. The greatest rise that a standard allows anywhere on the far face."""
DOUBTFUL_FAR_FACE, IMPOSSIBLE_FAR_FACE = 350.0, 800.0
"""°C. Our own bounds on a limit for the far face: past the first it lights wood, and past the second it glows."""
_NOTHING = {"k": Curve.constant(100.0), "density": Curve.constant(1.0), "c": Curve.constant(100.0)}


@dataclass(frozen=True)
class Wall(Element):
    section: Section
    fire: Fire = ISO_834
    options: Options = DEFAULTS
    calculated: Section = field(init=False, repr=False, compare=False)
    """The section after the options that act on it."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.section, (list, tuple)):
            vars(self)["section"] = Section(tuple(self.section))
        require_type("section", self.section, Section, 'Section([Layer(lookup("concrete"), 0.1)])')
        if misplaced := self.options.given.intersection(STEEL_ONLY):
            raise InputError(f"options sets {min(misplaced)}, which is only for a steel member. Remove it.")
        layers = tuple(map(self._adjusted, self.section.layers))
        vars(self)["calculated"] = self.section if layers == self.section.layers else Section(layers)
        self._set_up(layers, problems.wall(layers, self.fire, self.options))

    def locate(self, depth: Depth = None) -> float:
        return self.calculated.locate(depth)

    def place(self, layer: int) -> str:
        return f"{super().place(layer)} (layer {layer + 1})"

    def with_thickness(self, layer: int, thickness: float) -> "Wall":
        """The same wall with another thickness for one layer, counted from 0."""
        layers = list(self.section.layers)
        layers[layer] = replace(layers[layer], thickness=thickness)
        return replace(self, section=Section(tuple(layers)))

    def rating(self) -> int:
        """The highest class of insulation that the wall meets, in minutes; 0 if it meets none."""
        return self.classify()[0]

    def classify(self) -> tuple[int, Search]:
        """The rating, and the search on which it rests."""
        fire, duration = self.fire, self.options.duration
        if not fire.named or self.options.flux is not None:
            what = "the option flux replaces its radiation" if fire.named else f"this one is {fire.name}"
            raise InputError(
                f"A class belongs to a named fire such as ISO 834, and {what}. Use FIRE_TIME or FIRE_HOLDS."
            )
        classes = [minutes for minutes in CLASSES if minutes * 60 <= duration]
        if not classes:
            raise RangeError(f"duration is {duration / 60:.6g} min, below the lowest class. Give 15 or more.")
        found = self.judged_search(self.locate(), self.target(), classes[-1] * 60.0)
        return max((minutes for minutes in classes if minutes * 60 < found.time), default=0), found

    def _with_materials(self, materials: list[Material]) -> "Wall":
        layers = (replace(layer, material=new) for layer, new in zip(self.section.layers, materials, strict=True))
        return replace(self, section=Section(tuple(layers)))

    def untested_materials(self) -> list[Material]:
        return evidence.untested(self)

    def as_judged(self) -> "Wall":
        materials = list(map(for_a_verdict, self.section.materials))
        return self if all(map(operator.is_, materials, self.section.materials)) else self._with_materials(materials)

    def without_credit(self, materials: Collection[Material], depth: float) -> "Wall | None":
        dropped = [layer.material in materials for layer in self.layers]
        # A layer behind the point keeps heat in, so the point would be cooler without it.
        if all(dropped) or any(back > depth for back in compress(self.calculated.interfaces, dropped)):
            return None
        nothing: dict[str, Any] = {**_NOTHING, "c_spent": None, "keeps_damage": False}
        pairs = zip(self.section.materials, dropped, strict=True)
        return self._with_materials([replace(material, **nothing) if drop else material for material, drop in pairs])

    def require_fair_test(self, depth: float, target: float, period: float) -> None:
        super().require_fair_test(depth, target, period)
        if target > IMPOSSIBLE_FAR_FACE and depth == self.locate():
            raise RangeError(
                f"target is {target:g} °C on the far face, which would be glowing, so it is no real criterion. Check "
                'it and its unit. The insulation criterion is "rise 140 K".'
            )

    def witnesses(self, depth: float, target: float, period: float, excused: Collection[Material]) -> Iterator[Remark]:
        on_far_face, lenient = depth == self.locate(), target > self.options.initial + HOT_SPOT
        yield from evidence.against(self, depth, target, period, excused, on_far_face and not lenient)
        if on_far_face and lenient:
            grade = caution if target > DOUBTFUL_FAR_FACE else note
            yield grade(f"The limit of {target:g} °C on the far face is above any standard's criterion for insulation.")

    def own_remarks(self, until: float) -> Iterator[Remark]:
        if self.options.emissivity_unexposed and "h_unexposed" not in self.options.given:
            yield caution(
                "The default h_unexposed of 9 W/(m²·K) includes radiation, so emissivity_unexposed counts it twice and "
                "the far face comes out too cool. Set h_unexposed=4."
            )
