"""The calls that the fire-rating sheets make, written once."""

from xlthermal.templates.kit import no_verdict

FIRE = 'IF(fire="table",fire_table_headed,fire_named)'


def temperature(time: str, depth: str) -> str:
    return or_else(f"FIRE_TEMP(layers,{time},{FIRE},{depth},options)", "NA()")


def time_arguments(options: str = "options") -> str:
    return f"layers,{FIRE},limit_temperature,,{options}"


def holds_arguments(options: str = "options") -> str:
    return f"layers,period,{FIRE},limit_temperature,,{options}"


SIZING_ARGUMENTS = f"layers,period,layer_to_size,{FIRE},limit_temperature,,options"


def or_else(expression: str, instead: str) -> str:
    """For a result that can fail while the verdict stands, as when a material passes its limit later on."""
    return f"IFERROR({expression},IF({no_verdict()},#VALUE!,{instead}))"
