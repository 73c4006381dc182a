"""The columns in which a user lists a section's layers, shared by the templates that take one."""

from collections.abc import Sequence

from xlthermal.templates.kit import MATERIAL, POSITIVE, Choice, Column

RULES = Choice(("root-sum", "product", "lag"), strict=True)
"""The rules for the RC of several layers."""

_IN_FIRE = Choice(tuple(sorted({*MATERIAL.choices, "cavity", "CLT"}, key=str.casefold)))

LAYERS = {"layers": ("layer_material", "layer_c")}
"""A table's `ranges`, to give the name `layers` to the five columns that a function reads as a section."""

THIS_LAYER = "[layer_material]:[layer_c]"
"""The section made of this row's layer alone."""


def layer_columns(layers: Sequence[tuple[str, float]], *, in_fire: bool = False) -> list[Column]:
    """Material, thickness, k, density and c, opening on these materials and thicknesses.

    A wall `in_fire` may also have cavities and layers that fall.
    """
    hint = "Exposed side first. Pick from the list, or type a name of your own and give k, density and c."
    if in_fire:
        hint += " Settings go in brackets: gypsum board (falls=650 °C), CLT (ply=30)."
    own = "Leave blank for the catalogue's value. For a material of your own, fill in k, density and c."
    return [
        Column(
            "layer_material",
            "Material",
            values=[material for material, _ in layers],
            entry=_IN_FIRE if in_fire else MATERIAL,
            hint=hint,
            each="material",
            shrink=True,
        ),
        Column(
            "layer_thickness",
            "Thickness",
            "mm",
            values=[thickness for _, thickness in layers],
            entry=POSITIVE,
            hint="In mm, or with its unit: 5/8 in" + ". Two boards are 2 x 12.5" * in_fire,
            each="thickness",
        ),
        Column("layer_k", "Own k", "W/(m·K)", entry=POSITIVE, hint=own, each="k"),
        Column("layer_density", "Own density", "kg/m³", entry=POSITIVE, hint=own, each="density"),
        Column("layer_c", "Own c", "J/(kg·K)", entry=POSITIVE, hint=own, each="c"),
    ]


def if_layer(expression: str) -> str:
    """A row's formula that stays empty until the row holds a layer."""
    return f'=IF(TRIM([layer_material]&[layer_thickness])="","",{expression})'
