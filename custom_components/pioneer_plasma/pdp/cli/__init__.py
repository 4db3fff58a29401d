"""`pioneer-plasma`: for someone at a display with a laptop.

`arguments` parses the command line, `actions` carries it out, and `text` words the
result. `report` and `trials` make the file for a bug report.
"""

from __future__ import annotations

import asyncio
import sys
from collections.abc import Sequence

from ..errors import PioneerError
from .actions import carry_out
from .arguments import make_parser
from .text import progress

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run the tool, and return its exit status."""
    arguments = make_parser().parse_args(argv)
    try:
        try:
            output = asyncio.run(carry_out(arguments))
        finally:
            progress("")
    except (PioneerError, OSError) as error:
        print(f"pioneer-plasma: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("pioneer-plasma: interrupted", file=sys.stderr)
        return _INTERRUPTED
    print(output)
    return 0
