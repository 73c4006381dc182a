"""A fire that is described by named settings, any of which a study may vary."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from xlthermal.exposure.curves import FireCurve
from xlthermal.record.bounds import Bounds

if TYPE_CHECKING:
    from xlthermal.exposure.fires import Fire


@dataclass(frozen=True)
class Design(ABC):
    """Its fields are the settings, in SI."""

    BOUNDS: ClassVar[Mapping[str, Bounds]]

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            self.BOUNDS[name].check(name, value)

    @abstractmethod
    def fire(self) -> "Fire": ...

    @abstractmethod
    def curve(self) -> FireCurve: ...

    def steps(self) -> Iterator[tuple[str, str, float, str]]:
        """What is worked out from the settings: its name, its equation, its value and its unit."""
        return iter(())

    @classmethod
    def sampled(cls, settings: dict[str, float]) -> tuple["Design", bool]:
        """A design at least as severe as `settings` ask for, and whether they were moved into range to get it."""
        moved = move_into_range(settings, cls.BOUNDS)
        return cls(**settings), moved


def move_into_range(values: dict[str, float], bounds: Mapping[str, Bounds]) -> bool:
    """Moves those values to their bounds for which that is on the safe side, and says whether it moved any."""
    moved = False
    for name, value in values.items():
        within = bounds[name]
        if value < within.least and within.may_raise:
            values[name], moved = within.least, True
        elif value > within.most and within.may_lower:
            values[name], moved = within.most, True
    return moved
