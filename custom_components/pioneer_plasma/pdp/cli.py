"""`pioneer-plasma`: for someone at a display with a laptop."""

from __future__ import annotations

import argparse
import asyncio
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from . import cli_text, discovery
from .display import Display
from .errors import GarbledError, NothingFoundError, PioneerError, UnsupportedModelError
from .link import BAUDRATES, DEFAULT_BAUDRATE, Link, parse_port
from .protocol import ANY_ID, parse_command, parse_id
from .report import make_report, raw_replies

_INTERRUPTED = 130


def _progress(text: str) -> None:
    """Keep one line of a terminal up to date; give a log a line each."""
    if sys.stderr.isatty():
        print(f"\r{text:40}\r", end="", file=sys.stderr, flush=True)
    elif text:
        print(text, file=sys.stderr)


async def _find(link: Link, arguments: argparse.Namespace) -> Display:
    display_id = parse_id(arguments.id) if arguments.id else None
    identity = await discovery.identify(link, display_id or discovery.FIRST_ID)
    if identity is None and display_id is None:
        identity = await discovery.identify(link, ANY_ID)
    if identity is None:
        await discovery.rule_out_older_model(link, display_id or discovery.FIRST_ID)
        raise NothingFoundError
    return Display(link, identity)


async def _status(link: Link, arguments: argparse.Namespace) -> str:
    display = await _find(link, arguments)
    data = cli_text.status_data(display.identity, await display.poll())
    return (
        json.dumps(data, indent=2, default=str)
        if arguments.json
        else cli_text.status_text(data)
    )


async def _send(link: Link, arguments: argparse.Namespace) -> str:
    display = await _find(link, arguments)
    await display.poll(())
    reply = await display.send(arguments.command)
    return ascii(reply)[1:-1] if reply else "Done"


async def _faults(link: Link, arguments: argparse.Namespace) -> str:
    display = await _find(link, arguments)
    return cli_text.faults_text(await display.fault_history())


async def _report(link: Link, arguments: argparse.Namespace) -> str:
    report: dict[str, Any]
    try:
        display = await _find(link, arguments)
    except (GarbledError, UnsupportedModelError) as error:
        # A display that is not understood is the one most worth a report.
        ids = [parse_id(arguments.id)] if arguments.id else [discovery.FIRST_ID, ANY_ID]
        report = {
            "error": str(error),
            "replies": {each: await raw_replies(link, each) for each in ids},
        }
    else:
        # Fail now, not after the trials, if the file cannot be written.
        await asyncio.to_thread(arguments.output.touch)
        report = await make_report(
            link,
            display,
            try_writes=arguments.try_writes,
            on_command=lambda command: _progress(f"Trying {command}"),
        )
    report["counts"] = link.diagnostics()["counts"]
    await asyncio.to_thread(
        arguments.output.write_text, json.dumps(report, indent=2) + "\n"
    )
    lines = [
        f"{command:8}{result}" for command, result in report.get("writes", {}).items()
    ]
    lines += [
        f"Could not restore: {setting}" for setting in report.get("not_restored", ())
    ]
    return "\n".join((*lines, f"Wrote {arguments.output}"))


async def _scan(port: str, baudrate: int) -> str:
    shown = -1

    def on_progress(share: float) -> None:
        nonlocal shown
        if shown != (percent := int(share * 100)):
            shown = percent
            _progress(f"Searching: {percent}%")

    if (found := await discovery.search(port, baudrate, on_progress)) is None:
        raise NothingFoundError
    return "\n".join(
        f"ID {each.display_id}  {each.name}  "
        f"{each.serial or 'no serial number'}  {found.baudrate} baud"
        for each in found.displays
    )


async def _run(arguments: argparse.Namespace) -> str:
    port = parse_port(arguments.port)
    if arguments.action == "scan":
        return await _scan(port, arguments.baud)
    if arguments.action == "send":
        parse_command(arguments.command)
    async with Link(port, arguments.baud) as link:
        return await _ON_ONE_DISPLAY[arguments.action](link, arguments)


_ON_ONE_DISPLAY = {
    "status": _status,
    "send": _send,
    "faults": _faults,
    "report": _report,
}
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


def _parser() -> argparse.ArgumentParser:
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
        if name in _ON_ONE_DISPLAY:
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


def main(argv: Sequence[str] | None = None) -> int:
    """Run the tool, and return its exit status."""
    arguments = _parser().parse_args(argv)
    try:
        try:
            output = asyncio.run(_run(arguments))
        finally:
            _progress("")
    except (PioneerError, OSError) as error:
        print(f"pioneer-plasma: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("pioneer-plasma: interrupted", file=sys.stderr)
        return _INTERRUPTED
    print(output)
    return 0
