"""Names that are now in `xlthermal.fire`, kept for programs that import them from here."""

from collections.abc import Mapping
from typing import Any

from xlthermal.cells.section import read_section
from xlthermal.fire import Fire, Layer, Options, Section, SteelMember, Wall
from xlthermal.fire.element import STEADY, Breach, Search
from xlthermal.materials.model import Material

__all__ = ["STEADY", "Breach", "Case", "Search"]


class Case:
    """The older ways to make a `Wall` or a `SteelMember`."""

    of_member = SteelMember

    @staticmethod
    def of_wall(layers: tuple[Layer, ...], fire: Fire, options: Options) -> Wall:
        return Wall(Section(layers), fire, options)

    @staticmethod
    def read(section: Any, fire: Fire, options: Options, own: Mapping[str, Material] | None) -> Wall:
        return Wall(read_section(section, "section", own), fire, options)
