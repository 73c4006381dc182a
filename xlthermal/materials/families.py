"""The families in which fire codes and fire tests group the catalogue's materials."""

import enum

from xlthermal.materials.model import Material, Origin


class Family(enum.Enum):
    SILICEOUS_CONCRETE = "siliceous concrete"
    """Also any normal-weight concrete whose aggregate is not stated, since siliceous insulates least."""
    CARBONATE_CONCRETE = "carbonate concrete"
    LIGHTWEIGHT_CONCRETE = "sand-lightweight concrete"
    CLAY_MASONRY = "solid clay masonry"
    DENSE_BLOCK = "gravel aggregate block"
    LIGHTWEIGHT_BLOCK = "expanded clay block"
    AAC = "autoclaved aerated concrete"
    PLASTER = "plaster"
    FIRE_BOARD = "fire-rated gypsum board"
    PLASTERBOARD = "ordinary plasterboard"
    TIMBER = "solid timber"
    PARTICLEBOARD = "particleboard"
    PLYWOOD = "plywood or OSB"
    STEEL = "steel"
    CAVITY = "cavity"


_MEMBERS = {
    Family.SILICEOUS_CONCRETE: (
        *("EN 1992 concrete", "siliceous concrete", "cement concrete", "dense concrete", "reinforced concrete"),
    ),
    Family.CARBONATE_CONCRETE: ("carbonate concrete",),
    Family.LIGHTWEIGHT_CONCRETE: ("EN 1994 lightweight concrete", "lightweight concrete"),
    Family.CLAY_MASONRY: ("clay masonry", "brick", "dense brick"),
    Family.DENSE_BLOCK: ("dense block",),
    Family.LIGHTWEIGHT_BLOCK: ("lightweight block",),
    Family.AAC: ("autoclaved aerated concrete", "dense AAC"),
    Family.PLASTER: (
        "cement plaster",
        "lime plaster",
        "gypsum plaster",
        "lightweight gypsum plaster",
        "perlite plaster",
    ),
    Family.FIRE_BOARD: ("fire-rated gypsum board",),
    Family.PLASTERBOARD: ("plasterboard",),
    Family.TIMBER: ("EN 1995 softwood",),
    Family.PARTICLEBOARD: ("particleboard", "medium-density fibreboard"),
    Family.PLYWOOD: ("plywood", "oriented strand board"),
    Family.STEEL: ("EN 1993 steel", "EN 1993 stainless steel"),
}
FAMILY_OF = {name: family for family, names in _MEMBERS.items() for name in names}
"""By the catalogue's name."""

LEAVES = frozenset(
    (
        *(Family.SILICEOUS_CONCRETE, Family.CARBONATE_CONCRETE, Family.LIGHTWEIGHT_CONCRETE),
        *(Family.CLAY_MASONRY, Family.DENSE_BLOCK, Family.LIGHTWEIGHT_BLOCK, Family.AAC),
    )
)
"""What a leaf of concrete or masonry is made of."""


def family(material: Material) -> Family | None:
    """None for a material with any value of the user's own, whatever it is called."""
    if material.name == Family.CAVITY.value and material.origin is Origin.CATALOGUE:
        return Family.CAVITY
    return FAMILY_OF.get(material.name) if material.origin is Origin.CATALOGUE else None
