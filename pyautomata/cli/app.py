"""The `pyautomata` command."""

import gc
import os
import sys
from collections.abc import Sequence

from pyautomata.cli import arguments, console
from pyautomata.port.errors import AutomataError, LimitError


def run(words: Sequence[str]) -> int:
    """Run one command, and give its exit status."""
    try:
        parser = arguments.build_parser()
        args, rest = parser.parse_known_args(words)
        listed = getattr(args, "words", None)
        if listed and not any(word.startswith("-") for word in rest):
            listed += rest  # words may come on both sides of an option
        elif rest:
            parser.error(f"unrecognized arguments: {' '.join(rest)}")
        if not args.command:
            parser.print_help()
            return 0
        status = int(args.run(args))
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141  # as if killed by SIGPIPE, like other tools
    except KeyboardInterrupt:
        return 130
    except LimitError as error:
        console.complain(error.for_command_line())
        return 2
    except (AutomataError, OSError, MemoryError) as error:
        console.complain("out of memory" if isinstance(error, MemoryError) else error)
        return 2
    return status


def main() -> None:
    """The entry point."""
    console.restart_in_utf8_mode()
    console.prepare()
    # Commands keep many small values to the end, and searching those for cycles is wasted time.
    gc.set_threshold(50_000)
    status = run(sys.argv[1:])
    gc.freeze()  # so that there is no last search as Python exits
    sys.exit(status)
