"""Finds the display that the command line means, and waits until it is ready."""

from __future__ import annotations

import asyncio
from contextlib import suppress

from ..discovery import find_television_quickly, identify, locate
from ..display import Display
from ..errors import NothingFoundError
from ..families import Timings
from ..link import NO_READING, Link
from ..protocol import parse_id
from .output import progress

_WARM_UP = Timings().warm_up


async def find(link: Link, typed_id: str | None) -> Display:
    """Return the display once it answers, which takes a while after power-on."""
    display_id = parse_id(typed_id) if typed_id else None
    if not display_id and (found := await find_television_quickly(link)):
        return Display(link, found)
    now = asyncio.get_running_loop().time
    deadline = now() + _WARM_UP
    while not (
        found := await (identify(link, display_id) if display_id else locate(link))
    ):
        if now() > deadline:
            raise NothingFoundError
        progress("No answer yet. Waiting, in case it was just turned on")
        await asyncio.sleep(1)
    return Display(link, found)


async def poll_when_ready(
    display: Display, fields: tuple[str, ...] | None = None
) -> None:
    """Poll a display until it says whether it is on. No fields means only that."""
    now = asyncio.get_running_loop().time
    deadline = now() + _WARM_UP
    while now() < deadline:
        with suppress(*NO_READING):
            if fields == ():
                await display.refresh(display.family.power.status)
            else:
                await display.poll(fields)
            if display.snapshot.on is not None or not display.family.reports_power:
                return
        await asyncio.sleep(1)
    await display.poll(fields)
