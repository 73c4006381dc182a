"""The verdict over all the fires, and the sentences beside it. They are put together on a hidden sheet."""

from xlthermal.exposure.fires import ANNEX_A_BOUNDS
from xlthermal.templates.explaining import cautions, further_cautions
from xlthermal.templates.kit import Output, phrase, quoted
from xlthermal.templates.natural_fire import calls, reliability, room
from xlthermal.templates.natural_fire.calls import FAILED

EXAMPLE_PROTECTION = "example (k=0.12; density=550; c=1100; limit=1200)"
"""What the template opens with. Its values are made up, so it earns no PASS."""

# A FAIL in any fire stands. Otherwise a fire that could not be calculated may be the worst, so there is no verdict.
VERDICT = (
    'IF(COUNTIF(case_verdict,"FAIL")>0,"FAIL",IF(uncalculated>0,#VALUE!,'
    'IF(scope_caution&example_caution="",INDEX(case_verdict,deciding_row),"INDICATIVE")))'
)
_SAID = "TRIM(missing_note&sheet_note&fire_cautions)"
WARNINGS = f'=IF(inputs_ok,IF({_SAID}="","OK",{_SAID}),TRIM(input_fault&" "&input_reason))'
OF_THE_TIMES = '=IF(inputs_ok,IF(TRIM(time_cautions)="","OK",TRIM(time_cautions)),"–")'

_WHY_MISSING = (
    f"IF(ISNUMBER(INDEX(case_peak,worst_row)),{cautions(calls.verdict('worst_text'))},"
    f"{cautions(calls.peak('worst_text', 'INDEX(case_followed,worst_row)'))})"
)
_MISSING = phrase(
    "{uncalculated} of the fires could not be calculated, so the worst is not known. In the "
    "{INDEX(case_name,worst_row)}: "
)
_HOTTER = phrase(
    "Annex A's curve, used beyond its scope, takes the steel to {stretched_peak:0} °C: show that the whole room "
    "cannot burn at once. "
)
_NO_WITNESS = quoted(
    "Annex A's curve gives no result here even as a check, and a fire that fills this room may be worse than the "
    "travelling fires, which take no account of the openings or the linings. "
)
_SCOPE = (
    f'=IF(stretched_peak="–","",IF(ISNUMBER(stretched_peak),'
    f'IF(stretched_peak<critical_temperature_value,"",{_HOTTER}),{_NO_WITNESS}))'
)
_MADE_UP = quoted("The protection is the template's made-up example. Enter your product's values, or pick a material. ")
_EXAMPLE = f'=IF(AND(protection_material={quoted(EXAMPLE_PROTECTION)},protection_thickness_value>0),{_MADE_UP},"")'
_SIZED_WITH_IT = quoted("The thickness and the equivalent times are for the template's made-up example protection. ")
_EXAMPLE_UNSAID = f'AND(protection_material={quoted(EXAMPLE_PROTECTION)},ISERROR(SEARCH("made-up",sheet_note)))'
_TOO_CLOSED = f"IF(study_room,opening_factor*least_open/100<{ANNEX_A_BOUNDS['opening_factor'].least:g},FALSE)"
_OPEN_MORE = "With the least of its openings open, the room is outside Annex A. Raise that share, if it is realistic. "
_WHY_REFUSED = "&".join(
    [
        f'IF(ISERROR(factor_used),IF(by_section,{cautions(calls.SECTION_FACTOR)},"")&" ","")',
        *(
            f'IF(ISERROR({room.lining_b(surface)}),"The {surface} lining: "&'
            f'{cautions(f"FIRE_ABSORPTIVITY({surface}_lining)")}&" ","")'
            for surface in room.SURFACES
        ),
    ]
)


def _further(name: str, label: str, used: str, call: str, *said: str) -> list[Output]:
    """`<name>_raw` is a call's cautions, and `<name>_new` what they add to those in the cells `said`."""
    new = further_cautions(f"{name}_raw", *said)
    return [
        Output(f"{name}_raw", "Cautions on a call", f'=IF({used},{cautions(call)},"")'),
        Output(f"{name}_new", "Those that are new", f'=IF({new}="","",{quoted(label)}&{new}&" ")'),
    ]


_STUDIES = [
    output
    for kind, label in reliability.KINDS.items()
    for output in _further(
        f"{kind}_study",
        f"Sampled {label.lower()}: ",
        f"study_{kind}",
        calls.sampled(kind, reliability.SHARE),
        "deciding_raw",
        "room_case_raw",
        "longest_raw",
    )
]

# fmt: off
HIDDEN = [
    Output("missing_note", "Fires with no result", f'=IF(uncalculated>0,{_MISSING}&{_WHY_MISSING}&" ","")'),
    Output("scope_caution", "Against a pass outside Annex A's scope", _SCOPE),
    Output("example_caution", "Against a pass with the example's protection", _EXAMPLE),
    Output("sheet_note", "On the room and the protection",
           '=scope_note&IF(COUNTIF(case_verdict,"FAIL")>0,"",scope_caution&example_caution)'),
    Output("deciding_raw", "On the deciding fire",
           f'=IF(inputs_ok,IF(INDEX(case_verdict,deciding_row)={FAILED},"",'
           f'{cautions(calls.verdict("deciding_text"))}),"")'),
    *_further("room_case", "", f"AND(in_scope,INDEX(case_verdict,1)<>{FAILED})",
              calls.verdict("room_fire"), "deciding_raw"),
    Output("fire_cautions", "On the fires", '=deciding_raw&" "&room_case_new'),
    *_further("longest", "Equivalent time: ", "inputs_ok", calls.equivalent("longest_text"), "deciding_raw",
              "missing_note"),
    *_STUDIES,
    Output("time_cautions", "On the times", f'=IF({_EXAMPLE_UNSAID},{_SIZED_WITH_IT},"")&'
           f'longest_new&IF({_TOO_CLOSED},"{_OPEN_MORE}","")&'
           "room_study_new&travelling_study_new&"
           f'IF(inputs_ok,{cautions(calls.ANNEX_F)},"")'),
    Output("input_reason", "Why an input was refused", f'=IFERROR({_WHY_REFUSED},"")'),
]
# fmt: on
