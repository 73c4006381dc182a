"""Tables as people and data loggers save them: one reader for logs of readings and for lists of walls or members."""

from xlthermal.importers.log import Log, Sensor, read_log
from xlthermal.importers.options import LogOptions
from xlthermal.importers.walls import ListedWall, read_walls

__all__ = ["Log", "LogOptions", "Sensor", "ListedWall", "read_log", "read_walls"]
