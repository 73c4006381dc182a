"""Names that are now in `xlthermal.fire.cautions`, kept for programs that import them from here."""

from xlthermal.fire import Element, Fire, cautions
from xlthermal.fire.cautions import COLD_MARGIN, HOT, HOT_MARGIN, INSULATING, NEAR_THE_JUMP
from xlthermal.working import Working

__all__ = ["COLD_MARGIN", "HOT", "HOT_MARGIN", "INSULATING", "NEAR_THE_JUMP"]


def about_fire(work: Working, fire: Fire, until: float) -> None:
    work.remark(cautions.about_fire(fire, until))


def about_case(work: Working, case: Element, until: float) -> None:
    work.remark(cautions.about_element(case, until))


def about_the_rest_of_the_fire(work: Working, case: Element, depth: float, target: float, until: float) -> None:
    work.remark(cautions.about_the_rest_of_the_fire(case, depth, target, until))
