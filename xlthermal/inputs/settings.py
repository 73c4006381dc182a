"""Text of the form `name (key=value; key=value)`."""

import re

from xlthermal.errors import InputError
from xlthermal.inputs.quantity import tidy
from xlthermal.inputs.values import show

_GAP = re.compile(r"[\s-]+")
_SEPARATOR = re.compile(r";|,(?=\s*[^\W\d][\w ]*=)")


def setting_key(text: str) -> str:
    return _GAP.sub("_", text.strip().lower())


def read_settings(text: str, name: str) -> dict[str, str]:
    """`key=value; key=value`, with keys in lower case and `_` for their spaces."""
    settings: dict[str, str] = {}
    for part in filter(str.strip, _SEPARATOR.split(tidy(text))):
        key, equals, value = part.partition("=")
        key = setting_key(key)
        if not (key and equals and value.strip()) or "=" in value:
            raise InputError(f"{name} has the setting {show(part)}. Write each as name=value, with ; between them.")
        if key in settings:
            raise InputError(f"{name} sets {key} twice. Remove one.")
        settings[key] = value.strip()
    return settings


def split_settings(text: str, name: str) -> tuple[str, dict[str, str]]:
    """A label, which may be empty, and its settings. Brackets with no `=` in them belong to the label."""
    text = tidy(text)
    equals = text.find("=")
    if equals < 0:
        return text, {}
    opening = text.rfind("(", 0, equals)
    if opening < 0:
        return "", read_settings(text, name)
    if not text.endswith(")") or text.count("(") != text.count(")"):
        raise InputError(f"{name} is {show(text)}. End it with the bracket that closes its settings.")
    return text[:opening].strip(), read_settings(text[opening + 1 : -1], name)
