"""Commands that set no value: keys, steps, swapping screens, and the clock."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from string import digits

from ...errors import (
    IgnoredError,
    OverriddenError,
    PioneerError,
    RefusedError,
    SingleScreenError,
    UnconfirmedError,
    UnknownCommandError,
)
from ...families import Family
from ...link import Link, Priority
from ...protocol import NAME_LENGTH, Query
from ..reading.reader import Reader
from ..reading.resending import Again, Resender
from ..state.cache import Cache
from ..state.clock import clock_parts
from ..state.machine import Event, StateMachine
from ..timings import CLOCK_TOLERANCE, WAIT_WITHOUT_ECHO
from .channels import channel_keys, tuning_command
from .writer import Change, Writer


@dataclass
class Presses:
    """Sends presses, ahead of any query, so that they feel like the remote control."""

    _link: Link
    _family: Family
    _machine: StateMachine
    _cache: Cache
    _reader: Reader
    _resend: Resender
    _writer: Writer

    @property
    def _may_be_missed(self) -> bool:
        """Whether the display may miss the next request.

        If so, a query goes first: a lost query can be retried, but a lost press cannot.
        """
        return self._machine.pausing or self._link.may_lose_next

    async def press(self, command: str) -> None:
        """Send a key, step or other press to a display that is on."""
        actions = self._family.actions
        steps = {each: step for step, each in actions.volume_steps.items()}
        if command in steps and (query := self._cache.query_for("volume")):
            await self._step_volume(command, steps[command], query)
        elif command == actions.swap_screens:
            await self._swap_screens(command)
        elif actions.acts_twice(command):
            await self._send_once(command)
        else:
            await self._writer.send_unchecked(command)
            if actions.sets_clock(command):
                await self._reader.refresh(
                    self._family.source("clock"), Priority.READ_BACK
                )

    async def tune(self, channel: tuple[int, ...]) -> None:
        """Go to a channel: with the digit keys, or else with the tuner's command."""
        actions = self._family.actions
        if actions.keys:
            for key in channel_keys(actions, channel):
                await self._send_once(key)
            # Without Enter, the set would add the next digits to the same number.
            with suppress(RefusedError, UnknownCommandError):
                await self._send_once(actions.keys["channel_enter"])
        else:
            command = tuning_command(actions, self._cache.region, channel)
            await self._writer.send_unchecked(command, may_pause=True)
        # The input may have changed to a tuner.
        self._cache.outdate(self._family.source("input"))

    async def _send_once(self, command: str) -> None:
        """Send a command that has no read-back. Retry only if it was clearly missed."""
        link, is_key = self._link, self._family.actions.is_key(command)
        # Once the status was read, a pause that shows later is no reason for a failure.
        if status_read := self._may_be_missed:
            await self._reader.wait_for_status()
            await self._writer.require_on()
        strays, times_opened = link.strays, link.times_opened

        async def attempt() -> PioneerError | Again | None:
            nonlocal status_read
            error = await self._writer.send(command)
            if error is None or (is_key and not isinstance(error, RefusedError)):
                return error
            await self._writer.require_on(ask=True)
            if isinstance(error, RefusedError):
                # What a key does depends on the screen, so it must not come late.
                again = not (is_key and (status_read or link.in_doubt))
            else:
                cut_off = self._machine.pausing or link.times_opened > times_opened
                again = cut_off and not status_read and link.strays == strays
            status_read = True
            return Again(error) if again else error

        if error := await self._resend(attempt):
            raise error
        self._machine.handle(Event.SETTLED)

    async def _step_volume(self, command: str, step: int, query: Query) -> None:
        levels = self._family.settings["volume"]
        level, steps = self._cache.value("volume"), [command]
        # After a failed step, or at the end of the range, the level is read first.
        plain = self._writer.has_not_failed(command) and not self._may_be_missed
        if plain and isinstance(level, int) and level + step in levels:
            if await self._step_at_once(command, query, level, level + step):
                return
            steps = []  # Set the level itself, which is safe to repeat.
        read = await self._reader.refresh(query)
        if not read or not isinstance(level := self._cache.value("volume"), int):
            await self._send_once(command)
        elif absolute := levels.get(level + step):
            target = {"volume": level + step}
            # A step has happened whatever level it leaves: the one read may be old.
            with suppress(OverriddenError):
                await self._writer.apply(Change((*steps, *absolute), query, target))

    async def _step_at_once(
        self, command: str, query: Query, old: int, new: int
    ) -> bool:
        """Step the volume without reading it first. Return False if it was missed."""
        (reply,) = self._family.settings["volume"][new]
        # A level that was read recently must change. If the reading is older, the echo
        # is the better evidence.
        recent = self._cache.is_recent(query)
        error = await self._writer.send(command, query, reply)
        if self._writer.surely_refused(error):
            return False
        if error is None and self._link.reads_are_slow:
            # A read-back would hold the next step up for 10 s. A poll makes it later.
            self._cache.keep({query: self._family.decode(query, reply[NAME_LENGTH:])})
            self._cache.outdate(query)
            self._machine.handle(Event.SETTLED)
            return True
        seconds = self._family.timings.pause if recent else 0.0
        if error:
            seconds = WAIT_WITHOUT_ECHO
        read = await self._reader.refresh_until(
            query, lambda: self._cache.value("volume") != old, seconds
        )
        seen = self._cache.value("volume") if read else None
        if error and seen == old:
            return False
        if error and seen != new:
            await self._writer.require_on(ask=True)
            raise error
        if seen == old:
            self._writer.note_outcome(command, ignored := IgnoredError(command=command))
            if recent:
                raise ignored
            self._cache.outdate(query)
        else:
            self._writer.note_outcome(command, None)
            self._machine.handle(Event.SETTLED)
        return True

    async def _swap_screens(self, command: str) -> None:
        query = self._family.source("sub_input")
        await self._reader.refresh(query)
        before = self._cache.snapshot
        if before.pinp == "off":
            raise SingleScreenError
        if before.input == before.sub_input:
            await self._send_once(command)
        else:
            swapped = {"input": before.sub_input, "sub_input": before.input}
            await self._writer.apply(Change((command,), query, swapped))

    async def sync_clock(self, now: Callable[[], datetime]) -> None:
        """Set the display's clock, to the minute."""
        query = self._family.source("clock")
        # Either clock may roll over between the commands, so allow a second pass.
        for _ in range(2):
            names = []
            for part, spellings in self._family.actions.clock.items():
                (command,) = spellings[clock_parts(now())[part]]
                await self._writer.send_unchecked(command)
                names.append(command.rstrip(digits))
            read = await self._reader.refresh(query, Priority.READ_BACK)
            if not read or (drift := self._cache.snapshot.clock_drift) is None:
                raise UnconfirmedError(command=", ".join(names))
            if abs(drift) <= CLOCK_TOLERANCE:
                return
        raise IgnoredError(command=", ".join(names))
