"""A steel section with its protection and slab, to scale."""

from typing import NamedTuple

from xlthermal.templates.kit import shapes
from xlthermal.templates.kit.shapes import Corner, Look, Shape

STEEL, _AIR = '"steel"', '"air"'


class Drawn(NamedTuple):
    """Expressions for what is drawn. Lengths are in mm."""

    name: str
    shape: str
    depth: str
    width: str
    web: str
    flange: str
    sides: str
    cover: str
    """The protection's thickness."""
    material: str
    form: str

    @property
    def cover_label(self) -> str:
        return f"{{{self.cover}:2}} mm {{{self.material}}}"

    @property
    def web_left(self) -> str:
        return f'IF({self.shape}="I",({self.width}-{self.web})/2,0)'

    def outline(self, out: str, top: str) -> list[Corner]:
        """An I-section or a channel, grown by `out`."""
        left, right, bottom = f"0-{out}", f"{self.width}+{out}", f"0-{out}"
        low = f"MIN({self.flange}+{out},{self.depth}/2)"
        high = f"{self.depth}-{low}"
        near, far = f"{self.web_left}-{out}", f"{self.web_left}+{self.web}+{out}"
        side = [(right, bottom), (right, low), (far, low), (far, high), (right, high), (right, top)]
        return [*side, (left, top), (left, high), (near, high), (near, low), (left, low), (left, bottom)]


def section_shapes(it: Drawn) -> list[Shape]:
    """The shapes of every kind of section. Only those of the section's own kind are drawn."""
    depth, width, wall, cover = it.depth, it.width, it.web, it.cover
    rolled = f'OR({it.shape}="I",{it.shape}="channel")'
    tube, circle = f'{it.shape}="rectangular"', f'{it.shape}="circular"'
    boxed, coated = (f'AND(ISNUMBER({depth}),N({cover})>0,{it.form}="{form}")' for form in ("box", "contour"))
    top, centre = f"{depth}+IF({it.sides}=3,0,{cover})", (f"{width}/2", f"{depth}/2")

    def protection(when: str) -> Look:
        return {"label": it.cover_label, "material": it.material, "when": when}

    def steel(when: str) -> Look:
        return {"label": f"{{{it.name}}}", "material": STEEL, "when": when}

    around = (f"0-{cover}", f"0-{cover}", f"{width}+2*{cover}", f"{top}+{cover}")
    slab = (f"0-{cover}-{width}/4", depth, f"1.5*{width}+2*{cover}", f"{depth}/6")
    corners: list[Corner] = [(0, 0), (width, 0), (width, depth), (0, depth)]
    return [
        shapes.rectangle(*around, **protection(f"OR({boxed},AND({coated},{tube}))")),
        shapes.rectangle(0, 0, width, depth, material=_AIR, when=boxed),
        shapes.polygon(
            it.outline(cover, top), (f"{width}+{cover}", f"{it.flange}/2"), **protection(f"AND({coated},{rolled})")
        ),
        shapes.circle(*centre, f"{depth}+2*{cover}", **protection(f"AND({coated},{circle})")),
        shapes.polygon(it.outline("0", depth), (f"{it.web_left}+{wall}/2", f"{depth}*0.68"), **steel(rolled)),
        shapes.polygon(corners, (f"{width}-{wall}/2", f"{depth}*0.75"), **steel(tube)),
        shapes.rectangle(wall, wall, f"{width}-2*{wall}", f"{depth}-2*{wall}", material=_AIR, when=tube),
        shapes.circle(*centre, depth, **steel(circle)),
        shapes.circle(*centre, f"{depth}-2*{wall}", material=_AIR, when=circle),
        shapes.rectangle(
            *slab,
            label="Slab (of any depth)",
            measured=False,
            material='"concrete"',
            when=f"AND(ISNUMBER({depth}),{it.sides}=3)",
        ),
    ]
