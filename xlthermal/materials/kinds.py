"""What a material is, as far as a rule needs to know. No rule reads a material's name."""

import enum


class Kind(enum.StrEnum):
    """Every catalogue material has one, and a user may declare it for their own."""

    SPRAY = enum.auto()
    GYPSUM = enum.auto()
    """Gypsum board."""
    BOARD = enum.auto()
    """Any other board that does not burn."""
    CONCRETE = enum.auto()
    MASONRY = enum.auto()
    PLASTER = enum.auto()
    TIMBER = enum.auto()
    PANEL = enum.auto()
    """A wood-based panel."""
    INSULATION = enum.auto()
    METAL = enum.auto()
    OTHER = enum.auto()


WOODS = (Kind.TIMBER, Kind.PANEL)
BOARDS = (Kind.GYPSUM, Kind.BOARD)
"""They stay in place only as long as their fixings and their own strength allow."""


class Family(enum.Enum):
    """The row of a code's table, or the group of fire tests, to which a catalogue material belongs."""

    SILICEOUS_CONCRETE = "siliceous concrete"
    """Also any normal-weight concrete whose aggregate is not stated, since siliceous insulates least."""
    CARBONATE_CONCRETE = "carbonate concrete"
    LIGHTWEIGHT_CONCRETE = "sand-lightweight concrete"
    CLAY_MASONRY = "solid clay masonry"
    FILLED_CLAY = "filled hollow clay masonry"
    DENSE_BLOCK = "gravel aggregate block"
    LIGHTWEIGHT_BLOCK = "expanded clay block"
    AAC = "autoclaved aerated concrete"
    PLASTER = "plaster"
    FIRE_BOARD = "fire-rated gypsum board"
    PLASTERBOARD = "ordinary plasterboard"
    TIMBER = "solid timber"
    PARTICLEBOARD = "particleboard"
    PLYWOOD = "plywood or OSB"
    STONE_WOOL = "stone wool"
    GLASS_WOOL = "glass wool"
    STEEL = "steel"
    CAVITY = "cavity"


GYPSUM_BOARDS = frozenset((Family.FIRE_BOARD, Family.PLASTERBOARD))
LEAVES = frozenset(
    (
        *(Family.SILICEOUS_CONCRETE, Family.CARBONATE_CONCRETE, Family.LIGHTWEIGHT_CONCRETE),
        *(Family.CLAY_MASONRY, Family.FILLED_CLAY, Family.DENSE_BLOCK, Family.LIGHTWEIGHT_BLOCK, Family.AAC),
    )
)
"""What a leaf of concrete or masonry is made of."""
WOOLS = frozenset((Family.STONE_WOOL, Family.GLASS_WOOL))
