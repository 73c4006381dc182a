"""Excel's limit on a help text, and on a text in an array from VBA, where a longer one fails the whole array."""

import textwrap

TEXT_LIMIT = 255

_MORE = " More in docs/functions.md."


def shorten(text: str) -> str:
    return text if len(text) <= TEXT_LIMIT else text[: TEXT_LIMIT - 3] + "..."


def shorten_help(text: str) -> str:
    """A help text that fits. A longer one keeps whole sentences, or else whole words, and points to the rest."""
    if len(text) <= TEXT_LIMIT:
        return text
    room = TEXT_LIMIT - len(_MORE)
    sentences = text[: text.rfind(". ", 0, room + 1) + 1]
    return (sentences if len(sentences) > room // 2 else textwrap.shorten(text, room, placeholder="...")) + _MORE
