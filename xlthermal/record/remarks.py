"""Graded warnings."""

from typing import NamedTuple


class Remark(NamedTuple):
    """A warning. Its text should not change with the time asked about, so that a workbook can say it once."""

    text: str
    is_caution: bool = False
    about: object = None
    """The material in doubt. If the result holds with no credit for it, a caution is only a note."""


def note(text: str) -> Remark:
    """Worth recording, but no reason to doubt the result."""
    return Remark(text)


def caution(text: str, about: object = None) -> Remark:
    """The result rests on something that the model leaves out, or that test evidence does not support."""
    return Remark(text, True, about)
