"""A steel section's section factor and shadow factor, with their steps."""

from xlthermal.exposure.fires import NAMED, Fire
from xlthermal.geometry.profiles import Form, SteelSection
from xlthermal.record import rules, units
from xlthermal.record.steps import Record
from xlthermal.standards import en1993


def describe(work: Record, section: SteelSection) -> None:
    """The section's dimensions as steps, and its notes as warnings."""
    work.remark(rules.SECTION_NOTE(note=note) for note in section.notes)
    if work.recording and all(step.key != "section" for step in work.steps):
        symbols = {"depth": "h", "width": "b", "web": "tw", "flange": "tf", "radius": "r"}
        sizes = ", ".join(f"{symbol} = {getattr(section, name) * 1e3:.4g}" for name, symbol in symbols.items())
        work.worked("section", "", section.designation, "", section.source, numbers=f"{sizes} mm")
        for name, symbol in symbols.items():
            work.step(name, "", getattr(section, name), units.LENGTH, symbol=symbol)
        work.step("area", "", section.area, "m²", "from the dimensions, with fillets", "A")


def heated_perimeter(work: Record, section: SteelSection, sides: int, form: Form) -> float:
    """In m, of the section's contour or of the box around it."""
    perimeter = section.perimeter(sides, form)
    if sides == 3 and section.shape == "circular" and form == "contour":
        work.warn(rules.ROUND_UNDER_A_SLAB())
    work.step(f"heated perimeter, {form}", "", perimeter, units.LENGTH, f"on {sides:g} sides", f"P{form}")
    return perimeter


def section_factor(work: Record, section: SteelSection, sides: int, form: Form) -> float:
    """Ap/V = P / A in 1/m, with fillets (EN 1993-1-2:2005, Tables 4.2 and 4.3)."""
    describe(work, section)
    found = heated_perimeter(work, section, sides, form) / section.area
    source, title = f"{en1993.STANDARD}, Tables 4.2 and 4.3", f"section factor of the {form}, on {sides} sides"
    work.worked("section factor", f"{{P{form}}} / {{A}}", found, units.SECTION_FACTOR, source, "Ap/V", title=title)
    return found


def shadow_factor(work: Record, section: SteelSection, sides: int, fire: Fire) -> float:
    """ksh for bare steel, which goes with the section factor of the contour (EN 1993-1-2:2005, equation 4.26)."""
    describe(work, section)
    found = en1993.shadow_factor(section, sides, fire in NAMED)
    if section.hollow:
        work.worked("shadow factor", "a convex section casts no shadow on itself", found, symbol="ksh")
        return found
    heated_perimeter(work, section, sides, "box")
    heated_perimeter(work, section, sides, "contour")
    share = "0.9·" if section.shape == "I" and fire in NAMED else ""
    work.worked("shadow factor", share + "{Pbox} / {Pcontour}", found, "", f"{en1993.STANDARD}, equation 4.26", "ksh")
    return found
