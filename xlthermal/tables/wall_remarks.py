"""An earlier home of names in `tables.list_remarks`."""

from xlthermal.moved import forward

forward(
    __name__,
    DEFAULT_FIRE="tables.list_remarks",
    fire_for_all="tables.list_remarks",
    fire_notes="tables.list_remarks",
    other_length="tables.list_remarks",
    bare_layer="tables.list_remarks",
)
