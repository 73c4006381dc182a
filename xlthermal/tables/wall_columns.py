"""An earlier home of names in `tables.list_columns`."""

from xlthermal.moved import forward

forward(__name__, MAX_HEADINGS="tables.list_columns")
