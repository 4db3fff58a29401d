"""The one loop that sends a request again. Only PON, which could harm, has its own."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import TypeVar

from ...errors import NoAnswerError, PioneerError, PortError, UnknownCommandError
from ...families import Timings
from ..state.clock import loop_time
from ..state.machine import StateMachine
from ..timings import MAX_SENDS, RETRY_PAUSE

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Again:
    """The outcome of an attempt that failed, and that it would be safe to repeat."""

    error: PioneerError


@dataclass(frozen=True, slots=True)
class Resender:
    """Repeats an attempt through a pause, and a few times after silence."""

    _machine: StateMachine
    _timings: Timings

    async def __call__(
        self,
        attempt: Callable[[], Awaitable[T | Again]],
        sends: int = MAX_SENDS,
        *,
        through_a_pause: bool = True,
    ) -> T | PioneerError:
        """Return the attempt's first outcome other than `Again`, or else its error.

        Only the status shows a pause, so an attempt that fails should read that.
        """
        # Each failure can extend a pause, so the retries need a deadline of their own.
        latest = loop_time() + self._timings.warm_up
        while isinstance(outcome := await attempt(), Again):
            error = outcome.error
            if isinstance(error, UnknownCommandError):
                return error
            if through_a_pause and self._machine.pausing and loop_time() < latest:
                await asyncio.sleep(RETRY_PAUSE)
                continue
            sends -= 1
            if not (sends and isinstance(error, (NoAnswerError, PortError))):
                return error
        return outcome
