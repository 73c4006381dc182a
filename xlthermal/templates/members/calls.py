"""The calls that both templates make. Each defines the names that are used here."""

from dataclasses import dataclass

from xlthermal.templates import judging
from xlthermal.templates.kit import Column, Formula, Table
from xlthermal.templates.steel_tables import FIRE


@dataclass(frozen=True)
class Calls:
    """Expressions for one section. A typed input is passed on as it was typed, so that the functions' guards see it."""

    shape: str
    sides: str
    time: str
    isotherm: str

    def of(self, function: str, *arguments: str, after: str = "") -> str:
        """A call with the shape, these arguments, and then the fire and all that follows it."""
        return f"{function}({','.join((self.shape, *arguments))},{FIRE},{self.sides},options,own_materials{after})"

    def drawn(self, function: str, argument: str) -> str:
        return f"{function}({self.shape},{argument},{self.sides},own_materials)"


def cautions(call: str) -> str:
    """An expression for a call's cautions, or the reason for its error."""
    name, _, arguments = call.partition("(")
    return f'THERM_CAUTIONS("{name}",{arguments}'


def options(**more: str) -> Table:
    settings = {"initial": f"={judging.INITIAL}", "refine": '=IF(ISNUMBER(refine),refine,"?")', **more}
    columns = [
        Column("options_name", "Options", values=list(settings), style="words"),
        Column("options_setting", "Value", values=list(map(Formula, settings.values()))),
    ]
    return Table("options", "Options", len(settings), columns)
