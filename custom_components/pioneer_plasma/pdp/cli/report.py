"""Writes the file for a bug report, which shows how a real display behaves."""

from __future__ import annotations

import argparse
import json
import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from ..discovery import FIRST_ID
from ..display import Display
from ..errors import (
    NoAnswerError,
    NothingFoundError,
    PioneerError,
    ShutDownError,
    UnsupportedModelError,
)
from ..link import BRIEF, NO_READING, Link, parse_port
from ..protocol import ANY_ID, BARE_NAMES, PowerState, Query, parse_id
from .advice import with_advice
from .finding import find, poll_when_ready
from .interruptions import ctrl_c_put_off
from .output import progress, say
from .trials import Trials

# What a display of no known family is asked. A bare name might show on its screen.
_FOR_ANY_FAMILY = [query for query in Query if query not in BARE_NAMES]


async def _raw_replies(
    link: Link, display_id: str, queries: Collection[Query], display: Display | None
) -> dict[str, str | None]:
    """Return the redacted reply to each query, valid or not. None is silence."""
    link.forget_replies()
    for query in queries:
        progress(f"Asking {query}")
        with suppress(*NO_READING):
            if display and query in BARE_NAMES:
                # This hides the message that the query brings up.
                await display.refresh(query)
            else:
                await link.query(display_id, query, patience=BRIEF)
    serials = [display.identity.serial] if display else []
    replies = link.diagnostics(serials)["last_replies"].get(display_id, {})
    return {query.value: replies.get(query) for query in queries}


async def _examine(
    link: Link, display: Display, report: dict[str, Any], *, try_writes: bool
) -> None:
    """Read the display. To `try_writes`, one in standby is turned on and off again."""

    async def read_all() -> None:
        state, family = display.snapshot.power_state, display.family
        report["replies"][str(state)] = await _raw_replies(
            link, display.identity.display_id, family.layouts, display
        )

    with suppress(*NO_READING):
        await poll_when_ready(display)
    await read_all()
    if not try_writes:
        return
    if display.snapshot.power_state is PowerState.FAULT:
        raise ShutDownError
    trials = Trials(display, lambda command: progress(f"Trying {command}"))
    report |= {"writes": trials.results, "not_restored": trials.not_restored}
    was_off = display.snapshot.on is False

    def stop() -> None:
        trials.stop()
        progress("Putting the settings back first. Please wait")

    async with ctrl_c_put_off(stop):
        try:
            if was_off:
                await display.turn_on()
                await display.refresh(display.family.recognised_by[0])
                await read_all()
            await trials.run()
        finally:
            if was_off:
                try:
                    await display.turn_off()
                except PioneerError:
                    trials.not_restored.append("power")


async def _fill(
    link: Link, report: dict[str, Any], arguments: argparse.Namespace
) -> None:
    try:
        display = await find(link, arguments.id)
    except (NoAnswerError, NothingFoundError, UnsupportedModelError) as error:
        # A display that is not understood is the one most worth a report.
        report["error"] = str(error)
        for each in [parse_id(arguments.id)] if arguments.id else [FIRST_ID, ANY_ID]:
            report["replies"][each] = await _raw_replies(
                link, each, _FOR_ANY_FAMILY, None
            )
        silent = isinstance(error, NothingFoundError)
        say(with_advice(error, arguments) if silent else str(error))
        return
    try:
        async with display:
            await _examine(link, display, report, try_writes=arguments.try_writes)
    finally:
        report |= display.diagnostics()


def _trials_text(report: dict[str, Any]) -> str:
    if "writes" not in report:
        return ""
    tried = [f"{command:8}{result}" for command, result in report["writes"].items()]
    left = [f"Could not restore: {each}" for each in report["not_restored"]]
    return "\n".join(tried + left) or "No setting was tried"


def _save(path: Path, report: dict[str, Any]) -> None:
    """Write the file atomically, so that an earlier report is never spoilt."""
    content = json.dumps(report, indent=2) + "\n"
    if path.exists() and not path.is_file():
        path.write_text(content)  # Such as /dev/stdout.
        return
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        draft.write_text(content)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _check_writable(path: Path) -> None:
    """Raise if the file cannot be written, before any time goes into the trials."""
    if path.is_dir():
        raise IsADirectoryError(f"{path} is a folder")
    if path.is_file() or not path.exists():
        try:
            TemporaryFile(dir=path.resolve().parent).close()
        except OSError as error:
            raise OSError(f"{path} cannot be written: {error.strerror}") from error


async def write_report(arguments: argparse.Namespace) -> None:
    """Write the file with all that was learnt, however the examination ends."""
    _check_writable(arguments.output)
    report: dict[str, Any] = {"replies": {}}
    try:
        async with Link(parse_port(arguments.port), arguments.baud) as link:
            try:
                await _fill(link, report, arguments)
            finally:
                report["counts"] = link.diagnostics()["counts"]
    except BaseException as error:
        report["error"] = str(error) or "It was interrupted"
        raise
    finally:
        progress("")
        say(_trials_text(report))
        _save(arguments.output, report)
        say(f"Wrote {arguments.output}")
