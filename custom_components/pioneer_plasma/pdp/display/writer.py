"""The writing half of a display: send, read back, and try the next spelling."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from operator import attrgetter
from string import digits
from typing import Any

from ..errors import (
    DisplayOffError,
    IgnoredError,
    NoAnswerError,
    OverriddenError,
    PioneerError,
    RefusedError,
    ShutDownError,
    UnconfirmedError,
    UnknownCommandError,
)
from ..families import Evidence
from ..link import GLANCE, NO_READING, Link, Priority
from ..protocol import PowerState, Query
from .reader import Reader
from .snapshot import Snapshot
from .state_machine import Event

# How often a command that gets no echo is sent.
MAX_SENDS = 3
# Pauses before each read-back, while the setting has not changed.
SETTLING = (0.0, 0.2, 0.4, 0.9)
WARM_UP_RETRY = 1.0

_OUTCOMES: dict[type[PioneerError], str] = {
    UnknownCommandError: "unknown (ERR)",
    RefusedError: "refused (XXX)",
    IgnoredError: "echoed, but ignored",
    OverriddenError: "echoed, but gave another value",
    UnconfirmedError: "echoed, but cannot be read back",
    NoAnswerError: "no answer",
}


@dataclass(frozen=True, slots=True)
class Change:
    """Commands that should each make `observe` give `target`, once `query` is read."""

    spellings: tuple[str, ...]
    query: Query
    observe: Callable[[Snapshot], Any]
    target: Any

    @classmethod
    def of(
        cls, field: str, spellings: tuple[str, ...], query: Query, target: Any
    ) -> Change:
        """A change of one field of the snapshot."""
        return cls(spellings, query, attrgetter(field), target)


def _form(command: str) -> str:
    return command.rstrip(digits)


class Writer:
    """Carries out one action at a time, and believes only what it reads back."""

    def __init__(self, link: Link, reader: Reader) -> None:
        # How each command fared when it was last sent. The allow-list bounds this.
        self.outcomes: dict[str, str] = {}
        self.last_echo: str | None = None
        self._link = link
        self._reader = reader
        self._machine = reader.machine
        self._acts_twice = reader.family.actions.acts_twice
        # Among alternative forms, the one that has worked.
        self._proven: dict[tuple[str, ...], str] = {}

    async def send(self, command: str) -> PioneerError | None:
        """Send once. Returns what came in place of the echo."""
        try:
            await self._link.command(self._reader.identity.display_id, command)
        except NO_READING as error:
            self.outcomes[command] = _OUTCOMES[type(error)]
            return error
        self.outcomes[command] = "echoed"
        self.last_echo = command
        return None

    async def wait_until_listening(self) -> None:
        """Sit out a warm-up, if one is under way."""
        while not self._machine.listening and self._machine.pausing:
            with suppress(*NO_READING):
                await self._reader.read_power(Priority.POLL, GLANCE)
            if not self._machine.listening:
                await asyncio.sleep(WARM_UP_RETRY)
        if not self._machine.listening:
            await self._reader.read_power(Priority.COMMAND)

    def _off_error(self) -> DisplayOffError:
        tripped = self._machine.power.state is PowerState.FAULT
        return ShutDownError() if tripped else DisplayOffError()

    async def require_on(self) -> None:
        """Wait for a display that is warming up, and refuse one in standby."""
        await self.wait_until_listening()
        # Inferred standby may be wrong, and must not lock the owner out.
        if (
            self._machine.power.on is False
            and self._reader.evidence is Evidence.REPORTED
        ):
            await self._reader.read_power(Priority.COMMAND)
            if self._machine.power.on is False:
                raise self._off_error()

    async def only_pausing(self, error: PioneerError | None) -> bool:
        """Whether to try again because the display is not ready; pauses if so."""
        if (
            not error
            or isinstance(error, UnknownCommandError)
            or not self._machine.pausing
        ):
            return False
        await asyncio.sleep(WARM_UP_RETRY)
        return True

    async def send_unchecked(self, command: str) -> None:
        """Send a command whose effect cannot be read, until it is echoed."""
        only_once = self._acts_twice(command)
        sends_left = 1 if only_once else MAX_SENDS
        while (error := await self.send(command)) is not None:
            silent = isinstance(error, NoAnswerError)
            if not (silent and only_once) and await self.only_pausing(error):
                continue
            sends_left -= 1
            await self._reader.read_power(Priority.READ_BACK)
            if not silent or not sends_left:
                raise self._off_error() if self._machine.power.on is False else error

    async def apply(self, change: Change) -> None:
        """Try each spelling until the display reports the target."""
        forms = tuple(map(_form, change.spellings))
        proven = self._proven.get(forms)
        errors: list[PioneerError] = []
        for command in sorted(change.spellings, key=lambda each: _form(each) != proven):
            before = change.observe(self._reader.snapshot)
            error = await self._try(command, change, before)
            if error is None:
                if before != change.target:
                    self._proven[forms] = _form(command)
                    self.outcomes[command] = "worked"
                    self._machine.handle(Event.OBEYED)
                return
            self.outcomes[command] = _OUTCOMES[type(error)]
            errors.append(error)
            # This spelling has worked before, so the remote may have undone it.
            undone = isinstance(error, IgnoredError) and _form(command) == proven
            if undone or isinstance(error, (OverriddenError, UnconfirmedError)):
                raise error
        raise min(errors, key=lambda each: isinstance(each, UnknownCommandError))

    async def _try(
        self, command: str, change: Change, before: Any
    ) -> PioneerError | None:
        """Try one spelling. Returns why it did not work."""
        sends_left = MAX_SENDS
        while True:
            error = await self.send(command)
            refused = isinstance(error, RefusedError)
            seen = await self._read_back(change, SETTLING[:1] if refused else SETTLING)
            if seen == change.target:
                return None
            if self._machine.power.on is False:
                raise self._off_error()
            # If it was not carried out, what is seen now is the value before it.
            if refused or (
                error and seen is not None and not self._acts_twice(command)
            ):
                before = seen
            elif seen is None:
                return error or UnconfirmedError(command=command)
            elif before not in (None, seen):
                return OverriddenError(command=command)
            if await self.only_pausing(error):
                continue
            sends_left -= 1
            if refused or error is None or not sends_left:
                return error or IgnoredError(command=command)

    async def _read_back(self, change: Change, pauses: tuple[float, ...]) -> Any:
        """What the display shows, as soon as that is the target or time is up."""
        seen = None
        for pause in pauses:
            if pause:
                await asyncio.sleep(pause)
            if not await self.read(change.query, Priority.READ_BACK):
                return None
            seen = change.observe(self._reader.snapshot)
            if seen == change.target or self._machine.power.on is False:
                break
        return seen

    async def read(self, query: Query, priority: Priority) -> bool:
        """Read for an action. False if the display is there, and will not say."""
        while True:
            try:
                await self._reader.read(query, priority)
            except NO_READING as error:
                if await self.only_pausing(error):
                    continue
                if query in self._reader.family.power.queries:
                    raise
                await self._reader.read_power(priority)
                return False
            return True
