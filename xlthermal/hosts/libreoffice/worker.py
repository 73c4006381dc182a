"""The process that evaluates functions for the LibreOffice extension. It ends when the office closes the pipe."""

import json
import os
import sys
from typing import Any

from xlthermal.functions import evaluate
from xlthermal.inputs.values import OMITTED, CellError


def answer(request: bytes) -> bytes:
    name, arguments = json.loads(request)
    result = evaluate(name, [_argument(value) for value in arguments])
    return json.dumps({"result": result}, default=lambda error: {"error": error.code}).encode("ascii") + b"\n"


def _argument(value: Any) -> Any:
    if value is None:
        return OMITTED
    if not isinstance(value, list):
        return _cell(value)
    rows = [[_cell(cell) for cell in row] for row in value]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _cell(value: Any) -> Any:
    if value != value:  # a NaN: an error in a calculated array
        return CellError("#VALUE!")
    return None if value == "" else value


def main() -> None:
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    replies.write(b"\n")
    for request in sys.stdin.buffer:
        replies.write(answer(request))
        replies.flush()


if __name__ == "__main__":
    main()
