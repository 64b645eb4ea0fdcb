"""The Python twin of the Haskell driver: loads one file and answers requests about it."""

import json
import os
import sys
import traceback
from pathlib import Path
from typing import Any

from pyautomata import PreconditionError, show
from pyautomata.formats.json_values import encode
from pyautomata.verify.functions import Stepper, decode_argument


def reply(namespace: dict[str, Any], request: dict[str, Any]) -> dict[str, Any]:
    """Make one call."""
    args = [decode_argument(data) for data in request["args"]]
    function = namespace[request["call"]]
    try:
        result = function(*args) if args else function
        fields = {"value": encode(result)}
    except PreconditionError as error:
        return {"error": str(error)}
    except Exception:
        return {"error": traceback.format_exc()}
    if request["show"]:
        fields["show"] = show(list(result) if isinstance(result, tuple) else result)
    if steps := [qs for x in args if isinstance(x, Stepper) for qs in x.given]:
        fields["steps"] = encode(steps)
    return fields


def main(file: str) -> None:
    """Answer until the input ends. What the file prints goes to the log; what it reads is empty."""
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    namespace: dict[str, Any] = {"__name__": "tutorial9"}
    exec(compile(Path(file).read_text("utf-8"), file, "exec"), namespace)
    print(json.dumps({"ready": list(namespace)}), file=replies, flush=True)
    for line in requests:
        request = json.loads(line)
        print(
            json.dumps({"id": request["id"], **reply(namespace, request)}), file=replies, flush=True
        )


if __name__ == "__main__":
    main(sys.argv[1])
