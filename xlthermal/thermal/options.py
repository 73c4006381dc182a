"""The options of a fire calculation."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace

from xlthermal.errors import InputError
from xlthermal.record import units
from xlthermal.record.bounds import ABSOLUTE_ZERO, HOTTEST, PERIOD, Bounds

MAX_REFINE = 16.0

_TEMPERATURE = Bounds("°C", least=ABSOLUTE_ZERO, most=HOTTEST)
_FILM = Bounds("W/(m²·K)", least=0.0, most=1e9, may_raise=True)
_EMISSIVITY = Bounds(least=0.0, most=1.0, may_raise=True, may_lower=True)
_FACTOR_ADVICE = "It multiplies the value as given: 0.9 takes 10 % off."
_FACTOR = Bounds(least=0.01, most=10.0, advice=_FACTOR_ADVICE, may_lower=True)
_FACTOR_OR_ZERO = Bounds(least=0.0, most=10.0, advice=_FACTOR_ADVICE, may_raise=True)

BOUNDS: Mapping[str, Bounds] = {
    "initial": _TEMPERATURE,
    "ambient": _TEMPERATURE,
    "h_exposed": _FILM,
    "emissivity": _EMISSIVITY,
    "h_unexposed": _FILM,
    "emissivity_unexposed": _EMISSIVITY,
    "flux": Bounds("W/m²", above=0.0, most=5e6, advice="Leave it blank for the radiation of the gas."),
    "net_flux": Bounds("W/m²", above=0.0, most=5e6, advice="Leave it blank to use the fire."),
    "duration": PERIOD,
    "refine": Bounds(least=1.0, most=MAX_REFINE),
    "thickness_factor": _FACTOR,
    "k_factor": replace(_FACTOR, may_raise=True, may_lower=False),
    "c_factor": _FACTOR,
    "moisture_factor": replace(_FACTOR_OR_ZERO, may_lower=True),
    "h_exposed_factor": _FACTOR_OR_ZERO,
    "emissivity_factor": _FACTOR_OR_ZERO,
    "h_unexposed_factor": _FACTOR_OR_ZERO,
    "shadow": Bounds(above=0.0, most=1.0, may_lower=True),
    "steel_c": Bounds("J/(kg·K)", above=0.0, most=5000.0),
}
QUANTITIES = {
    **dict.fromkeys(("initial", "ambient"), units.AMBIENT),
    **dict.fromkeys(("h_exposed", "h_unexposed"), units.FILM),
    **dict.fromkeys(("flux", "net_flux"), units.FLUX),
    "duration": units.TIME,
    "steel_c": units.SPECIFIC_HEAT,
}
"""The kind of each numerical option that is not a plain number."""
CHOICES: Mapping[str, tuple[str | bool, ...]] = {
    "surface": ("gas", "held"),
    "extrapolate": (True, False),
    "own_cooling": ("dried", "reversible", "charred"),
    "basis": ("evidence", "calculation"),
    "method": ("auto", "formula", "conduction"),
}
FAR_FACE = ("ambient", "h_unexposed", "emissivity_unexposed", "h_unexposed_factor")
STEEL_ONLY = ("shadow", "steel_c", "method")
WALL_ONLY = ("net_flux",)


@dataclass(frozen=True, kw_only=True)
class Options:
    """In SI. None stands for a default that depends on the fire, the wall or another option."""

    initial: float = 20.0
    ambient: float | None = None
    h_exposed: float | None = None
    emissivity: float | None = None
    h_unexposed: float = 9.0
    emissivity_unexposed: float = 0.0
    surface: str = "gas"
    flux: float | None = None
    net_flux: float | None = None
    duration: float = 360 * 60.0
    refine: float = 1.0
    extrapolate: bool = False
    own_cooling: str = "dried"
    thickness_factor: float = 1.0
    k_factor: float = 1.0
    c_factor: float = 1.0
    moisture_factor: float = 1.0
    h_exposed_factor: float = 1.0
    emissivity_factor: float = 1.0
    h_unexposed_factor: float = 1.0
    shadow: float = 1.0
    steel_c: float | None = None
    method: str = "auto"
    basis: str = "evidence"
    given: frozenset[str] = frozenset()
    """The names of those that the user set. Any that differs from its default is added."""

    def __post_init__(self) -> None:
        values = vars(self)
        changed = [name for name, default in _DEFAULT_VALUES.items() if values[name] != default]
        for name in changed:
            if name in BOUNDS:
                BOUNDS[name].check(f"the option {name}", values[name])
                values[name] = float(values[name])
            elif values[name] not in CHOICES[name]:
                listed = ", ".join(map(str, CHOICES[name]))
                raise InputError(f"the option {name} is {values[name]!r}. Use one of: {listed}.")
        values["given"] = frozenset((*self.given, *changed))

    def with_numbers(self, changes: Mapping[str, float]) -> "Options":
        """As `dataclasses.replace`, but it checks only what changes, and so is several times quicker."""
        for name, value in changes.items():
            BOUNDS[name].check(f"the option {name}", value)
        changed = object.__new__(Options)
        vars(changed).update(vars(self), **changes, given=self.given.union(changes))
        return changed


_DEFAULT_VALUES = {field.name: field.default for field in fields(Options) if field.name != "given"}
DEFAULTS = Options()
