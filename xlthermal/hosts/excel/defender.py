"""Microsoft Defender's attack surface reduction rule "Block all Office applications from creating child processes".

Under it Excel cannot start Python, though the same Python starts from a command prompt and passes every other check.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

from xlthermal.hosts.health import Finding

RULE = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"

_SUBJECT = "Microsoft Defender"
_OFF, _BLOCK, _AUDIT, _WARN = 0, 1, 2, 6
_POLICY_KEY = r"SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_QUERY = (
    "Get-MpPreference -ErrorAction Stop | "
    "Select-Object AttackSurfaceReductionRules_Ids, AttackSurfaceReductionRules_Actions | ConvertTo-Json"
)
_SECONDS = 60


def examine(python: str) -> Finding:
    rule = f"rule against Office child processes ({RULE})"
    modes = [mode for mode in (mode_in(_preferences()), _group_policy()) if mode is not None]
    if _BLOCK in modes or _WARN in modes:
        until = "" if _BLOCK in modes else " until you choose Unblock in its notification, each day"
        return Finding(
            _SUBJECT,
            False,
            f"Defender's {rule} stops Excel from starting Python{until}, so every function gives #VALUE!. "
            f"Ask your IT department to exclude {python} from the rule, and prove it with `xlthermal doctor --live`. "
            "Meanwhile use `xlthermal calc`, LibreOffice or xlwings Lite.",
            presumed=True,
        )
    if _AUDIT in modes:
        detail = f"Its {rule} is in audit mode. If your IT department enforces it, Excel cannot start Python."
        return Finding(_SUBJECT, True, detail, caution=True)
    if not modes:
        detail = f"Its settings cannot be read. If every function gives #VALUE!, ask IT about its {rule}."
        return Finding(_SUBJECT, True, detail, caution=True)
    return Finding(_SUBJECT, True, "Its rule against Office child processes is off")


def mode_in(preferences: str) -> int | None:
    """The rule's mode in the JSON of Get-MpPreference, or None if that cannot be read."""
    try:
        found = json.loads(preferences)
        rules, modes = (_as_list(found[f"AttackSurfaceReductionRules_{part}"]) for part in ("Ids", "Actions"))
        return {rule.strip("{}").upper(): int(mode) for rule, mode in zip(rules, modes, strict=True)}.get(RULE, _OFF)
    except (AttributeError, KeyError, TypeError, ValueError):
        return None


def _as_list(value: object) -> list:
    """PowerShell writes no item as null, and may write one item without its list."""
    if isinstance(value, dict):  # Windows PowerShell can wrap a list as {"value": [...], "Count": n}
        value = value["value"]
    return value if isinstance(value, list) else [] if value is None else [value]


def _preferences() -> str:
    """The settings in force, whether from Intune, group policy or this PC."""
    if sys.platform != "win32":
        return ""
    powershell = Path(os.environ.get("SYSTEMROOT", r"C:\Windows"), "System32/WindowsPowerShell/v1.0/powershell.exe")
    command = [str(powershell), "-NoProfile", "-NonInteractive", "-Command", _QUERY]
    try:
        finished = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace", timeout=_SECONDS
        )
    except (OSError, subprocess.TimeoutExpired):
        return ""
    return finished.stdout


def _group_policy() -> int | None:
    """The mode that group policy sets, for a PC on which users may not run PowerShell."""
    if sys.platform != "win32":
        return None
    import winreg

    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, _POLICY_KEY) as key:
            return int(winreg.QueryValueEx(key, RULE)[0])
    except (OSError, ValueError):
        return None
