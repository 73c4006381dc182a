"""Cautions for options that make a calculation easier to pass than the standard's own values do."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from xlthermal.record.remarks import Remark, caution
from xlthermal.thermal.options import DEFAULTS

if TYPE_CHECKING:
    from xlthermal.thermal.element import Element

FAR = 0.7
"""A setting below this share of the standard's value, or as far above it, earns a caution. Our own bound."""
COLDER = 15.0
"""K below the usual start, or below the wall itself, past which cold surroundings earn a caution. Our own bound."""
LEAST_SHADOW = 0.5
"""No rolled I-section has a shadow factor this low."""
STEEL_C = 600.0
_HELPS_IF_RAISED = ("thickness_factor", "c_factor", "moisture_factor")


def about_options(element: "Element") -> Iterator[Remark]:
    options, fire, around = element.options, element.fire, element.problem.exposure
    if not options.given:
        return
    if not around.held and not options.net_flux:
        for name, used, standard, unit in (
            ("emissivity", around.emissivity, element.layers[0].material.emissivity, ""),
            ("convection coefficient", around.h_exposed, fire.h_exposed, " W/(m²·K)"),
        ):
            if used < FAR * standard:
                yield caution(
                    f"The {name} of the exposed face is {used:.3g}{unit}, far below the standard's {standard:g}, so it "
                    "takes in less heat than in a test."
                )
    # With radiation counted apart, EN 1991-1-2 gives the far face a convection coefficient of 4 in place of 9.
    film = 4.0 if around.emissivity_unexposed and "h_unexposed" in options.given else DEFAULTS.h_unexposed
    if around.h_unexposed * FAR > film:
        yield caution(
            f"The heat transfer coefficient of the far face is {around.h_unexposed:.3g} W/(m²·K), far above the "
            f"standard's {film:g}, so that face stays cooler than in a test."
        )
    if around.h_unexposed and around.ambient < options.initial - COLDER:
        yield caution(f"The air behind is at {around.ambient:g} °C, far below the initial temperature, and cools it.")
    if fire.named and options.initial < DEFAULTS.initial - COLDER - 5:
        yield caution(f"The initial temperature is {options.initial:g} °C, far below that of a fire test.")
    if fire.named and options.flux is not None:
        yield caution(f"The option flux replaces the radiation of the fire, so this is no result for {fire.name}.")
    if options.shadow < LEAST_SHADOW:
        yield caution(f"The shadow factor is {options.shadow:g}, lower than that of any rolled section.")
    if options.steel_c is not None and options.steel_c * FAR > STEEL_C:
        yield caution(f"The steel's specific heat is {options.steel_c:g} J/(kg·K), far above the usual {STEEL_C:g}.")
    helping = [name for name in _HELPS_IF_RAISED if getattr(options, name) > 1] + ["k_factor"] * (options.k_factor < 1)
    if helping:
        yield caution(f"The options make it better than it is described, by {' and '.join(helping)}.")
