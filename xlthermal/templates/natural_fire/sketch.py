"""The room in plan, with the worst fire and the member's place in it."""

from xlthermal.templates.kit import Sketch, shapes

_LENGTH, _WIDTH = "1000*room_length_value", "1000*room_width_value"
_PLACE = "1000*INDEX(case_position,worst_row)"
_STRIP = f"MIN({_PLACE},10*INDEX(case_size,worst_row)*room_length_value)"
_TRAVELS = "IF(worst_known,worst_row>1,FALSE)"

# fmt: off
SKETCH = Sketch(
    shapes.rectangle(0, 0, _LENGTH, _WIDTH, when="inputs_ok", measured=False,
                     label='Room, {room_length_value:2} m × {room_width_value:2} m'
                           '{IF(worst_row=1,", all burning at once","")}'),
    shapes.rectangle(f"{_PLACE}-{_STRIP}", 0, _STRIP, _WIDTH, when=_TRAVELS, material='"brick"', measured=False,
                     label="The worst fire, as it reaches the member"),
    shapes.circle(_PLACE, f"0.25*{_WIDTH}", f"{_LENGTH}/40", 8, when=_TRAVELS, material='"steel"', measured=False,
                  label="The member, {INDEX(case_position,worst_row):1} m along"),
    caption="In plan, to scale. A travelling fire starts at the left-hand wall.",
    rows=7,
)
# fmt: on
