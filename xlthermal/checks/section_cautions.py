"""The rules that go with the temperatures of a cross-section."""

import math
from collections.abc import Iterator

from xlthermal.geometry.patches import AIR, BACK, FIRE, Region
from xlthermal.geometry.shapes import COAT, SLAB, Deck, Profile, Rectangle, Rectangles
from xlthermal.materials.kinds import GYPSUM_BOARDS, WOODS, Kind
from xlthermal.materials.model import Material
from xlthermal.record import rules
from xlthermal.record.rule import Remark
from xlthermal.thermal.cross_section import CrossSection


def relies_on_hot_board(member: CrossSection, material: Material, until: float) -> bool:
    history = member.history
    for part, layer in enumerate(member.layers):
        # The boards of one coat are solved as one, so its mean stands for the back of the outer board.
        # Thick gypsum is judged as the boards of which it would be built.
        is_gypsum = member.parts[part].role == COAT and layer.material.kind is Kind.GYPSUM
        boards = layer.likely_boards if is_gypsum else layer.boards
        places = [Region((part,), BACK), *[Region((part,))] * (boards > 1)]
        places = [place for place in places if layer.material == material and len(history.gauge(place).nodes)]
        if any(history.crossing(place, rules.RED_HOT_BOARD.threshold, until) < math.inf for place in places):
            return True
    return False


def about_shape(member: CrossSection) -> Iterator[Remark]:
    shape, plan = member.shape, member.problem.plan
    if member.sides[:3] == (AIR, AIR, FIRE) and isinstance(shape, (Rectangle, Rectangles)):
        yield rules.OPEN_ENDS()
    for coat in shape.coats:
        if coat.material.family in GYPSUM_BOARDS and not member.fire.standard:
            yield rules.GYPSUM_IN_OTHER_FIRE()
        if coat.material.kind in WOODS and member.layers[0].material.kind not in WOODS:
            yield rules.BURNING_COAT(material=coat.material.name)
    if plan.centre is None and any(FIRE in block[:2] for column in plan.blocks[1:-1] for block in column[1:-1]):
        yield rules.NO_SHADOW()
    if isinstance(shape, Deck):
        yield rules.NO_DECK_SHEET()
    if isinstance(shape, Profile):
        yield from (rules.SECTION_NOTE(note=note) for note in shape.section.notes)
    if any(part.role == SLAB for part in member.parts):
        yield rules.SHIELDED_SLAB()
    if len(member.parts) > 1:
        yield rules.PERFECT_CONTACT()
