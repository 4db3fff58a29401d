"""What each of the tool's actions does."""

from __future__ import annotations

import argparse
import asyncio
import json
from contextlib import suppress
from dataclasses import asdict
from datetime import datetime
from typing import Any

from ..discovery import assign_id, find_chain, search
from ..display import Display, parse_channel
from ..errors import (
    IgnoredError,
    NotAllowedError,
    NothingFoundError,
    NotSupportedError,
    PioneerError,
    TrippedError,
    UnlistedCommandError,
)
from ..families import FAMILIES, Identity, key_named
from ..health import PastShutdown, as_markdown, hour_meters, past_shutdowns, read_health
from ..link import NO_READING, Link, parse_port
from ..protocol import (
    ANY_ID,
    POWER_ON,
    FaultLog,
    parse_command,
    parse_id,
)
from . import health, text
from .advice import (
    KeyNotCommandError,
    NoTakerError,
    NothingAnywhereError,
    NotOnTvError,
    NotWokenError,
)
from .causes import in_words
from .finding import find, poll_when_ready
from .output import progress, say
from .report import write_report
from .typed_settings import STEPS, parse_switch, parse_value, split_setting
from .words import value_text

_WATCH_INTERVAL = 5.0
# As between the keys of Home Assistant's remote.
_KEY_PAUSE = 0.4
# These change all the time.
_NOT_WATCHED = ("clock", "picture_level")


async def _status(display: Display, arguments: argparse.Namespace) -> str:
    await poll_when_ready(display)
    if arguments.json:
        return json.dumps(text.status_data(display), indent=2, default=str)
    logs: dict[str, FaultLog | None] = {}
    with suppress(*NO_READING):
        logs = await _logs(display)
    return text.status_text(display, _past(display, logs))


async def _logs(display: Display) -> dict[str, FaultLog | None]:
    return await display.fault_history() if display.family.fault_logs else {}


def _past(display: Display, logs: dict[str, FaultLog | None]) -> list[PastShutdown]:
    return past_shutdowns(display.family, logs, hour_meters(display))


async def _send(display: Display, arguments: argparse.Namespace) -> str:
    typed, family = " ".join(arguments.command), display.family
    try:
        command = parse_command(typed, family.commands_in(None).union(family.layouts))
    except PioneerError:
        # What the display takes, and so any hint, is known only once it has been read.
        await poll_when_ready(display, ("volume",))
    else:
        await (
            _name_any_fault(display)
            if command == POWER_ON
            else poll_when_ready(display, ())
        )
    reply = await display.send(typed)
    return ascii(reply)[1:-1] if reply else "Done"


async def _set(display: Display, arguments: argparse.Namespace) -> str:
    name, typed = split_setting([arguments.setting, *arguments.value], display.family)
    if name == "power" and (on := parse_switch(typed)) is not None:
        return await (_on if on else _off)(display, arguments)
    if name == "channel":
        return await _tune(display, typed)
    await poll_when_ready(display, ())
    if name == "volume" and typed.lower() in STEPS:
        await display.step_volume(STEPS[typed.lower()])
        return _volume_text(display)
    try:
        value = parse_value(display, name, typed)
    except NotSupportedError:
        # Some settings and inputs are known only once the display has been read.
        await poll_when_ready(display, (name,))
        value = parse_value(display, name, typed)
    await display.set(name, value)
    if name in display.snapshot.assumed:
        return f"{text.values_text({name: value})} (sent; it cannot be read back)"
    return text.values_text({name: value})


def _volume_text(display: Display) -> str:
    if (level := display.snapshot.volume) is None:
        return "Done (this display does not report its volume)"
    return text.values_text({"volume": level})


async def _tune(display: Display, channel: str) -> str:
    await poll_when_ready(display, ())
    if step := STEPS.get(channel.lower()):
        await _require_tv_input(display)
        await display.step_channel(step)
        return "Done"
    # A set without keys has a command that chooses the tuner too.
    if display.family.actions.keys:
        parse_channel(channel)
        await _require_tv_input(display)
    await display.tune(channel)
    return "Done"


async def _require_tv_input(display: Display) -> None:
    """Raise if a television is known to show an input that has no channels."""
    if not display.family.actions.channel_steps or display.snapshot.on is False:
        return
    if query := display.family.sources["input"]:
        with suppress(*NO_READING):
            await display.refresh(query)
    if display.snapshot.is_off_tv:
        raise NotOnTvError(input=value_text("input", display.snapshot.input))


async def _channel(display: Display, arguments: argparse.Namespace) -> str:
    return await _tune(display, arguments.number)


async def _key(display: Display, arguments: argparse.Namespace) -> str:
    """Press keys in turn. None is pressed unless all are known."""
    keys = []
    for typed in arguments.keys:
        if not (key := key_named(typed, display.keys)):
            names = " ".join(display.keys)
            raise NotSupportedError(feature=f"the key {typed!a}; it has {names}")
        keys.append(key)
    await poll_when_ready(display, ())
    for index, key in enumerate(keys):
        await asyncio.sleep(_KEY_PAUSE if index else 0)
        if key in ("power", "power_on"):
            await _name_any_fault(display)
        await display.press(key)
    return _volume_text(display) if keys[-1].startswith("volume_") else "Done"


async def _name_any_fault(display: Display) -> None:
    """Print why a display has shut down, before turning it on clears the cause."""
    await poll_when_ready(display, ("fault", "fault_cause"))
    if display.snapshot.fault and (cause := display.snapshot.cause):
        say(f"{display.identity.name} had shut down on a fault: {in_words(cause)}")


async def _on(display: Display, _: argparse.Namespace) -> str:
    await _name_any_fault(display)
    await display.turn_on()
    progress("Waiting for it to start")
    with suppress(*NO_READING):
        await display.refresh(display.family.power.status)
    return _unless_off(display)


def _unless_off(display: Display) -> str:
    if display.snapshot.fault:
        raise TrippedError
    if display.snapshot.on is False:
        raise IgnoredError(command=POWER_ON)
    return "On"


async def _off(display: Display, _: argparse.Namespace) -> str:
    await poll_when_ready(display, ())
    await display.turn_off()
    return "Standby"


async def _faults(display: Display, arguments: argparse.Namespace) -> str:
    await poll_when_ready(display, ("fault", "fault_cause"))
    logs, snapshot = await _logs(display), display.snapshot
    if not arguments.json:
        return text.faults_text(snapshot, logs, _past(display, logs))
    return health.as_json(
        {
            "fault_cause": snapshot.cause if snapshot.fault else None,
            "shutdowns": [asdict(each) for each in _past(display, logs)],
            "logs": {it: None if log is None else len(log) for it, log in logs.items()},
        }
    )


async def _health(port: str, arguments: argparse.Namespace) -> str:
    reports = {}
    async with Link(port, arguments.baud) as link:
        identities = [(await find(link, arguments.id)).identity]
        if is_for_all := arguments.all or arguments.csv:
            identities = await find_chain(link, identities[0].display_id) or identities
        for each in identities:
            async with Display(link, each) as display:
                reports[each.display_id] = await read_health(
                    display, with_serial=arguments.serial
                )
    if arguments.csv:
        return health.as_csv(reports)
    if arguments.json:
        data = [{"id": key, **health.as_data(each)} for key, each in reports.items()]
        return health.as_json(data if is_for_all else data[0])
    return (
        health.as_table(reports)
        if is_for_all
        else as_markdown(reports[each.display_id])
    )


async def _watch(display: Display, arguments: argparse.Namespace) -> str:
    if arguments.follow_remote:
        display.follow_remote()
    shown: dict[str, Any] = {}
    while True:
        with suppress(PioneerError):
            await display.poll()
        data = {"answers": display.available}
        if display.available:
            data |= text.status_data(display)
        changes = {
            name: value
            for name, value in data.items()
            if name not in _NOT_WATCHED and shown.get(name) != value
        }
        shown |= changes
        now = f"{datetime.now().astimezone():%H:%M:%S}"
        lines = (f"{now}  {each}" for each in text.values_text(changes).splitlines())
        if not say("\n".join(lines)):
            return ""
        await asyncio.sleep(_WATCH_INTERVAL)


async def _commands(display: Display, _: argparse.Namespace) -> str:
    await poll_when_ready(display, ("on",))
    return text.commands_text(display.family, display)


def _found_text(identity: Identity, baudrate: int) -> str:
    serial = identity.serial or "no serial number"
    where = "No ID" if identity.display_id == ANY_ID else f"ID {identity.display_id}"
    return f"{where}  {identity.name}  {serial}  {baudrate} baud"


async def _scan(port: str, arguments: argparse.Namespace) -> str:
    shown = -1

    def on_progress(share: float) -> None:
        nonlocal shown
        if shown != (percent := int(share * 100)):
            shown = percent
            progress(f"Searching: {percent}%")

    if (found := await search(port, arguments.baud, on_progress)) is None:
        raise NothingAnywhereError
    return "\n".join(_found_text(each, found.baudrate) for each in found.displays)


async def _assign_id(port: str, arguments: argparse.Namespace) -> str:
    display_id = parse_id(arguments.new_id)
    async with Link(port, arguments.baud) as link:
        progress(f"Making sure that ID {display_id} is free")
        if (identity := await assign_id(link, display_id)) is None:
            raise NoTakerError
    return _found_text(identity, arguments.baud)


async def _wake_television(link: Link) -> str:
    """Send one PON without identifying the display, which is silent in standby."""
    with suppress(*NO_READING):
        await link.command(ANY_ID, POWER_ON)
    try:
        display = await find(link, None)
    except NothingFoundError:
        raise NotWokenError from None
    async with display:
        await poll_when_ready(display, ())
    return _unless_off(display)


def _check_command(typed: str) -> None:
    """Refuse text that is nothing like a command, before the port is opened."""
    all_keys = (key for each in FAMILIES.values() for key in each.actions.keys)
    try:
        parse_command(typed)
    except UnlistedCommandError:
        pass  # Only the display can tell which of its commands is nearest.
    except NotAllowedError as error:
        if key_named(typed, all_keys):
            raise KeyNotCommandError(**error.details) from None
        raise


async def carry_out(arguments: argparse.Namespace) -> str:
    """Do what the command line asks, and return the text to print."""
    action = arguments.action
    if action == "report":
        await write_report(arguments)
        return ""
    if arguments.port is None:
        return text.all_commands_text(FAMILIES.values())
    port = parse_port(arguments.port)
    if action in _ON_A_PORT:
        return await _ON_A_PORT[action](port, arguments)
    if action == "send":
        _check_command(" ".join(arguments.command))
    async with Link(port, arguments.baud) as link:
        try:
            display = await find(link, arguments.id)
        except NothingFoundError:
            if not (action == "on" and arguments.television):
                raise
            return await _wake_television(link)
        async with display:
            return await _ON_ONE_DISPLAY[action](display, arguments)


_ON_A_PORT = {"scan": _scan, "assign-id": _assign_id, "health": _health}
_ON_ONE_DISPLAY = {
    "status": _status,
    "on": _on,
    "off": _off,
    "set": _set,
    "key": _key,
    "channel": _channel,
    "watch": _watch,
    "send": _send,
    "commands": _commands,
    "faults": _faults,
}
