"""The tool's actions and flags, as `--help` shows them."""

from __future__ import annotations

import argparse
import json
import sys
from importlib import metadata
from pathlib import Path
from typing import Any, NoReturn

from ..discovery import FIRST_ID
from ..link import BAUDRATES, DEFAULT_BAUDRATE
from .adapters import adapters_text
from .output import say

_SUMMARIES = {
    "status": "show model, state, hours and health",
    "scan": "look for displays at every ID and speed",
    "assign-id": "give an ID to the nearest CMX that has none; it cannot be taken "
    "back, so first unplug the displays behind it, whose IDs cannot be seen",
    "on": "turn the display on",
    "off": "put the display in standby",
    "set": "change a setting, and read it back",
    "key": "press keys of the remote control, by name",
    "channel": "go to a television's channel",
    "watch": "show changes as they happen, until Ctrl-C",
    "commands": "list what set, key and send take, for this display or for all",
    "send": "send one command or query from the list of safe ones",
    "faults": "list the display's shutdowns, with their causes",
    "health": "print hours, wear and shutdowns as one page; it only reads",
    "report": "write every raw reply, redacted, to a file for a bug report",
}


class _Parser(argparse.ArgumentParser):
    def _print_message(self, message: str, file: Any = None) -> None:
        say(message.rstrip("\n"), file or sys.stderr)

    def error(self, message: str) -> NoReturn:
        lacks_port = "required: PORT" in message
        adapters = f". {adapters_text()}" if lacks_port else ""
        self.exit(2, f"{self.prog}: {message} (see --help){adapters}\n")


def _version() -> str:
    """Return the version of the integration around this copy, or of the package."""
    manifest = Path(__file__).parents[2] / "manifest.json"
    if manifest.exists():
        return str(json.loads(manifest.read_text())["version"])
    return metadata.version("pioneer-plasma")


def make_parser() -> argparse.ArgumentParser:
    """Return the parser for the command line. Its errors are one line long."""
    parser = _Parser(
        "pioneer-plasma", description="Talk to a Pioneer plasma display over RS-232."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {_version()}")
    actions = parser.add_subparsers(dest="action", required=True)
    each = {
        name: actions.add_parser(name, help=text, description=text)
        for name, text in _SUMMARIES.items()
    }
    for name, action in each.items():
        action.add_argument(
            "port",
            metavar="PORT",
            nargs="?" if name == "commands" else None,
            help="/dev/ttyUSB0, COM3, socket://HOST:PORT or rfc2217://HOST:PORT",
        )
        action.add_argument(
            "--baud",
            type=int,
            choices=sorted(BAUDRATES),
            default=DEFAULT_BAUDRATE,
            help="default: 9600",
        )
        if name not in ("scan", "assign-id"):
            action.add_argument(
                "--id", help="the display's ID (default: 01, then a television)"
            )
    for name in ("status", "faults"):
        each[name].add_argument("--json", action="store_true", help="print JSON")
    formats = each["health"].add_mutually_exclusive_group()
    formats.add_argument("--json", action="store_true", help="print JSON")
    formats.add_argument(
        "--csv",
        action="store_true",
        help="as --all, with all figures, for a spreadsheet",
    )
    each["health"].add_argument(
        "--all", action="store_true", help="one row for each display of the chain"
    )
    each["health"].add_argument(
        "--serial", action="store_true", help="include the serial number"
    )
    each["assign-id"].add_argument(
        "new_id", metavar="ID", nargs="?", default=FIRST_ID, help="default: %(default)s"
    )
    each["on"].add_argument(
        "--television",
        action="store_true",
        help="if nothing answers, wake a television that is silent in standby; "
        "not for a line with a CMX on it",
    )
    each["set"].add_argument(
        "setting", metavar="SETTING", help="such as input or volume"
    )
    each["set"].add_argument("value", metavar="VALUE", nargs="+", help="such as 2")
    each["key"].add_argument(
        "keys", metavar="KEY", nargs="+", help="such as menu, down, ok or volume_up"
    )
    each["channel"].add_argument(
        "number", metavar="NUMBER", help="such as 12 or 7.1, or up or down"
    )
    each["watch"].add_argument(
        "--follow-remote",
        action="store_true",
        help="keep reading a television's settings; its own messages stay hidden",
    )
    each["send"].add_argument(
        "command", metavar="COMMAND", nargs="+", help="such as QST or VOL 20"
    )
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
