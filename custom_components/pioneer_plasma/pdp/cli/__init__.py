"""The command-line tool `pioneer-plasma`, for someone at a display with a laptop.

`arguments` parses the command line, and `actions` carries it out. `text`, `words` and
`causes` put the results into words, `health` the health report, and `advice` the
errors. `report` and `trials` make the file for a bug report.
"""

from __future__ import annotations

import asyncio
import sys
from collections.abc import Sequence

from ..errors import PioneerError
from .actions import carry_out
from .advice import with_advice
from .arguments import make_parser
from .interruptions import ending_as_on_ctrl_c
from .output import progress, say

_INTERRUPTED = 130


def _run(argv: Sequence[str] | None) -> int:
    arguments = make_parser().parse_args(argv)
    try:
        try:
            output = asyncio.run(carry_out(arguments))
        finally:
            progress("")
    except (PioneerError, OSError) as error:
        say(f"pioneer-plasma: {with_advice(error, arguments)}", sys.stderr)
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
    with ending_as_on_ctrl_c():
        return _run(argv)
