"""The tool's actions and flags, as `--help` shows them."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import NoReturn

from ..link import BAUDRATES, DEFAULT_BAUDRATE

_SUMMARIES = {
    "status": "show model, state, hours and health",
    "scan": "look for displays at every ID and speed",
    "send": "send one command or query from the list of safe ones",
    "faults": "show the display's logs of why it shut down",
    "report": "write every raw reply, redacted, to a file for a bug report",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see --help)\n")


def make_parser() -> argparse.ArgumentParser:
    """A parser whose errors are one line."""
    parser = _Parser(
        "pioneer-plasma", description="Talk to a Pioneer plasma display over RS-232."
    )
    actions = parser.add_subparsers(dest="action", required=True)
    each = {
        name: actions.add_parser(name, help=text, description=text)
        for name, text in _SUMMARIES.items()
    }
    for name, action in each.items():
        action.add_argument(
            "port",
            metavar="PORT",
            help="/dev/ttyUSB0, COM3, socket://HOST:PORT or rfc2217://HOST:PORT",
        )
        action.add_argument(
            "--baud",
            type=int,
            choices=sorted(BAUDRATES),
            default=DEFAULT_BAUDRATE,
            help="default: 9600",
        )
        if name != "scan":
            action.add_argument(
                "--id", help="the display's ID (default: 01, then a PDP-5000EX)"
            )
    each["status"].add_argument("--json", action="store_true", help="print JSON")
    each["send"].add_argument("command", metavar="COMMAND", help="such as QST or IN2")
    each["report"].add_argument(
        "--output",
        type=Path,
        default=Path("pioneer-plasma-report.json"),
        metavar="FILE",
        help="default: %(default)s",
    )
    each["report"].add_argument(
        "--try-writes",
        action="store_true",
        help="also try each setting and put it back; wakes the display meanwhile",
    )
    return parser
