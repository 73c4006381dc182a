"""The room: its fire load, its linings, Annex A's parameters and scope, and Annex F's hand check."""

from xlthermal.exposure.fires import ANNEX_A_BOUNDS
from xlthermal.exposure.natural import GREATEST_HEIGHT, LARGEST_FLOOR
from xlthermal.templates.explaining import working_row
from xlthermal.templates.kit import LOGICAL, Column, Formula, Heading, Notice, Output, Table, phrase
from xlthermal.templates.natural_fire import calls
from xlthermal.templates.natural_fire.calls import accepted, or_no_result

STANDARD = "EN 1991-1-2:2002"
_A, _E, _F = (f"{STANDARD}, Annex {letter}" for letter in "AEF")
SURFACES = {
    "ceiling": "floor_area",
    "wall": "2*(room_length_value+room_width_value)*room_height_value-opening_area",
    "floor": "floor_area",
}
"""The area of each, less its openings."""

_O, _B, _Q = (ANNEX_A_BOUNDS[name] for name in ("opening_factor", "b", "fire_load"))
_LEAST_LOAD, _MOST_LOAD = _Q.least / 1e6, _Q.most / 1e6
_OUTSIDE = {
    f"floor_area>{LARGEST_FLOOR:g}": f"its floor is over {LARGEST_FLOOR:g} m²",
    f"room_height_value>{GREATEST_HEIGHT:g}": f"it is over {GREATEST_HEIGHT:g} m high",
    f"opening_factor<{_O.least:g}": f"its opening factor is under {_O.least:g}",
    f"opening_factor>{_O.most:g}": f"its opening factor is over {_O.most:g}",
    f"enclosure_load<{_LEAST_LOAD:g}": f"q_t,d is under {_LEAST_LOAD:g} MJ/m²",
    f"enclosure_load>{_MOST_LOAD:g}": f"q_t,d is over {_MOST_LOAD:g} MJ/m²",
    f"absorptivity<{_B.least:g}": f"b is under {_B.least:g}",
}
_WHY = "&".join(f'IF({test},", and {words}","")' for test, words in _OUTSIDE.items())
_ROOM = calls.fire_text(
    "room (length={room_length_value} m; width={room_width_value} m; height={room_height_value} m; "
    "opening_area={opening_area} m2; opening_height={opening_height_value} m; b={absorptivity}; "
    "floor_load={design_load}; t_lim={growth_used})"
)
# A setting is moved into the Annex's range only in the direction that the sampled fires are.
_STRETCHED = calls.fire_text(
    f"parametric (opening_factor={{MIN(opening_factor,{_O.most:g}):5}}; b={{absorptivity}}; "
    f"fire_load={{MAX(enclosure_load,{_LEAST_LOAD:g}):1}}; t_lim={{growth_used}})"
)
_FOUR_DAYS = "5760"


def _is(*occupancies: str) -> str:
    return "OR(" + ",".join(f'TRIM(occupancy)="{name}"' for name in occupancies) + ")"


def lining_b(surface: str, minutes: str = "") -> str:
    """An expression for a surface's b, from its layers or as it was typed."""
    lining = f"{surface}_lining"
    return f"IF(ISNUMBER({lining}),{lining},FIRE_ABSORPTIVITY({lining}{minutes and ',' + minutes}))"


def _of_the_curve(name: str, label: str, row: str, unit: str, format: str) -> Output:
    return Output(name, label, accepted(or_no_result(working_row(calls.ROOM_CURVE, row)), "in_scope"), unit, format)


_GROWTH = f"IF({_is('library', 'shopping centre', 'theatre')},15,IF({_is('transport public space')},25,20))"
_RELEASE = f"IF({_is('library', 'theatre')},500,250)"
_BY_OCCUPANCY = "If automatic, by occupancy, after Table E.5 (unsourced)."

# fmt: off
BLOCKS = [
    Heading("Fire load and openings"),
    Output("design_load", "Design fire load, q_f,d", accepted("ROUND(load_factor*characteristic_load,1)"), "MJ/m²", "0",
           clause=_E, equation="q_f,d = factor × q_f,k",
           numbers='= {load_factor} × {characteristic_load}, {IF(ISNUMBER(floor_load),"as given",'
                   '"the 80 % fractile of Table E.4")}'),
    Output("floor_area", "Floor, A_f", accepted("room_length_value*room_width_value"), "m²"),
    Output("enclosure_area", "Enclosure, A_t",
           accepted("2*(floor_area+(room_length_value+room_width_value)*room_height_value)"), "m²", clause=_A,
           equation="A_t = 2 (L W + (L + W) H)",
           numbers="= 2 × ({floor_area:1} + {room_length_value+room_width_value:2} × {room_height_value:2})"),
    Output("opening_factor", "Opening factor, O", accepted("opening_area*SQRT(opening_height_value)/enclosure_area"),
           "m^0.5", "0.0000", clause=_A, equation="O = A_v √h_eq / A_t",
           numbers="= {opening_area} × √{opening_height_value:2} / {enclosure_area:1}"),
    Output("enclosure_load", "On the enclosure, q_t,d", accepted("design_load*floor_area/enclosure_area"), "MJ/m²",
           clause=_A, equation="q_t,d = q_f,d A_f / A_t",
           numbers="= {design_load} × {floor_area:1} / {enclosure_area:1}"),
    Output("growth_used", "Growth time, t_lim", accepted(f"IF(ISNUMBER(growth_time),growth_time,{_GROWTH})"), "min",
           "0", note=_BY_OCCUPANCY),
    Output("heating_time", "Heating lasts, t_max", accepted("MAX(0.012*enclosure_load/opening_factor,growth_used)"),
           "min", clause=_A, equation="t_max = max(0.012 q_t,d / O, t_lim)",
           numbers="= max(0.012 × {enclosure_load:1} / {opening_factor:4}, {growth_used})"),
    Output("release_used", "Heat release, q″", accepted(f"IF(ISNUMBER(heat_release),heat_release,{_RELEASE})"),
           "kW/m²", "0", note=_BY_OCCUPANCY),
    Output("burning_time", "Each place burns for, t_b", accepted("design_load*1000/release_used/60"), "min",
           clause="Travelling fire", equation="t_b = q_f,d / q″",
           numbers="= {design_load*1000} kJ/m² / {release_used} kW/m²"),
    Heading("Linings"),
    Table("linings", "Linings", len(SURFACES), [
        Column("lining_surface", "Surface", values=["Ceiling", "Walls, less openings", "Floor"], style="words"),
        Column("lining_area", "Area, m²", "", "0.0", span=2,
               values=[Formula(accepted(area)) for area in SURFACES.values()]),
        Column("lining_b", "b, J/(m²·s^0.5·K)", "", "0", span=2,
               values=[Formula(accepted(lining_b(surface, "MIN(heating_time,1440)"))) for surface in SURFACES]),
    ]),
    Output("absorptivity", "Thermal absorptivity, b",
           accepted(f"MIN(ROUND(SUMPRODUCT(lining_area,lining_b)/SUM(lining_area),0),{_B.most:g})"), "", "0",
           clause=_A, equation=f"b = Σ b_j A_j / (A_t − A_v), at most {_B.most:g}",
           numbers="= (" + " + ".join(f"{{INDEX(lining_b,{row}):0}} × {{INDEX(lining_area,{row}):0}}"
                                      for row in range(1, len(SURFACES) + 1)) + ") / {SUM(lining_area):0}"),
    Heading("The room fire"),
    Output("in_scope", "Within Annex A's scope", f"=IF(inputs_ok,NOT(OR({','.join(_OUTSIDE)})),FALSE)", format=LOGICAL),
    Notice("room_fire", "As the functions are given it", accepted(_ROOM, "in_scope"), lines=2),
    _of_the_curve("room_control", "Controlled by", "controlled by", "", "General"),
    _of_the_curve("room_gas_peak", "Hottest gas", "peak gas temperature", "°C", "0"),
    _of_the_curve("room_end", "Back at 20 °C", "end of cooling", "min", "0"),
    Output("stretched_peak", "Steel, if out of scope",
           f'=IF(OR(in_scope,NOT(inputs_ok)),"–",{or_no_result(calls.peak("stretched_fire", _FOUR_DAYS))})', "°C", "0",
           note="Its peak in Annex A's curve, used beyond its scope. It can only add a caution."),
]

ANNEX_F_STEPS = [
    Heading("Hand check of the equivalent time"),
    Output("annex_ratio", "Opening ratio, α_v", accepted("MIN(MAX(opening_area/floor_area,0.025),0.25)"), "", "0.000",
           clause=_F, equation="α_v = A_v / A_f, kept within 0.025 and 0.25",
           numbers="= {opening_area} / {floor_area:1}"),
    Output("annex_ventilation", "Ventilation factor, w_f",
           accepted("MAX((6/room_height_value)^0.3*(0.62+90*(0.4-annex_ratio)^4),0.5)"), "", "0.000", clause=_F,
           equation="w_f = (6 / H)^0.3 (0.62 + 90 (0.4 − α_v)⁴) ≥ 0.5",
           numbers="= (6 / {room_height_value:2})^0.3 × (0.62 + 90 × {0.4-annex_ratio:3}⁴)"),
    Output("annex_by_hand", "Equivalent time, t_e,d", accepted("design_load*annex_kb*annex_ventilation"), "min",
           clause=_F, equation="t_e,d = q_f,d k_b w_f", numbers="= {design_load} × {annex_kb} × {annex_ventilation:3}"),
]

HIDDEN = [
    Output("characteristic_load", "Characteristic fire load",
           accepted("IF(ISNUMBER(floor_load),floor_load,FIRE_DESIGN_LOAD(occupancy))"), "MJ/m²"),
    Output("stretched_fire", "Annex A's curve, beyond its scope", accepted(_STRETCHED)),
    Output("scope_note", "Why the room is out of scope",
           '=IF(OR(in_scope,NOT(inputs_ok)),"",'
           + phrase("The room is outside the scope of EN 1991-1-2 Annex A: {MID(scope_reasons,7,999)}. There is no "
                    "room fire, and the member is judged in the travelling fires alone. ") + ")"),
    Output("scope_reasons", "The reasons", accepted(_WHY)),
]
# fmt: on
