"""Classes of fire resistance, such as EI 60, REI 90 and -/60/60.

R is load-bearing capacity, E is integrity and I is insulation. Three periods between slashes come in that order.
"""

import re

from xlthermal.errors import InputError
from xlthermal.inputs.numbers import fold
from xlthermal.inputs.values import show

_LETTERED = re.compile(r"(r?e?i(?:[12](?= ))?|r|r?ew?)(?:-?m)? ?-?([1-9]\d{1,2})(?:-m| ?min\w*)?")
_SLASHED = re.compile(r"(?:frl|frr)?:? ?" + " ?/ ?".join([r"(-+|[1-9]\d{1,2})"] * 3))


def read_class(text: str, name: str) -> tuple[float, str] | None:
    """The class's minutes and its letters, or None if the text is no class."""
    plain = " ".join(fold(text).split())
    if found := _LETTERED.fullmatch(plain):
        periods = {letter: found[2] for letter in "REI" if letter.lower() in found[1]}
    elif found := _SLASHED.fullmatch(plain):
        periods = {letter: period for letter, period in zip("REI", found.groups(), strict=True) if period.isdigit()}
    else:
        return None
    if periods.keys() <= {"E"}:
        raise InputError(
            f"{name} is {show(text)}, which asks for neither insulation nor load-bearing capacity. Integrity is not "
            'calculated. To check the insulation, give the period alone, as in "60 min".'
        )
    if "R" not in periods and re.search(r"(?<=[a-z12])-?m ?-?\d|-m$", plain):
        raise InputError(
            f"{name} is {show(text)}, which asks for resistance to impact (M). That is not calculated. To check the "
            'insulation, leave out the M, as in "EI 60".'
        )
    if len(set(periods.values())) > 1:
        raise InputError(f'{name} is {show(text)}, which has different periods. Give the one to check, as in "EI 60".')
    return float(max(periods.values())), "".join(periods)
