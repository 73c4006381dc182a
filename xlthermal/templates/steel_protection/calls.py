"""The check that the steel-protection sheets read."""

from xlthermal.functions.sheet.steel import DEFAULTS
from xlthermal.templates.kit import SheetCheck

CHECK = SheetCheck("SHEET_STEEL(given,fire_table,loading_table,own_materials)", tuple(DEFAULTS))
