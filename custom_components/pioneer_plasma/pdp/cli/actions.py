"""What each of the tool's actions does."""

from __future__ import annotations

import argparse
import asyncio
import json
from typing import Any

from ..discovery import FIRST_ID, identify, locate, search
from ..display import Display
from ..errors import (
    GarbledError,
    NothingFoundError,
    UnsupportedModelError,
)
from ..link import Link, parse_port
from ..protocol import ANY_ID, parse_command, parse_id
from .report import ANY_FAMILY, make_report, raw_replies
from .text import faults_text, progress, status_data, status_text


async def _find(link: Link, arguments: argparse.Namespace) -> Display:
    display_id = parse_id(arguments.id) if arguments.id else None
    identity = await (identify(link, display_id) if display_id else locate(link))
    if identity is None:
        raise NothingFoundError
    return Display(link, identity)


async def _status(link: Link, arguments: argparse.Namespace) -> str:
    display = await _find(link, arguments)
    await display.poll()
    data = status_data(display)
    return (
        json.dumps(data, indent=2, default=str) if arguments.json else status_text(data)
    )


async def _send(link: Link, arguments: argparse.Namespace) -> str:
    display = await _find(link, arguments)
    await display.poll(())
    reply = await display.send(arguments.command)
    return ascii(reply)[1:-1] if reply else "Done"


async def _faults(link: Link, arguments: argparse.Namespace) -> str:
    display = await _find(link, arguments)
    return faults_text(await display.fault_history())


async def _report(link: Link, arguments: argparse.Namespace) -> str:
    report: dict[str, Any]
    try:
        display = await _find(link, arguments)
    except (GarbledError, UnsupportedModelError) as error:
        # A display that is not understood is the one most worth a report.
        ids = [parse_id(arguments.id)] if arguments.id else [FIRST_ID, ANY_ID]
        report = {
            "error": str(error),
            "replies": {
                each: await raw_replies(link, each, ANY_FAMILY) for each in ids
            },
        }
    else:
        # Fail now, not after the trials, if the file cannot be written.
        await asyncio.to_thread(arguments.output.touch)
        report = await make_report(
            link,
            display,
            try_writes=arguments.try_writes,
            on_command=lambda command: progress(f"Trying {command}"),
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
            progress(f"Searching: {percent}%")

    if (found := await search(port, baudrate, on_progress)) is None:
        raise NothingFoundError
    return "\n".join(
        f"ID {each.display_id}  {each.name}  "
        f"{each.serial or 'no serial number'}  {found.baudrate} baud"
        for each in found.displays
    )


async def carry_out(arguments: argparse.Namespace) -> str:
    """Do what the command line asks, and return the text to print."""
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
