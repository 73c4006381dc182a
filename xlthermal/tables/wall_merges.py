"""An earlier home of names in `tables.list_merges`."""

from xlthermal.moved import forward

forward(__name__, as_merged="tables.list_merges", refuse_wide_headings="tables.list_merges")
