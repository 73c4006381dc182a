"""Every caution and note, with its threshold and its basis. docs/rules.md is generated from this table.

A checker may cite an identifier, so one is never given to another rule.
"""

from xlthermal.record.rule import CAUTION, NOTE, OBJECTION, Rule

GROUPS = {
    "F": "The fire and the requirement",
    "M": "Materials",
    "O": "Options",
    "W": "Walls",
    "S": "Steel members",
    "P": "Steel protection",
    "X": "Cross-sections and timber",
    "C": "Reinforced concrete",
    "N": "Natural fires and risk",
    "D": "Measured data",
    "L": "Lists, makers' tables and logs",
    "K": "Constant properties",
}
"""By the letter that starts an identifier."""

_OURS = "Our own bound"
_SCOPE = "The scope of the model"
_SCOREBOARD = "The [scoreboard](scoreboard.md)"
_NO_EVIDENCE = "The calculation has not been checked against a fire test or a code table for {}. Use a tested design."

# fmt: off
LOAD_BEARING = Rule("F1", CAUTION,
    "The requirement includes load-bearing (R), which is not checked: this result is for insulation only.", _SCOPE)
FIRE_HELD = Rule("F2", CAUTION,
    "The fire ({fire}) is given to {minutes:g} min; its last value, {last:.4g} °C, is held after that.",
    "What follows the table is not known", 100, "°C as the last value; up to that it is a note")
FIRE_STARTS_LATE = Rule("F3", NOTE,
    "The fire table starts at {minutes:g} min; its first value is used from time 0.", _SCOPE)
NEAR_THE_JUMP = Rule("F4", CAUTION,
    "This parametric fire is only just fuel-controlled. With a little more fuel or less opening, Annex A jumps to a "
    "much hotter, ventilation-controlled curve: check that one too.",
    _OURS, 0.9, "of t_lim, as the time that ventilation would give")
FIRE_TOO_COOL = Rule("F5", CAUTION,
    "The fire itself stays below {target:g} °C for this period, so anything would pass. Check the fire.",
    "A test that nothing can fail")
REACHED_LATER = Rule("F6", CAUTION,
    '{target:g} °C is reached later, at {minutes:.4g} min. To check the whole of this fire and its cooling, give the '
    'time as "burnout".', "Heat goes on soaking in after a fire dies down")
END_UNKNOWN = Rule("F7", CAUTION,
    "The fire could not be followed to its end, and {target:g} °C may be reached after {minutes:g} min.", _SCOPE)
FIRE_UNUSED = Rule("F8", CAUTION,
    "The fire on the Data sheet is not used: for that, set Fire to table.", "The wrong fire may have been judged")

USED_HOT = Rule("M1", CAUTION,
    "{material} is used hot, but its properties are room-temperature values.{remedy}",
    "Water boils off, and conductivity changes", 100, "°C in the material")
COLD_INSULATION = Rule("M2", CAUTION,
    "{material} is used hot, but its properties are room-temperature values. Its k is that of cold insulation, which "
    "conducts several times as much in a fire, or melts or burns. The result may be far too favourable: give its hot "
    "properties in materials.", "Unsourced. It takes the place of M1.", 0.08, "W/(m·K), for your own constant k")
PAST_THE_DATA = Rule("M3", CAUTION,
    "The properties of {material} are known only to {last:g} °C, and it gets hotter than that.",
    "A note where the catalogue trusts the last values", 0.5, "K past the data")
BELOW_THE_DATA = Rule("M4", NOTE,
    "The properties of {material} are known only from {first:g} °C, and it is colder than that.",
    _OURS, 50, "K below the data")
EXTRAPOLATED = Rule("M5", CAUTION, "{breach}. The result is extrapolated, and may be unsafe.",
    "The material's limit, with the option `extrapolate`")
DECLARED = Rule("M6", NOTE,
    "The values for {material} are declared to be effective ones, up to {limit:g} °C.", "The setting `limit`")
MAY_BURN = Rule("M7", CAUTION, "{material} passes {temperature:g} °C. {reason}",
    "Stone wool's binder, or a label that names something combustible")
RED_HOT_BOARD = Rule("M8", CAUTION,
    "A board of {material} is relied on while it is red-hot right through (over {threshold:g} °C). Only a test of its "
    "fixing can show that it stays in place.",
    "The low end of the range in which fire-rated boards have fallen (unsourced)", 600, "°C at the back of a board")
STANDARD_FIRE_ONLY = Rule("M9", CAUTION,
    "The properties of {material} are effective values for the standard fire, and this is another.",
    "They were fitted to furnace tests")
GYPSUM_IN_OTHER_FIRE = Rule("M10", CAUTION,
    _NO_EVIDENCE.format("gypsum boards in any fire but the standard one"), _SCOREBOARD)
BURNING_COAT = Rule("M11", CAUTION,
    "{material} burns, and its char is taken to stay on. Only a test can show that it does.", _SCOPE)
PEAK_IS_WATER = Rule("M12", NOTE,
    "The peak in the specific heat of {material} is taken to be water, which gives no heat back on cooling. Set "
    "own_cooling to dried to confirm that, or to reversible if it is a change of phase.", "A table does not say which")
NO_CREDIT_NEEDED = Rule("M13", NOTE, "{material} is in doubt when hot, but the result holds with no credit for it.",
    "It takes the place of the cautions on that material")
ANSWERED_BY_THE_CODE = Rule("M14", NOTE, "{material} is in doubt when hot, but {method} reaches the period.",
    "It takes the place of the cautions on that material")
BOARDS_MAY_FALL = Rule("M15", NOTE,
    "A board of {material} gets red-hot, but the member holds even if each board then falls.",
    "It takes the place of M8")
SPALLING = Rule("M16", CAUTION,
    "{material} passes {threshold:g} °C in a fire that reaches 900 °C within 10 min. Concrete can then spall, which is "
    "left out. Only a test of that mix can show that it does not.",
    "A usual limit for the concrete behind a tunnel's lining (unsourced)", 380, "°C in the concrete")

WEAK_EXPOSURE = Rule("O1", CAUTION,
    "The {name} of the exposed face is {used}, far below the standard's {standard:g}, so it takes in less heat than in "
    "a test.", _OURS, 0.7, "of the standard's value")
STRONG_COOLING = Rule("O2", CAUTION,
    "The heat transfer coefficient of the far face is {used:.3g} W/(m²·K), far above the standard's {standard:g}, so "
    "that face stays cooler than in a test.", _OURS, 0.7, "as the standard's value over yours")
COLD_AIR = Rule("O3", CAUTION,
    "The air behind is at {ambient:g} °C, far below the initial temperature, and cools it.",
    _OURS, 15, "K below the initial temperature")
COLD_START = Rule("O4", CAUTION,
    "The initial temperature is {initial:g} °C, far below that of a fire test.", _OURS, 0, "°C, in a named fire")
FIRE_REPLACED = Rule("O5", CAUTION,
    "The option {option} replaces {replaced}, so this is no result for {fire}.", _SCOPE)
SMALL_SHADOW = Rule("O6", CAUTION, "The shadow factor is {shadow:g}, lower than that of any rolled section.",
    "The catalogue of sections", 0.5, "as the shadow factor")
LARGE_STEEL_C = Rule("O7", CAUTION, "The steel's specific heat is {given:g} J/(kg·K), far above the usual {usual:g}.",
    _OURS, 0.7, "as the usual value over yours")
FLATTERED = Rule("O8", CAUTION, "The options make it better than it is described, by {options}.",
    "The factors are meant for sensitivity studies", 1, "as a factor")
RADIATION_TWICE = Rule("O9", CAUTION,
    "The default h_unexposed of 9 W/(m²·K) includes radiation, so emissivity_unexposed counts it twice and an unheated "
    "face comes out too cool. Set h_unexposed=4.", "EN 1991-1-2:2002, 3.1")
NO_FAR_FACE = Rule("O10", NOTE, "A steel member has no far face, so it makes no use of {options}.", _SCOPE)

BELOW_THE_CODE = Rule("W1", OBJECTION,
    "By {method}, this wall has {rating}, which is less than the period required.{severity}",
    "The code's table or formula. Where that covers only part of the wall, or no period so short, the margin of W3 "
    "stands in for it.",
    240, "min, the longest period that a code is asked for")
UNTESTED_WALL = Rule("W2", CAUTION, _NO_EVIDENCE.format("{wall}"), _SCOREBOARD)
LINING_MARGIN = Rule("W3", OBJECTION,
    "Tested gypsum linings and stone wool panels have lasted as little as {share:.0%} of their calculated time, and "
    "this one has less than that in hand.", _SCOREBOARD, 1.35, "times the period")
LAX_CRITERION = Rule("W4", CAUTION,
    "The limit of {target:g} °C on the far face is above any standard's criterion for insulation. Check that it is in "
    "°C.", "The greatest rise that a furnace test allows at any one spot", 180, "K of rise")
THICK_BOARD = Rule("W5", OBJECTION,
    "{layer} is taken to fall as one thick board, and real boards would fall sooner, one by one. Write their number "
    'and thickness, as in "3 x 15 mm".', "Boards are seldom thicker than 20 mm (unsourced). "
    "It is a note if the wall holds as those boards.")
UNCOVERED = Rule("W6", NOTE,
    "{layer} is taken to fall once the fire has uncovered it. If a test shows how long it is held, say so, as in "
    "falls=40 min or falls=never.", "[Layers that fall](walls.md#layers-that-fall)")
BRIGHT_CAVITY = Rule("W7", CAUTION,
    "A cavity's faces have an emissivity of {emissivity:g}. Foil and bright metal lose a value that low in a fire.",
    _OURS, 0.5, "as the emissivity")
CAVITY = Rule("W8", NOTE,
    "A cavity is taken to be closed and empty, with no studs or ties, and no hot gas passing through it.", _SCOPE)
PLIES_STAY = Rule("W9", NOTE,
    "The plies of {layer} are taken not to fall. That needs a glue shown by test to resist heat.", _SCOPE)
FALLEN = Rule("W10", NOTE, "Part of the wall falls. A point in what has fallen reads the temperature of the fire.",
    _SCOPE)
COLLAPSED = Rule("W11", NOTE,
    "The last layer falls. From then on there is no wall: it has failed, and reads as the fire does.", _SCOPE)
TEST_SOONER = Rule("W12", NOTE,
    "The test reached the limit at {minutes:.1f} min: the prediction is on the unsafe side.", "The measured history")
TEST_FAILED = Rule("W13", CAUTION,
    "The test reached the limit at {minutes:.1f} min, inside the period judged, which overrules the prediction. If it "
    "is a test of another wall, clear it from the Data sheet.", "The measured history. The verdict is FAIL.")
CLASS_CUT_SHORT = Rule("W14", NOTE, "The duration limits the class to {rating}; the wall may meet a higher one.",
    "The option `duration`")
BELOW_THE_TABLE = Rule("W15", NOTE, "The wall is thinner than the first row of the table, which is for {lowest:g} min.",
    "The code's table")
FIXED_DEPTH = Rule("W16", NOTE,
    "depth does not move with layer {layer}, so a thicker layer may fail where this one holds. Check the thickness "
    "that you choose with FIRE_HOLDS.", "A layer behind a point keeps heat in")
SIZED_BY_A_LIMIT = Rule("W17", NOTE, "A material's limit sets this thickness: with 0.1 mm less, {breach}.",
    "The material's limit")

HOT_CRITICAL = Rule("S1", CAUTION,
    "The critical temperature is {target:.0f} °C, which suits only a member that carries under a tenth of its "
    "capacity. Check that it is in °C, or the unit of the load.", "EN 1993-1-2:2005, Table 3.1", 800, "°C")
HIGH_GRADE = Rule("S2", CAUTION, "EN 1993-1-2 covers steel up to S{threshold:g}, and this has {strength:.0f} MPa.",
    "EN 1993-1-2:2005, 1.1.2", 460, "MPa")
SLENDER = Rule("S3", NOTE, "{section} is class 4 in fire, so it is kept below {limit:g} °C.",
    "EN 1993-1-2:2005, 4.2.3.6")
SLENDER_UNDER_LOAD = Rule("S4", CAUTION,
    "{section} is class 4 in fire, so it is kept below {limit:g} °C. That rule needs the load to be checked on its "
    "effective section, which is not done here.", "EN 1993-1-2:2005, 4.2.3.6. It takes the place of S3.")
SLENDER_AS_GIVEN = Rule("S5", CAUTION,
    "{section} is class 4 in {action} in fire. Above {limit:g} °C its critical temperature must allow for local "
    "buckling.", "EN 1993-1-2:2005, 4.2.3.6")
KIND_UNSTATED = Rule("S6", CAUTION, "The member is taken as a beam, and a column would fail sooner. Say which it is.",
    "Equation 4.22 leaves out buckling")
GRADE_UNSTATED = Rule("S7", NOTE, "No grade is given, so the section is classified as {grade}.", "The usual grade")
ABOVE_COLD = Rule("S8", CAUTION, "Dividing by κ gives more than the {moment:.4g} kN·m that it resists cold.",
    "A beam is no stronger for being hot")
RESTRAINED = Rule("S9", NOTE,
    "The beam is taken as restrained. Lateral-torsional buckling, shear and axial load are not checked.", _SCOPE)
AXIAL_ONLY = Rule("S10", NOTE,
    "The column is taken to carry axial load alone. Bending and torsional buckling are not checked.", _SCOPE)
STRONG_AXIS = Rule("S11", NOTE, "Only the strong axis is checked: the column must be restrained about its weak one.",
    _SCOPE)
TINY_UTILISATION = Rule("S12", NOTE,
    "The utilisation is {utilisation:.2g}, and equation 4.22 takes none below {least:g}. Check the load.",
    "EN 1993-1-2:2005, 4.2.4")
SECTION_NOTE = Rule("S13", NOTE, "{note}", "The catalogue of sections")
ROUND_UNDER_A_SLAB = Rule("S14", NOTE,
    "A circular section has no flat top for a slab to shield, so all of its perimeter is heated.", _SCOPE)
NEEDS_PROTECTION = Rule("S15", CAUTION,
    "Bare, it reaches its critical temperature after {minutes:.1f} min. Give it a product.",
    "A bare row of a schedule that fails")

ABOVE_THE_RATING = Rule("P1", OBJECTION,
    "The period is longer than the rating by {source}, which rests on furnace tests of columns.{severity}",
    "UL X772, UL X795 and IBC equation 7-12, in ASTM E119 or a fire that runs ahead of ISO 834")
OUTLASTS_THE_TESTS = Rule("P2", OBJECTION,
    "For this protection the calculation gives a longer time than {source}, a formula fitted to tests of columns, and "
    "the margin does not cover the difference.", "The same formulas, in any fire",
    2, "times, the most by which the calculation is taken to overstate a time")
THIN_SPRAY = Rule("P3", OBJECTION, "The spray is thinner than the {threshold:g} mm that tests of columns cover.",
    "UL X772", 6.35, "mm of a generic spray")
KIND_UNDECLARED = Rule("P4", CAUTION,
    "In {fire} a rating depends on the kind of protection, and that of {material} is not declared. Add kind=spray, "
    "kind=gypsum or kind=board to its values.", "P1 and P2 cannot be applied")
BOXED_SPRAY = Rule("P5", CAUTION,
    "A spray follows the contour, and this is taken as a box, which needs less. That holds only on a lath.",
    "EN 1993-1-2:2005, Table 4.3")
HEAVY_BY_FORMULA = Rule("P6", CAUTION,
    "The protection holds {phi:.3g} times the steel's heat, where equation 4.27 overstates the time. The result may be "
    "unsafe.", "Comparison with full conduction, above a ratio of 3")
HEAVY_BY_CONDUCTION = Rule("P7", NOTE,
    "The protection holds {phi:.3g} times the steel's heat, where equation 4.27 overstates the time, so conduction "
    "through it is solved in full instead.", "As for P6")
FORMULA_REHEATS = Rule("P8", CAUTION,
    "Equation 4.27 gains heat each time the fire falls and rises again. Remove method=formula.",
    "Comparison with full conduction")
MADE_UP = Rule("P9", CAUTION, "The {what} is made up, as an example. Replace it with {replacement}.",
    "It describes no product")
WRONG_TABLE = Rule("P10", CAUTION, "The table {scope}, and this is {member}. {remedy}",
    "An assessment holds only for the members that it names")
TABLE_CONTRADICTS = Rule("P11", CAUTION,
    "The table asks for more at {milder} than at {entry}. The greater is used: check both.", "One is probably mistyped")
MATERIALS_UNUSED = Rule("P12", NOTE, "The properties on the Data sheet are not used: for that, give their name as the "
    "material.", "The wrong material may have been judged")

OPEN_ENDS = Rule("X1", CAUTION,
    "The left and right faces lose heat to the air. If this is a strip of a slab, it comes out too cool: give sides as "
    '"bottom; insulated=left+right".', _SCOPE)
NO_SHADOW = Rule("X2", NOTE,
    "Every heated face takes the fire's full radiation, with no shadow effect in the recesses.", _SCOPE)
NO_DECK_SHEET = Rule("X3", NOTE, "The steel sheet is left out, so the concrete itself faces the fire.", _SCOPE)
SHIELDED_SLAB = Rule("X4", NOTE,
    "The beam shields the piece of slab that is solved, so judge the slab's own insulation as a wall.", _SCOPE)
PERFECT_CONTACT = Rule("X5", NOTE, "Parts that touch are in perfect contact, and stay in place.", _SCOPE)
DEEPER_CHAR = Rule("X6", CAUTION,
    "The calculated char is deeper than all that the code's rule takes off, as in a narrow section.",
    "The two-dimensional solution")
BURNT_AWAY = Rule("X7", CAUTION, "Nothing is left of the effective section.", "EN 1995-1-2:2004, 4.2.2")
COOLING_PICTURE = Rule("X8", CAUTION,
    "The fire has begun to cool, so parts have been hotter than this. --highest draws their peaks.",
    "`xlthermal plot` draws one moment")
THICK_BOX = Rule("X20", OBJECTION,
    "The box is thick for so small a section. EN 1993-1-2 leaves out the heat that its corners let in, and with that "
    "the steel may pass its critical temperature. Use a thicker box, or check it with MEMBER_MEAN.",
    "The two-dimensional solution. It fires only if the member fails with its box taken as a ring.",
    0.04, "of the box's inner perimeter, as its thickness")

NO_SPALLING = Rule("C1", NOTE, "Spalling is left out: the concrete's cover is taken to stay in place.", _SCOPE)
NOT_NORMAL_WEIGHT = Rule("C2", CAUTION,
    "The 500 °C isotherm method is for normal-weight concrete, and this is {material}.{remedy}",
    "EN 1992-1-2:2004, B.1", 2000, "kg/m³")
ISOTHERM_IN_OTHER_FIRE = Rule("C3", CAUTION,
    "The 500 °C isotherm method is calibrated for the standard fire, and this is another.", "EN 1992-1-2:2004, B.1")
WEAKEST_LATER = Rule("C4", CAUTION,
    "Heat goes on soaking in after a fire dies down, so the section may be weakest at a later time.", _SCOPE)
COATED_CONCRETE = Rule("C5", CAUTION,
    "The concrete relies on its coats, which are taken to stay in place and uncracked as it deflects. Only a test of "
    "that protection on concrete can show that they do.", _SCOPE)
PAST_THE_METHOD = Rule("C6", CAUTION, "The 500 °C isotherm method is given only up to 240 min.",
    "EN 1992-1-2:2004, Table B1")
TOO_NARROW = Rule("C7", CAUTION,
    "The 500 °C isotherm method needs a width of {width} for this period, and the section is smaller.",
    "EN 1992-1-2:2004, Table B1")
THIN_SLAB = Rule("C8", NOTE, "By {method}, a slab this thin does not insulate for this period.", "That table")
LOW_STRAIN = Rule("C9", CAUTION,
    "The concrete crushes before the main bars stretch by the 2 % at which a hot bar reaches its tabulated strength. "
    "At their strength for 0.2 % strain, the resistance is {moment:.4g} kN·m.",
    f"{_OURS}. From there to 2 % it is a note, unless the load is above that resistance.", 1, "% of strain")
BARS_FAR_APART = Rule("C10", CAUTION,
    "The bars are more than {threshold:g} mm or twice the depth apart, so they cannot be taken to act over the whole "
    "slab.", "EN 1992-1-1:2004, 9.3.1.1, where the moment is greatest (from memory)", 250, "mm")
SAGGING_ONLY = Rule("C11", NOTE, "Only sagging is checked: shear, anchorage, hogging and restraint are not.", _SCOPE)
NO_BUCKLING = Rule("C12", CAUTION,
    "Buckling and eccentricity are not checked, and a column in fire fails well below its squash load.", _SCOPE)

OUTSIDE_ANNEX_A = Rule("N1", NOTE,
    "The room is outside the scope of EN 1991-1-2 Annex A: {reasons}. There is no room fire, and the member is judged "
    "in the travelling fires alone.", "EN 1991-1-2:2002, Annex A")
HOTTER_ALL_AT_ONCE = Rule("N2", CAUTION,
    "Annex A's curve, used beyond its scope, takes the steel to {peak:.0f} °C: show that the whole room cannot burn at "
    "once.", "The critical temperature")
NO_ROOM_FIRE = Rule("N3", CAUTION,
    "Annex A's curve gives no result here even as a check, and a fire that fills this room may be worse than the "
    "travelling fires, which take no account of the openings or the linings.", _SCOPE)
FIRES_MISSING = Rule("N4", CAUTION,
    "{count} of the fires could not be calculated, so the worst is not known. In the {fire}: {reason}",
    "There is then no verdict, unless another fire gives a FAIL")
TOO_CLOSED = Rule("N5", NOTE,
    "With the least of its openings open, the room is outside Annex A. Raise that share, if it is realistic.",
    "EN 1991-1-2:2002, Annex A")
FEW_OPENINGS = Rule("N6", CAUTION,
    "The openings are under 2.5 % of the floor, outside Annex F, and a real fire would last longer.",
    "EN 1991-1-2:2002, Annex F")
CAVITY_BEHIND_LINING = Rule("N7", NOTE,
    "The cavity behind the lining is taken as still air, which lowers b and so makes the fire hotter.", _SCOPE)
SAMPLES_MOVED = Rule("N8", NOTE, "{moved:,} of {samples:,} samples were moved into range, on the safe side.",
    "The bounds of each input")
SAMPLES_REFUSED = Rule("N9", CAUTION,
    "{refused:,} of {samples:,} samples could not be calculated, and count as failures. For the first: {reason}",
    _SCOPE)
NO_FAILURES = Rule("N10", CAUTION,
    "None of {samples:,} samples failed, which does not prove a risk of zero: it may be up to {bound:.2g} %, at "
    "{threshold:g} % confidence. Raise the option samples to lower that bound.",
    "Clopper and Pearson's interval", 95, "% confidence")

READING_ASSUMED = Rule("D1", CAUTION, "{assumption}",
    "Bare times or temperatures that [may be in another unit](inputs.md), dates as times, or lost readings")
TEST_UNIT = Rule("D2", CAUTION,
    "The test's times have no unit and are read as minutes, but they may be in seconds or hours. State their unit on "
    "the Data sheet.", "They end outside the classes of 15 to 360 min")
TINY_VOLTAGE = Rule("D3", NOTE,
    'The voltage is very small. If it is in millivolts, multiply it by 1000 or write "4.279 mV".', _OURS, 80, "µV")
COLD_THERMOCOUPLE = Rule("D4", NOTE,
    "Below {threshold:g} °C a thermocouple's voltage changes little, so a small error in it is many kelvin.",
    "The ITS-90 reference functions", -200, "°C")
DOUBTFUL_FIT = Rule("D5", NOTE, "{doubt}", "[The tests of a fit](fitting.md)")
FLUX_UNFELT = Rule("D6", NOTE,
    "The sensor has not yet felt the last {minutes:.2g} min, so the flux there continues its trend.",
    _OURS, 0.05, "of the test's length")
NOISY_FLUX = Rule("D7", NOTE, "The readings change little beside their noise, so the flux is rough.",
    _OURS, 20, "times the noise")
NO_FIRST_READING = Rule("D8", NOTE,
    "There is no reading at time 0, so the initial temperature and the early flux are less sure.", _SCOPE)

NOT_UNDERSTOOD = Rule("L1", CAUTION,
    "Not understood, and may change this result: {names}. Map each to a field, or set it aside on the Queries sheet.",
    "Only what is known to be harmless is passed over")
SET_ASIDE = Rule("L2", NOTE, "Set aside by the user: {names}.", "The user's decision. It takes the place of L1 or L3.")
TABLE_NOT_UNDERSTOOD = Rule("L3", CAUTION,
    'Not understood in the maker\'s table, and may change this result: {names}. If it does not, start its cell with '
    '"Set aside:".', "As for L1")
TABLE_SAYS = Rule("L4", NOTE, "The maker's table says: {texts}.", "Its titles and notes")
BEAM_MAY_BUCKLE = Rule("L5", CAUTION,
    "This beam has a buckling length, and lateral-torsional buckling is not checked. If it is restrained, clear that "
    "length.", _SCOPE)
TOO_THIN = Rule("L6", CAUTION, "The {given:g} mm that is given is too little: {shortfall}.",
    "A row of a schedule that gives its thickness, and fails")

HOT_CONSTANTS = Rule("K1", NOTE,
    "{material}: room-temperature properties (20 °C) are used up to {highest:g} °C. Give values for the hot material, "
    "or use the FIRE_ functions.", _OURS, 200, "°C")
COLD_CONSTANTS = Rule("K2", NOTE,
    "{material}: room-temperature properties (20 °C) are used down to {lowest:g} °C. Give values for the cold "
    "material.", _OURS, -50, "°C")
PAST_THE_LIMIT = Rule("K3", NOTE, "{material}: {highest:g} °C is past its limit of {limit:g} °C, where {reason}.",
    "The material's limit")
NEAREST_KNOWN = Rule("K4", NOTE,
    "{material} is known {known}, so the value for {temperature:g} °C is the nearest known one.", "The material's data")
HIGH_DIFFUSIVITY = Rule("K5", NOTE, "A diffusivity of {diffusivity:g} m²/s is above that of any metal. Is it in m²/h?",
    "Silver has 1.7e-4", 2e-4, "m²/s")
LAYER_STAYS = Rule("K6", NOTE, "Layer {layer} is taken to stay in place. Only the FIRE_ functions let a layer fall.",
    _SCOPE)
WIDE_CAVITY = Rule("K7", NOTE, "Layer {layer} is a cavity wider than the {widest:g} mm that its resistance is for.",
    "ISO 6946")
OPTIMISTIC_RC = Rule("K8", NOTE, "The {estimate} is optimistic: {excess}. Judge by {functions}.",
    "The exact solution for the finite wall: by 1 % in a time, 10 % in an RC, or 0.1 K")
ONE_TERM = Rule("K9", NOTE,
    "One term is not enough at Fo = {fourier:.3g}, which is below {threshold:g}. Use the exact method.",
    "The exact series", 0.2, "as the Fourier number")
NOT_LUMPED = Rule("K10", NOTE,
    "The lumped method does not hold at Bi = {biot:.3g}, above {threshold:g}. Use the exact method.",
    "The exact series", 0.1, "as the Biot number")
NOT_BETWEEN = Rule("K11", NOTE,
    "The temperature is not between initial and exposed, so conduction alone cannot give it.", _SCOPE)
# fmt: on

BESIDE_THE_VERDICT = frozenset(rule.id for rule in (TEST_SOONER, MATERIALS_UNUSED, OUTSIDE_ANNEX_A))
"""The notes that a sheet prints among the cautions."""
RULES = {rule.id: rule for rule in list(globals().values()) if isinstance(rule, Rule)}
