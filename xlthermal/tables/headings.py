"""An earlier home of names in `cells.headings`."""

from xlthermal.moved import forward

forward(
    __name__,
    MINUTES="cells.headings",
    CLOCK_FORMS="cells.headings",
    CONFLICT="cells.headings",
    READING_UNITS="cells.headings",
    MILLIMETRES="cells.headings",
    SCALED="cells.headings",
    Heading="cells.headings",
    unit_of="cells.headings",
    read_heading="cells.headings",
    read_headings="cells.headings",
    fold="cells.numbers",
)
