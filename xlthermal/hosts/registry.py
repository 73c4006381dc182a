"""The hosts that xlthermal installs itself into.

Each has `install`, `uninstall`, `is_installed` and `examine`. For `doctor --live` it has `recalculate`, which runs a
workbook through the program as the user has it set up, the `PROGRAM`'s name, and any `LIVE_CAVEAT` about that check.
"""

import importlib
import sys
from types import ModuleType

HOSTS = ("excel", "libreoffice")


def installation(host: str) -> ModuleType:
    return importlib.import_module(f"xlthermal.hosts.{host}.installation")


def usual_host() -> str:
    return "excel" if sys.platform == "win32" else "libreoffice"


def installed_hosts() -> list[str]:
    return [host for host in HOSTS if installation(host).is_installed()]
