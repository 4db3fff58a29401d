"""One file that tells how a real display behaves, for a bug report."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ..display import Display
from ..errors import PioneerError, ShutDownError
from ..link import BRIEF, NO_READING, Link
from ..protocol import PowerState, Query
from .trials import Trials

# Also those that the family is not known to answer, in case the display does.
_QUERIES = [query for query in Query if query is not Query.OLDER_STATUS]


async def raw_replies(
    link: Link, display_id: str, serial: str | None = None
) -> dict[str, str | None]:
    """The redacted reply to every query, sound or not. None is silence."""
    link.forget_replies()
    for query in _QUERIES:
        with suppress(*NO_READING):
            await link.query(display_id, query, patience=BRIEF)
    replies = link.diagnostics([serial])["last_replies"].get(display_id, {})
    return {query.value: replies.get(query) for query in _QUERIES}


async def make_report(
    link: Link, display: Display, *, try_writes: bool, on_command: Callable[[str], None]
) -> dict[str, Any]:
    """Read all. With `try_writes`, a display in standby is turned on and off again."""
    identity = display.identity
    state = (await display.poll()).power_state
    if try_writes and state is PowerState.FAULT:
        raise ShutDownError
    replies = {
        str(state): await raw_replies(link, identity.display_id, identity.serial)
    }
    report: dict[str, Any] = {"replies": replies}
    if try_writes:
        trials = Trials(display, on_command)
        was_off = display.snapshot.on is False
        try:
            if was_off:
                await display.turn_on()
                await display.refresh(identity.family.recognised_by[0])
                replies[PowerState.ON.value] = await raw_replies(
                    link, identity.display_id, identity.serial
                )
            await trials.run()
        finally:
            if was_off:
                try:
                    await display.turn_off()
                except PioneerError:
                    trials.not_restored.append("power")
        report |= {"writes": trials.results, "not_restored": trials.not_restored}
    return display.diagnostics() | report
