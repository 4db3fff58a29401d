"""`pioneer-plasma`: for someone at a display with a laptop.

`arguments` parses the command line, and `actions` carries it out on the display that
`finding` gives, reading `typed_settings`. `text`, `causes` and `advice` word results
and failures for the `output`. `report` and `trials` make the file for a bug report.
"""

from __future__ import annotations

import asyncio
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress

from ..errors import PioneerError
from .actions import carry_out
from .advice import with_advice
from .arguments import make_parser
from .output import progress, say

_INTERRUPTED = 130


def _stop_as_on_ctrl_c(*_: object) -> None:
    """So that settings are put back also when the terminal is closed."""
    signal.raise_signal(signal.SIGINT)


def _run(argv: Sequence[str] | None) -> int:
    arguments = make_parser().parse_args(argv)
    try:
        try:
            output = asyncio.run(carry_out(arguments))
        finally:
            progress("")
    except (PioneerError, OSError) as error:
        say(f"pioneer-plasma: {with_advice(error)}", sys.stderr)
        return 1
    except KeyboardInterrupt:
        if arguments.action == "watch":
            return 0
        say("pioneer-plasma: interrupted", sys.stderr)
        return _INTERRUPTED
    say(output)
    return 0


def main(argv: Sequence[str] | None = None) -> int:
    """Run the tool, and return its exit status."""
    handlers = {}
    # Windows has no SIGHUP, and only the main thread may take signals.
    with suppress(AttributeError, ValueError):
        for name in ("SIGTERM", "SIGHUP"):
            number = getattr(signal, name)
            handlers[number] = signal.signal(number, _stop_as_on_ctrl_c)
    try:
        return _run(argv)
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
