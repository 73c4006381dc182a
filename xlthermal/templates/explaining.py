"""Expressions that ask one of our calls, such as `STEEL_TEMP(a,b)`, about itself."""

_EQUATION, _VALUE = 2, 3


def _about(auditor: str, call: str) -> str:
    name, _, arguments = call.partition("(")
    return f'{auditor}("{name}",{arguments}'


def cautions(call: str) -> str:
    """The call's cautions, or the reason for its error."""
    return _about("THERM_CAUTIONS", call)


def working_row(call: str, label: str, *, remark: bool = False) -> str:
    """The value in one row of the call's working, or the remark beside it."""
    working = _about("THERM_WORKING", call)
    # LibreOffice's VLOOKUP finds no text in a table that comes straight from an add-in.
    return f'INDEX({working},MATCH("{label}",INDEX({working},0,1),0),{_EQUATION if remark else _VALUE})'


def further_cautions(cell: str, *earlier: str) -> str:
    """What the cautions in one cell add to those in the `earlier` cells; empty if they add nothing."""
    new = cell
    for each in earlier:
        new = f'SUBSTITUTE({new},{each},"")'
    known = ",".join(f"ISNUMBER(FIND({cell},{each}))" for each in earlier)
    return f'IF(OR({known}),"",TRIM({new}))'
