"""One file that tells how a real display behaves, for a bug report."""

from __future__ import annotations

from collections.abc import Callable, Collection
from contextlib import suppress
from typing import Any

from ..display import Display
from ..errors import PioneerError, ShutDownError
from ..link import BRIEF, NO_READING, Link
from ..protocol import BARE_NAMES, PowerState, Query
from .trials import Trials

# What a display of no known family is asked.
ANY_FAMILY = [query for query in Query if query not in BARE_NAMES]


async def raw_replies(
    link: Link,
    display_id: str,
    queries: Collection[Query],
    display: Display | None = None,
) -> dict[str, str | None]:
    """The redacted reply to each query, sound or not. None is silence."""
    link.forget_replies()
    for query in queries:
        with suppress(*NO_READING):
            if display and query in BARE_NAMES:
                await display.refresh(
                    query
                )  # It hides the message that this brings up.
            else:
                await link.query(display_id, query, patience=BRIEF)
    serials = [display.identity.serial] if display else []
    replies = link.diagnostics(serials)["last_replies"].get(display_id, {})
    return {query.value: replies.get(query) for query in queries}


async def _replies_of(link: Link, display: Display) -> dict[str, str | None]:
    display_id = display.identity.display_id
    return await raw_replies(link, display_id, display.family.layouts, display)


async def make_report(
    link: Link, display: Display, *, try_writes: bool, on_command: Callable[[str], None]
) -> dict[str, Any]:
    """Read all. With `try_writes`, a display in standby is turned on and off again."""
    identity = display.identity
    state = (await display.poll()).power_state
    if try_writes and state is PowerState.FAULT:
        raise ShutDownError
    replies = {str(state): await _replies_of(link, display)}
    report: dict[str, Any] = {"replies": replies}
    if try_writes:
        trials = Trials(display, on_command)
        was_off = display.snapshot.on is False
        try:
            if was_off:
                await display.turn_on()
                await display.refresh(identity.family.recognised_by[0])
                replies[PowerState.ON.value] = await _replies_of(link, display)
            await trials.run()
        finally:
            if was_off:
                try:
                    await display.turn_off()
                except PioneerError:
                    trials.not_restored.append("power")
        report |= {"writes": trials.results, "not_restored": trials.not_restored}
    return display.diagnostics() | report
