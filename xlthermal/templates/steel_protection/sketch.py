"""The member's section; or, without a designation, the plate that has its section factor."""

from xlthermal.templates.kit import Sketch, shapes
from xlthermal.templates.steel_sketch import STEEL, Drawn, section_shapes

_COVER, _PLATE = "protection_thickness_value", "(1000/factor_used)"
_DRAWN = Drawn(
    name="section_name",
    shape="section_shape",
    depth="section_depth",
    width="section_width",
    web="section_web",
    flange="section_flange",
    sides="sides",
    cover=_COVER,
    material="protection_name",
    form="form_used",
)
_STRIP = f"2*({_PLATE}+{_COVER})"

# fmt: off
SKETCH = Sketch(
    *section_shapes(_DRAWN),
    shapes.rectangle(0, 0, _STRIP, _PLATE, label=f"Steel, as a plate {{{_PLATE}:1}} mm thick", material=STEEL,
                     when="NOT(by_section)"),
    shapes.rectangle(0, f"0-{_COVER}", _STRIP, _COVER, label=_DRAWN.cover_label, material=_DRAWN.material,
                     when=f"AND(NOT(by_section),{_COVER}>0)"),
    fire="IF(by_section,sides,1)",
    caption='{IF(by_section,"Fillets are not drawn.","Give a designation to see the section.")}',
    rows=12,
)
# fmt: on
