"""One layer of a section, from its name and settings."""

from collections.abc import Mapping

from xlthermal.cells.material import named_material
from xlthermal.fire.layers import Layer
from xlthermal.materials.model import Material


def named_layer(
    text: str,
    thickness: float,
    where: str,
    *,
    boards: int = 1,
    overrides: Mapping[str, float] | None = None,
    own: Mapping[str, Material] | None = None,
) -> Layer:
    """`text` is a name with its settings, and `thickness` that of all the boards, in m."""
    return Layer(named_material(text, where, overrides, own), thickness, boards)
