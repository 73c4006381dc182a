"""The steps for the room, what the functions are given, the checks, and the solver's working for the worst fire."""

from xlthermal.checks.uncertainty import SAMPLES
from xlthermal.exposure.natural import FIRE_LOADS, Travelling
from xlthermal.templates.kit import (
    LOGICAL,
    WORKING_WIDTHS,
    Check,
    Checks,
    Column,
    Heading,
    Notice,
    Output,
    Sheet,
    Table,
    WorkingTable,
)
from xlthermal.templates.natural_fire import calls, fires, room

WORST_PEAK = calls.peak("worst_text", "INDEX(case_followed,worst_row)")

_BARE = "protection_thickness_value=0"
_BOUNDS = Travelling.BOUNDS


def _within(name: str, least: float, most: float) -> str:
    return f"AND(ISNUMBER({name}),{name}>={least:g},{name}<={most:g})"


def _setting(name: str, setting: str, scale: float = 1) -> str:
    return _within(name, _BOUNDS[setting].least / scale, _BOUNDS[setting].most / scale)


def _one_of(name: str, *words: str) -> str:
    return "OR(" + ",".join(f'TRIM({name})="{word}"' for word in words) + ")"


def _vital(label: str, remedy: str, *conditions: str) -> Check:
    return Check(label, f"AND({','.join(conditions)})", remedy, vital=True)


# fmt: off
SHEET = Sheet("Working", [
    *room.BLOCKS,
    *room.ANNEX_F_STEPS,
    Heading("What the functions are given"),
    Table("protection", "Protection", 1, [
        Column("given_material", "Protection", style="words", formula=f'=IF({_BARE},"",protection_material&"")'),
        Column("given_thickness", "Thickness", "mm", "0.0", formula=f'=IF({_BARE},"",protection_thickness_value)'),
    ], lines=2),
    Notice("worst_settings", "The worst fire", calls.accepted("worst_text", "worst_known"), lines=2),
    Heading("Checks"),
    Checks(
        _vital("The room's size is in metres", "Give 1 to 1000 m in plan, and 1 to 30 m of height.",
               _setting("room_length_value", "length"), _setting("room_width_value", "width"),
               _setting("room_height_value", "height")),
        _vital("The openings fit in the walls", "Check their area, in m², and their height, in m.", "opening_area>0",
               _within("opening_height_value", 0.1, 30), "opening_height_value<=room_height_value",
               "opening_area<=2*(room_length_value+room_width_value)*opening_height_value"),
        _vital("Each lining can be read", "Write its layers, such as 150 mm concrete, or give its b.",
               *(_within(room.lining_b(surface), 1, 50_000) for surface in room.SURFACES)),
        _vital("The occupancy is one from its list", f"Pick one of: {', '.join(FIRE_LOADS)}.",
               _one_of("occupancy", *FIRE_LOADS)),
        _vital("The fire load is in range", "Give 10 to 20 000 MJ/m², and a factor from 0.1 to 10.",
               f'OR(TRIM(floor_load)="",{_setting("floor_load", "floor_load", 1e6)})', _within("load_factor", 0.1, 10)),
        _vital("The fires' settings are in range",
               "Growth: 15 to 25 min. Heat release: 50 to 5000 kW/m². Flames: 600 to 1500 °C.",
               f'OR(growth_time="automatic",{_within("growth_time", 15, 25)})',
               f'OR(heat_release="automatic",{_setting("heat_release", "heat_release", 1e3)})',
               _setting("flame_temperature_value", "flame")),
        _vital("The family on Fires is filled in", "Give each size from 1 to 100 %, and each place from 0 to 100 %.",
               f"COUNT(sizes,places)={len(fires.SIZES) + len(fires.PLACES)}", "MIN(sizes)>=1", "MIN(places)>=0",
               "MAX(sizes,places)<=100"),
        _vital("The section can be read", "Check the designation and its sides, or the section factor.",
               "factor_used>0"),
        _vital("The protection can be read", "Pick a material, or give k, density and c.",
               'ISNUMBER(THERM_PROPERTY(protection_material,"k"))', "protection_thickness_value>=0"),
        _vital("Each choice is one from its list", "Pick one.", _one_of("protection_form", "contour", "box"),
               'OR(judged_fires="all",judged_fires="room fire only")', _one_of("extrapolate", "no", "yes"),
               'OR(run_study="no",run_study="yes")'),
        _vital("The study and Annex F are set up",
               "Give plain numbers. Reliability: 50 to 99.9. Openings: 1 to 100. Samples: 16 to 131 072. "
               "kb: 0.02 to 0.2.",
               _within("reliability", 50, 99.9), _within("least_open", 1, 100), _within("annex_kb", 0.02, 0.2),
               f'IF(ISNUMBER(samples),AND({_within("samples", SAMPLES.least, SAMPLES.most)},samples=INT(samples)),'
               'samples="automatic")'),
        Check("The fire travels along the longer side", "room_length_value>=room_width_value",
              "That is usual. Swap the length and the width, unless you mean it."),
    ),
])

SOLVER_SHEET = Sheet("Solver", [
    Heading("Every value, default and check behind the peak in the worst fire"),
    WorkingTable("step", WORST_PEAK, rows=60, used_if="inputs_ok", ends_sheet=True,
                 otherwise="Not used: an input is not accepted."),
], widths=WORKING_WIDTHS)

HIDDEN = [
    Output("by_section", "A designation is given", '=TRIM(designation)<>""', format=LOGICAL),
    Output("options", "Options", '="extrapolate="&extrapolate'),
]
# fmt: on
