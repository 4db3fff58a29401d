"""The writing half of a display: send, read back, and try the next spelling."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter
from string import digits
from typing import Any

from ...errors import (
    DisplayOffError,
    IgnoredError,
    NoAnswerError,
    OverriddenError,
    PioneerError,
    PortError,
    RefusedError,
    ShutDownError,
    UnconfirmedError,
    UnknownCommandError,
)
from ...families import Evidence
from ...link import NO_READING, Link, Priority
from ...protocol import PowerState, Query
from ..reading.patient import PersistentReader, Resends
from ..reading.reader import Reader
from ..state.machine import Event
from ..state.snapshot import Snapshot

# How long to read back a command that got no echo, before it is sent again.
_WAIT_WITHOUT_ECHO = 1.5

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
    # Whether the display may go on to pause after it has reported the target.
    changes_input: bool = False

    @classmethod
    def of(
        cls, field: str, spellings: tuple[str, ...], query: Query, target: Any
    ) -> Change:
        """A change of one field of the snapshot."""
        return cls(spellings, query, attrgetter(field), target, field == "input")


def _form(command: str) -> str:
    return command.rstrip(digits)


class Writer:
    """Carries out one action at a time, and believes only what it reads back."""

    def __init__(self, link: Link, reader: Reader, reads: PersistentReader) -> None:
        # How each command fared when it was last sent. The allow-list bounds this.
        self.outcomes: dict[str, str] = {}
        self.last_echo: str | None = None
        self._link = link
        self._reader = reader
        self._reads = reads
        self._machine = reader.machine
        self._gap = reader.family.timings.command_gap
        self._is_key = reader.family.actions.is_key
        self._acts_twice = reader.family.actions.acts_twice
        # Among alternative forms, the one that has worked.
        self._proven: dict[tuple[str, ...], str] = {}

    async def send(self, command: str) -> PioneerError | None:
        """Send once, when the port is open. Returns what came in place of the echo."""
        while True:
            try:
                await self._link.command(
                    self._reader.identity.display_id, command, gap=self._gap
                )
            except PortError:
                if self._link.closed:
                    raise
                await self._reads.read_power()  # Nothing was sent.
            except NO_READING as error:
                self.outcomes[command] = _OUTCOMES[type(error)]
                if isinstance(error, RefusedError):
                    self._machine.heard()
                self._machine.unanswered(error.tries)
                return error
            else:
                self.outcomes[command] = "echoed"
                self.last_echo = command
                self._reader.messages.note_sent(command)
                self._machine.heard()
                self._machine.handle(Event.ECHOED)
                return None

    def _off_error(self) -> DisplayOffError:
        tripped = self._machine.power.state is PowerState.FAULT
        return ShutDownError() if tripped else DisplayOffError()

    async def require_on(self) -> None:
        """Wait for a display that is pausing, and refuse one in standby."""
        try:
            await self._reads.wait_until_listening()
        except NoAnswerError:
            if self._reader.asleep:
                raise self._off_error() from None
            raise
        # Inferred standby may be wrong, and must not lock the owner out.
        if (
            self._machine.power.on is False
            and self._reader.evidence is Evidence.REPORTED
        ):
            await self._reads.read_power()
            if self._machine.power.on is False:
                raise self._off_error()

    async def send_unchecked(
        self, command: str, *, changes_input: bool = False
    ) -> None:
        """Send a command whose effect cannot be read, until it is echoed."""
        resends, only_once = Resends(self._reader), self._acts_twice(command)
        error = await self.send(command)
        if isinstance(error, NoAnswerError) and not only_once:
            # One damaged echo needs no look at the status.
            error = await self.send(command)
        while error is not None:
            if self._is_key(command):
                raise error
            await self._reads.read_power(Priority.READ_BACK)
            if self._machine.power.on is False:
                raise self._off_error()
            may_have_acted = isinstance(error, NoAnswerError)
            if (may_have_acted and only_once) or not await resends.after(error):
                raise error
            error = await self.send(command)
        if not changes_input:
            self._machine.handle(Event.SETTLED)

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
                    if not change.changes_input:
                        self._machine.handle(Event.SETTLED)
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
        resends = Resends(self._reader)
        while True:
            error = await self.send(command)
            seen = await self._read_back(change, self._wait(command, change, error))
            if seen == change.target:
                return None
            refused = isinstance(error, RefusedError)
            if error and change.query not in self._reader.family.power.queries:
                # Only the status tells a pause or standby from a plain failure.
                await self._reads.read_power(Priority.READ_BACK)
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
            if not await resends.after(error):
                return error or IgnoredError(command=command)

    def _wait(self, command: str, change: Change, error: PioneerError | None) -> float:
        """For how long the old value may be a pause, and no failure."""
        if isinstance(error, RefusedError):
            return 0.0
        harm_in_resending = change.changes_input and self._acts_twice(command)
        if error is None or harm_in_resending:
            return self._reader.family.timings.pause
        return _WAIT_WITHOUT_ECHO

    async def _read_back(self, change: Change, seconds: float) -> Any:
        """What the display shows, as soon as that is the target or time is up."""

        def seen() -> Any:
            return change.observe(self._reader.snapshot)

        read = await self._reads.read_until(
            change.query, lambda: seen() == change.target, seconds
        )
        return seen() if read else None
