"""The calls that the natural-fire sheets make, written once."""

from xlthermal.templates.kit import phrase, quoted
from xlthermal.templates.kit.values import NO_RESULT

# A typed input is passed on as it was typed, so that the functions' guards see it.
FACTOR = 'IF(by_section,factor_used&" 1/m",section_factor)'
SECTION_FACTOR = 'STEEL_SECTION_FACTOR(designation,sides,IF(protection_thickness_value=0,"contour",protection_form))'
ANNEX_F = 'FIRE_ANNEX_F(design_load,room_height_value&" m",floor_area,opening_area,annex_kb)'
ROOM_CURVE = "FIRE_CURVE(room_fire,0)"
STANDARD_TIME = f'STEEL_TIME({FACTOR},critical_temperature,"ISO 834",protection,options)'
FAILED = quoted(NO_RESULT)


def fire_text(text: str) -> str:
    """An expression for a fire's settings, from a phrase. Its numbers have a decimal point in every locale."""
    return f'SUBSTITUTE({phrase(text)},",",".")'


def travelling(spread: str, position: str) -> str:
    """An expression for the travelling fire at a rate in mm/s, felt at a distance in m."""
    return fire_text(
        "travelling (length={room_length_value} m; width={room_width_value} m; height={room_height_value} m; "
        "floor_load={design_load}; heat_release={release_used}; flame={flame_temperature_value} °C; "
        f"spread={{{spread}}} mm/s; position={{{position}}} m)"
    )


def verdict(fire: str) -> str:
    return f'STEEL_VERDICT({FACTOR},"burnout",critical_temperature,{fire},protection,options)'


def peak(fire: str, minutes: str) -> str:
    """`minutes` is how long the member is followed for. The function refuses a peak that would come later."""
    return f'STEEL_PEAK({FACTOR},{fire},protection,options&"; duration="&{minutes})'


def equivalent(fire: str) -> str:
    return f"FIRE_EQUIVALENT({FACTOR},critical_temperature,{fire},protection_material,,,options)"


def sampled(kind: str, share: str) -> str:
    """The equivalent time that covers a share of the `room` or the `travelling` fires."""
    study = f'{kind}_uncertain,{share},options&"; samples="&{kind}_samples'
    return f"FIRE_EQUIVALENT({FACTOR},critical_temperature,{kind}_fire,protection_material,{study})"


def sizing(fire: str) -> str:
    return f'STEEL_PROTECTION({FACTOR},"burnout",critical_temperature,protection_material,{fire},options)'


def accepted(expression: str, also: str = "") -> str:
    """A formula that is a dash unless the inputs are accepted, and the cell named `also` is TRUE."""
    return f'=IF({also or "inputs_ok"},{expression},"–")'


def or_no_result(expression: str) -> str:
    return f"IFERROR({expression},{FAILED})"
