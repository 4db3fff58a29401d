"""Getting hold of the display that the command line means."""

from __future__ import annotations

import asyncio
from contextlib import suppress

from ..discovery import identify, locate
from ..display import Display
from ..errors import NothingFoundError
from ..families import Timings
from ..link import NO_READING, Link
from ..protocol import parse_id
from .output import progress

_WARM_UP = Timings().warm_up


async def find(link: Link, typed_id: str | None) -> Display:
    """The display, once it answers. One that was just turned on is deaf for a while."""
    display_id = parse_id(typed_id) if typed_id else None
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
    """Poll it, and sit out a pause in which it will not say whether it is on."""
    now = asyncio.get_running_loop().time
    deadline = now() + _WARM_UP
    while now() < deadline:
        with suppress(*NO_READING):
            snapshot = await display.poll(fields)
            if snapshot.on is not None or not display.family.reports_power:
                return
        await asyncio.sleep(1)
    await display.poll(fields)
