"""A layered wall with a fire on one side."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from xlthermal.errors import InputError, RangeError
from xlthermal.fire import problems
from xlthermal.fire.bounds import require_type
from xlthermal.fire.element import Element, Search
from xlthermal.fire.fires import ISO_834, Fire
from xlthermal.fire.layers import Depth, Section
from xlthermal.fire.options import DEFAULTS, STEEL_ONLY, Options
from xlthermal.fire.remarks import Remark, caution

CLASSES = (15, 20, 30, 45, 60, 90, 120, 180, 240, 360)
"""The periods of insulation that are classified, in minutes."""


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

    def own_remarks(self, until: float) -> Iterator[Remark]:
        if self.options.emissivity_unexposed and "h_unexposed" not in self.options.given:
            yield caution(
                "The default h_unexposed of 9 W/(m²·K) includes radiation, so emissivity_unexposed counts it twice and "
                "the far face comes out too cool. Set h_unexposed=4."
            )
