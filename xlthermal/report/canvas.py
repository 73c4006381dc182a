"""A picture as a list of paths and labels, in points from its top left corner."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from xlthermal.record.drawing import Point

BLACK = "#262626"


@dataclass
class Canvas:
    width: float
    height: float
    marks: list[dict[str, Any]] = field(default_factory=list)

    def path(
        self,
        points: Sequence[Point],
        color: str = BLACK,
        weight: float = 0.5,
        dash: Sequence[float] = (),
        fill: str = "",
        hatch: str = "",
    ) -> None:
        """A line; or with a `fill`, a closed shape."""
        rounded = [[round(x, 2), round(y, 2)] for x, y in points]
        look = {"color": color, "weight": weight, "dash": list(dash), "fill": fill, "hatch": hatch}
        self.marks.append({"kind": "path", "points": rounded, **look})

    def label(
        self,
        at: Point,
        text: str,
        align: str = "center",
        *,
        width: float = 160,
        size: float = 7,
        color: str = BLACK,
        bold: bool = False,
        upright: bool = False,
    ) -> None:
        """Text whose left, centre or right is `at`, and which wraps at `width`. `upright` text reads upwards."""
        look = {"align": align, "width": width, "size": size, "color": color, "bold": bold, "upright": upright}
        self.marks.append({"kind": "label", "x": at[0], "y": at[1], "text": text, **look})
