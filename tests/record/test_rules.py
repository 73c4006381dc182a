"""Every rule has a call in which it fires and one in which it clears. In each, <this|that> gives the two."""

import math
import re
import runpy
from functools import partial
from pathlib import Path

import pytest

from tests.importers.test_list_rules import COVERED as OF_LISTS
from xlthermal.conduction.core import history
from xlthermal.fire import RABT_ROAD, Layer, Wall
from xlthermal.functions.sheet.room import EXAMPLE_PROTECTION
from xlthermal.inputs.values import CellError
from xlthermal.materials import lookup
from xlthermal.record.rules import GROUPS, RULES
from xlthermal.workbook.calculation import evaluate_formula

ELSEWHERE = {"F7": "record/test_rules.py", "X8": "cli/test_plot.py"}


def array(rows):
    return (
        "{"
        + ";".join(",".join(f'"{cell}"' if isinstance(cell, str) else f"{cell:.6g}" for cell in row) for row in rows)
        + "}"
    )


def log(times, noise=0.0):
    """The temperatures 10 mm inside a thick solid whose face steps from 20 to 120 °C."""
    rises = [100 * math.erfc(0.01 / math.sqrt(4e-6 * 60 * time)) if time else 0 for time in times]
    columns = (
        [(f"{time:g} min",) for time in times],
        [(20 + rise + noise * (-1) ** at,) for at, rise in enumerate(rises)],
    )
    return ",".join(map(array, columns))


SLAB = '"120 mm concrete"'
ISO, COOLS = '"ISO 834"', '"parametric (opening_factor=0.04; b=1500; fire_load=167)"'
WALL = f"FIRE_VERDICT({SLAB},60,{ISO},,,"
BOARD = "k=0.2; density=800; c=1000"
COAT = "(k=0.12; density=350; c=1100; limit=1300)"
STEEL = f"STEEL_VERDICT(150,60,550,{ISO},"
STUDS = "12.5 mm gypsum board + 70 mm {} + 12.5 mm gypsum board"
BEAM = '"300 x 600 mm concrete",90,{"x","y","diameter";60,60,25;240,60,25},30,500'
ROOM = 'SHEET_ROOM({"protection_material","k=0.12; density=300; c=1200; limit=1300";"protection_thickness",'
TEST = "{0,20;30,60;<80|110>,170}"
TIMES = [minute / 4 for minute in range(41)]
SOLID = '"k=1; density=1000; c=1000"'
TABLE = '{"R 60",550;150,1;250,<0.5|2>}'

# fmt: off
CASES = {
    "F1": f'FIRE_VERDICT({SLAB},<"REI 60"|"EI 60">)',
    "F2": f"FIRE_TEMP({SLAB},<61|60>,{{0,20;5,500;60,800}})",
    "F3": f"FIRE_TEMP({SLAB},30,{{<1|0>,20;5,500;60,800}})",
    "F4": 'FIRE_CURVE("parametric (opening_factor=0.1; b=1500; fire_load=<160|140>)",10)',
    "F5": f'FIRE_VERDICT({SLAB},60,<"150 °C"|"200 °C">)',
    "F6": f'FIRE_VERDICT("<90|160> mm concrete",60,{COOLS})',
    "F8": 'SHEET_WALL("120 mm concrete",{"fire",<"ISO 834"|"table">},,{0,20;5,500;60,800})',
    "M1": 'FIRE_TEMP("100 mm granite",10,<"400 °C"|"90 °C">)',
    "M2": 'FIRE_TEMP("50 mm (k=<0.07|0.09>; density=300; c=1000)",30)',
    "M3": 'FIRE_TEMP("100 mm concrete",60,<"RWS"|"hydrocarbon">)',
    "M4": 'FIRE_TEMP("100 mm concrete",5,"ISO 834",,"initial=<-40|-20>")',
    "M5": 'FIRE_TEMP("50 mm PUF",30,<"ISO 834"|"60 °C">,,"extrapolate=yes")',
    "M6": f'FIRE_TEMP("50 mm ({BOARD}<; limit=1100|>)",30)',
    "M7": 'FIRE_TEMP("50 mm stone wool",30,<"250 °C"|"190 °C">)',
    "M8": f'STEEL_VERDICT(150,<90|30>,700,{ISO},"2 x 10 mm gypsum board")',
    "M9": 'FIRE_TEMP("100 mm clay masonry",30,<"hydrocarbon"|"ASTM E119">)',
    "M10": 'FIRE_VERDICT("3 x 15 mm gypsum board",15,<"external"|"ISO 834">)',
    "M11": f'STEEL_VERDICT(60,30,550,{ISO},"20 mm <softwood|gypsum board>")',
    "M12": f'FIRE_TEMP("50 mm mine",90,{COOLS},,<""|"own_cooling=dried">,'
           '{"mine",20,1,2000,900;"mine",100,1,2000,5000;"mine",200,1,2000,900;"mine",1200,1,2000,900})',
    "M13": f'FIRE_VERDICT("10 mm granite + <200|60> mm concrete",40,{ISO},"rise 100 K")',
    "M14": 'FIRE_VERDICT("200 mm AAC",60,<"ISO 834"|"hydrocarbon">)',
    "M15": f'STEEL_VERDICT(150,90,550,{ISO},"<3 x 15|2 x 12.5> mm gypsum board")',
    "M16": 'FIRE_VERDICT("200 mm concrete",60,<"hydrocarbon"|"ISO 834">)',
    "O1": WALL + '"emissivity=<0.48|0.5>")',
    "O2": WALL + '"h_unexposed=<13|12.8>")',
    "O3": WALL + '"ambient=<4|5>")',
    "O4": WALL + '"initial=<-1|0>")',
    "O5": WALL + '<"flux=20"|"">)',
    "O6": f'STEEL_VERDICT(50,15,550,{ISO},"","shadow=<0.49|0.5>")',
    "O7": f'STEEL_VERDICT(50,15,550,{ISO},"","steel_c=<860|850>")',
    "O8": WALL + '"k_factor=<0.99|1.01>")',
    "O9": WALL + '"emissivity_unexposed=0.8<|; h_unexposed=4>")',
    "O10": f'STEEL_TEMP(50,15,{ISO},"",<"h_unexposed=4"|"">)',
    "W1": 'FIRE_VERDICT("<119|120> mm concrete",120)',
    "W2": 'FIRE_VERDICT("115 mm <fireclay|brick>",60)',
    "W3": 'FIRE_VERDICT("15.9 mm gypsum board + 89 mm softwood",<20|15>,"ASTM E119","rise 139 K","after 1")',
    "W4": f'FIRE_VERDICT({SLAB},60,{ISO},"rise <181|180> K")',
    "W5": 'FIRE_TIME("<60|4 x 15> mm gypsum board")',
    "W6": f'FIRE_TIME("{STUDS.format("stone wool< | (falls=never)>")}")',
    "W7": f'FIRE_TIME("{STUDS.format("cavity (emissivity=<0.49|0.5>)")}")',
    "W8": f'FIRE_TIME("{STUDS.format("<cavity|stone wool>")}")',
    "W9": 'FIRE_TEMP("60 mm CLT (delaminates=<no|yes>)",10)',
    "W10": 'FIRE_TEMP("15 mm gypsum board (falls=20 min) + 80 mm concrete",<21|19>)',
    "W11": 'FIRE_TEMP("15 mm gypsum board (falls=20 min)",<21|19>)',
    "W12": 'SHEET_WALL("100 mm concrete",{"required_minutes",60},,,' + TEST + ")",
    "W13": 'SHEET_WALL("100 mm concrete",{"required_minutes",90},,,' + TEST + ")",
    "W14": f'FIRE_RATING({SLAB},{ISO},"duration=<100|200>")',
    "W15": 'FIRE_TABULATED("<59|60> mm concrete")',
    "W16": f"FIRE_THICKNESS({SLAB},60,1,{ISO},500,<30|>)",
    "W17": 'FIRE_THICKNESS("25 mm gypsum board + 100 mm <PUF|granite>",30)',
    "S1": "STEEL_VERDICT(50,15,<801|800>)",
    "S2": 'STEEL_MOMENT("IPE 300",500,<500|460>)',
    "S3": 'STEEL_MEMBER_CRITICAL(<"IPE 600"|"HE 300 B">,"column","S355","3 m",,0.3)',
    "S4": 'STEEL_MEMBER_CRITICAL(<"IPE 600"|"HE 300 B">,"column","S355","3 m",500)',
    "S5": 'STEEL_MEMBER_CRITICAL("IPE 600","column","S355",,,,<550|350>)',
    "S6": 'STEEL_MEMBER_CRITICAL("IPE 300",<|"beam">,"S355",,,0.5)',
    "S7": 'STEEL_MEMBER_CRITICAL("IPE 300","beam",<|"S355">,,,0.5)',
    "S8": 'STEEL_MOMENT("IPE 300",<300|650>,"S355",0.7)',
    "S9": 'STEEL_MEMBER_CRITICAL("HE 300 B",<"beam"|"tie">,"S355",,200)',
    "S10": 'STEEL_MEMBER_CRITICAL("HE 300 B",<"column"|"tie">,"S355","3 m",900)',
    "S11": 'STEEL_BUCKLING("HE 300 B",500,"S355","3 m",<"strong"|"weak">)',
    "S12": "STEEL_CRITICAL(<0.012|0.014>)",
    "S13": 'STEEL_SECTION_FACTOR(<"SHS 100x100x5"|"IPE 300">)',
    "S14": 'STEEL_SECTION_FACTOR("CHS 114.3x5",<3|4>)',
    "S15": 'STEEL_SCHEDULE({"C1","UC 305x305x283","column","S355","3 m",1,4,"","",550,"",<60|15>,"None"},'
           '{"None","none","",""})',
    "P1": 'STEEL_VERDICT(25,90,550,"ASTM E119","<6.5|12> mm cementitious spray")',
    "P2": f'STEEL_VERDICT(200,120,550,{ISO},"<37.5|37.6> mm gypsum board")',
    "P3": f'STEEL_VERDICT(60,30,600,{ISO},"<6.3|6.4> mm fibre spray")',
    "P4": f'STEEL_VERDICT(150,60,550,"ASTM E119","30 mm ({BOARD}; limit=1100<|; kind=board>)")',
    "P5": 'SHEET_STEEL({"designation","UC 254x254x89";"protection_material","fibre spray";"protection_thickness",30;'
          '"protection_form",<"box"|"contour">})',
    "P6": f'STEEL_TEMP(300,60,{ISO},"<80|20> mm ({BOARD})","method=formula; extrapolate=yes")',
    "P7": f'STEEL_TEMP(300,60,{ISO},"<80|20> mm ({BOARD})")',
    "P8": f'STEEL_TEMP(100,60,{{0,20;10,800;20,<600|850>;60,900}},"20 mm ({BOARD})","method=formula")',
    "P9": f'SHEET_ROOM({{"protection_material",<"{EXAMPLE_PROTECTION}"|"cementitious spray">;'
          '"protection_thickness",60;"judged_fires","room fire only"})',
    "P10": 'STEEL_LOADING({"R 60",550;150,1;250,2},200,60,550,,<"CHS 114.3x5"|"IPE 300">)',
    "P11": f"STEEL_LOADING({TABLE},200,60,550)",
    "P12": 'SHEET_STEEL({"protection_material",<"gypsum board"|"mine">;"protection_thickness",30},,,'
           '{"mine",20,0.2,800,1000;"mine",1200,0.3,800,1000})',
    "X1": f'MEMBER_MEAN("100 x 50 mm concrete",5,,{ISO},"bottom<|; insulated=left+right>")',
    "X2": 'MEMBER_MEAN(<"IPE 200"|"50 x 50 mm steel">,5)',
    "X3": 'MEMBER_MEAN(<"deck (h1=70; h2=60; l1=180; l2=120; l3=120) concrete"|"50 x 50 mm concrete">,5)',
    "X4": 'MEMBER_MEAN("IPE 200< under 100 mm concrete|>",5)',
    "X5": 'MEMBER_MEAN("50 x 50 mm concrete< + 10 mm cement plaster|>",5)',
    "X6": 'TIMBER_SECTION("<60 x 200|200 x 400> mm softwood",30,"char")',
    "X7": 'TIMBER_SECTION("60 x 60 mm softwood",<45|15>,"width")',
    "X20": f'STEEL_VERDICT("HE 100 B (form=box)",<160|120>,550,{ISO},"40 mm {COAT}")',
    "C1": f'<CONCRETE_MOMENT({BEAM})|MEMBER_MEAN("300 x 600 mm concrete",90)>',
    "C2": f"CONCRETE_MOMENT({BEAM.replace('concrete', '<EN 1994 lightweight |>concrete')})",
    "C3": f'CONCRETE_MOMENT({BEAM},<"external"|"ISO 834">)',
    "C4": f'CONCRETE_MOMENT({BEAM},<{COOLS}|"external">)',
    "C5": f"CONCRETE_MOMENT({BEAM.replace('concrete', 'concrete< + 10 mm fibre spray|>')})",
    "C6": f"CONCRETE_MOMENT({BEAM.replace(',90,', ',<241|240>,')})",
    "C7": 'CONCRETE_MOMENT("<110|120> x 400 mm concrete",90,{"x","y","diameter";55,55,20},30,500)',
    "C8": 'SHEET_CONCRETE({"member","slab";"depth",<90|100>;"cover",25;"bar_size",10;"applied_moment",3})',
    "C9": 'SHEET_CONCRETE({"bar_size",<40|16>;"depth",400;"applied_moment",20})',
    "C10": 'SHEET_CONCRETE({"member","slab";"depth",200;"bar_size",12;"spacing",<450|200>;"applied_moment",3})',
    "C11": f"CONCRETE_<MOMENT|SQUASH>({BEAM})",
    "C12": f"CONCRETE_<SQUASH|MOMENT>({BEAM})",
    "N1": ROOM + '60;"room_height",<4.5|3.2>})',
    "N2": ROOM + '<14|40>;"room_height",4.5;"room_length",8;"room_width",6;"opening_area",5;'
          '"flame_temperature",800})',
    "N3": ROOM + '90;"room_height",4.5;"opening_area",<1|40>})',
    "N4": 'SHEET_ROOM({"protection_material","k=0.12; density=300; c=1200; limit=<1100|1300>";'
          '"protection_thickness",5})',
    "N5": 'SHEET_VALUES("time_cautions",' + ROOM.replace("SHEET_ROOM(", '"SHEET_ROOM",') + '60;"least_open",<10|50>})',
    "N6": 'FIRE_ANNEX_F(500,"3 m",200,<4|20>,0.07)',
    "N7": 'FIRE_ABSORPTIVITY("12.5 mm gypsum board + 50 mm <cavity|stone wool> + 100 mm concrete",60)',
    "N8": f'FIRE_RISK({SLAB},60,{{"emissivity","normal",0.7,<0.3|0.01>}},{ISO},,,"samples=16")',
    "N9": f'FIRE_RISK("40 mm gypsum board + 20 mm PUF",<55|10>,{{"k_factor","normal",1,0.2}},{ISO},,,"samples=16")',
    "N10": f'FIRE_RISK({SLAB},<60|134>,{{"k_factor","normal",1,0.05}},{ISO},,,"samples=16")',
    "D1": 'FIRE_CURVE({<|"Time (min)","Gas (°C)";>0,20;200,800;400,900},5)',
    "D2": 'SHEET_WALL("100 mm concrete",{"required_minutes",60},,,{0,20;5,25;<10|20>,30})',
    "D3": "THERM_THERMOCOUPLE(<4.279|4279>)",
    "D4": "THERM_THERMOCOUPLE(<-6200|-5000>,,0)",
    "D5": f"THERM_FIT(10,<{log(TIMES, 8)}|{log(TIMES)}>,20,120)",
    "D6": f"THERM_SURFACE_FLUX(<25|2>,{log(TIMES)},{SOLID})",
    "D7": f"THERM_SURFACE_FLUX(10,<{log(TIMES, 8)}|{log(TIMES)}>,{SOLID})",
    "D8": f"THERM_SURFACE_FLUX(10,<{log(TIMES[1:])}|{log(TIMES)}>,{SOLID})",
    "K1": 'THERM_TEMP(10,10,"granite",20,<201|200>)',
    "K2": 'THERM_TEMP(10,10,"granite",20,<-51|-50>)',
    "K3": 'THERM_TEMP(10,10,"EPS",20,<80|70>)',
    "K4": 'THERM_PROPERTY("fireclay","k",<1300|1200>)',
    "K5": 'THERM_TEMP(10,10,"<2.1e-4|1.7e-4> m²/s",20,100)',
    "K6": 'COMPOSITE_RC("15 mm gypsum board< (falls=20 min)|>")',
    "K7": 'COMPOSITE_R("100 mm brick + <301|300> mm cavity + 100 mm brick")',
    "K8": 'COMPOSITE_TIME("<100 mm granite + 50 mm PUF|50 mm PUF + 100 mm granite>",60,20,100)',
    "K9": 'SLAB_CENTRE(100,<5|10>,"1e-6 m²/s",20,100,,"one-term")',
    "K10": f'SLAB_CENTRE(100,10,{SOLID},20,100,<2.1|1.9>,"lumped")',
    "K11": "THERM_RESPONSE(<110|90>,20,100)",
}
# fmt: on


def said(call):
    result = evaluate_formula(f"={call}")
    assert not isinstance(result, CellError), result.reason
    name, _, arguments = call.partition("(")
    return str(result) + str(evaluate_formula(f'=THERM_CHECK("{name}",{arguments}'))


@pytest.mark.parametrize("rule", CASES)
def test_it_fires_and_it_clears(rule):
    fires, clears = (re.sub(r"<([^<|>]*)\|([^<|>]*)>", rf"\{side}", CASES[rule]) for side in (1, 2))
    assert f"[{rule}]" in said(fires)
    assert f"[{rule}]" not in said(clears)


def test_a_fire_that_cannot_be_followed_to_its_end(monkeypatch):
    wall = partial(Wall, [Layer(lookup("concrete"), 0.3)], RABT_ROAD, cached=False)
    assert "F7" not in wall().verdict(60).rules
    monkeypatch.setattr(history, "MAX_VALUES", 100 * len(wall().history.x))
    assert "[F7]" in " ".join(wall().verdict(60).cautions)


def test_every_rule_has_its_cases_and_a_group():
    assert CASES.keys() | ELSEWHERE.keys() | OF_LISTS == RULES.keys()
    assert all(f"[{rule}]" in (Path(__file__).parents[1] / path).read_text("utf-8") for rule, path in ELSEWHERE.items())
    assert {rule[0] for rule in RULES} == GROUPS.keys()


def test_the_page_of_rules_is_current():
    script = runpy.run_path(str(Path(__file__).parents[2] / "scripts" / "rules_page.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), "run python scripts/rules_page.py"
