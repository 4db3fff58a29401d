"""Sends a command, reads its result back, and tries the next spelling."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from string import digits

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
from ...families import Evidence, Family
from ...link import NO_READING, SINGLE_TRY, Link, Priority
from ...protocol import POWER_OFF, POWER_ON, PowerState, Query
from ..reading.messages import Messages
from ..reading.reader import Reader
from ..reading.resending import Again, Resender
from ..state.cache import Cache
from ..state.machine import Event, StateMachine
from ..timings import WAIT_WITHOUT_ECHO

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
    """Alternative commands that set fields to `target`, and the query to check them.

    A television's reply to the query is spelt like the last of the commands.
    """

    spellings: tuple[str, ...]
    query: Query
    target: Mapping[str, object]


def _form(command: str) -> str:
    return command.rstrip(digits)


@dataclass
class Writer:
    """Sends commands, and confirms each by reading it back where that is possible."""

    _link: Link
    _id: str
    _family: Family
    _machine: StateMachine
    _cache: Cache
    _messages: Messages
    _reader: Reader
    _resend: Resender
    # How each command fared when it was last sent. The allow-list bounds this.
    outcomes: dict[str, str] = field(default_factory=dict)
    # Among alternative forms, the one that has worked.
    _proven: dict[tuple[str, ...], str] = field(default_factory=dict)
    _last_echo: str | None = None

    async def echo_of(self, work: Callable[[], Awaitable[object]]) -> str | None:
        """Do the work, and return the last echo that its commands got."""
        self._last_echo = None
        await work()
        return self._last_echo

    def note_outcome(self, command: str, error: PioneerError | None) -> None:
        """Record that a command has worked, or how it has failed."""
        self.outcomes[command] = _OUTCOMES[type(error)] if error else "worked"

    def has_not_failed(self, command: str) -> bool:
        """Return whether a command's last send had no error. True if never sent."""
        return self.outcomes.get(command) not in _OUTCOMES.values()

    def surely_refused(self, error: PioneerError | None) -> bool:
        """Return whether an error is a refusal that cannot be another controller's."""
        return isinstance(error, RefusedError) and not self._link.in_doubt

    async def send(
        self,
        command: str,
        query: Query | None = None,
        reply: str = "",
        *,
        last_check: Callable[[], Awaitable[None]] | None = None,
    ) -> PioneerError | None:
        """Send a command once, and return the error, or None if it was echoed.

        `query` is what will read the result back, and `reply` what that should give.
        `last_check` runs after any wait for the display, and may raise.
        """
        if query:
            self._cache.outdate(query)  # In case this is cancelled.
        gap = self._family.timings.command_gap
        self._messages.end_own_message()
        may_be_sent = False

        async def check() -> None:
            nonlocal may_be_sent
            if last_check:
                await last_check()
            may_be_sent = True

        while True:
            try:
                await self._link.command(self._id, command, gap=gap, last_check=check)
            except asyncio.CancelledError:
                if may_be_sent:
                    self._expect_effect(command)
                raise
            except PortError:
                if self._link.closed:
                    raise
                await self._reader.wait_for_status()  # Nothing was sent.
            except NO_READING as error:
                self.note_outcome(command, error)
                if isinstance(error, RefusedError):
                    self._machine.heard()
                self._machine.unanswered(error)
                return error
            else:
                self._note_echo(command, query, reply)
                return None

    def _note_echo(self, command: str, query: Query | None, reply: str) -> None:
        self.outcomes[command], self._last_echo = "echoed", command
        self._messages.note_sent(command, query)
        self._cache.note_echo(command)
        self._machine.heard()
        self._machine.handle(Event.ECHOED)
        if command == POWER_OFF:
            self._machine.note_off_taken()
        self._reader.expect(query, reply)

    def _expect_effect(self, command: str) -> None:
        """Allow for a command that may be on the wire, though its caller is gone."""
        is_pon = command == POWER_ON
        self._machine.handle(Event.PON_UNANSWERED if is_pon else Event.ECHOED)
        if command == POWER_OFF:
            self._machine.note_off_taken()

    def _raise_if_off(self) -> None:
        if (power := self._machine.power).on is False:
            raise ShutDownError if power.state is PowerState.FAULT else DisplayOffError

    async def require_on(self, *, ask: bool = False) -> None:
        """Wait out a pause, and raise in standby. `ask` always reads the status."""
        if self._machine.went_silent_in_standby:
            # Silence is no pause here. To wait would set things when it is next on.
            with suppress(*NO_READING):
                await self._reader.read_status(Priority.COMMAND, SINGLE_TRY)
            if self._machine.went_silent_in_standby:
                self._raise_if_off()
        try:
            await self._reader.wait_until_listening()
            # Inferred standby may be wrong, and must not lock the owner out.
            reported = self._cache.evidence is Evidence.REPORTED
            if ask or (reported and self._machine.power.on is False):
                await self._reader.wait_for_status()
                self._raise_if_off()
        except NoAnswerError:
            if self._machine.asleep:
                self._raise_if_off()
            raise

    async def send_unchecked(self, command: str, *, may_pause: bool = False) -> None:
        """Send a command that cannot be read back and may be repeated, until echoed."""

        async def attempt() -> Again | None:
            if isinstance(error := await self.send(command), NoAnswerError):
                # One damaged echo needs no look at the status.
                error = await self.send(command)
            if error is None:
                return None
            await self.require_on(ask=True)
            return Again(error)

        if error := await self._resend(attempt, sends=2):
            raise error
        if not may_pause:
            self._machine.handle(Event.SETTLED)

    async def apply(self, change: Change) -> None:
        """Try each spelling until the display reports the target."""
        forms = tuple(map(_form, change.spellings))
        proven = self._proven.get(forms)
        errors: list[PioneerError] = []
        for command in sorted(change.spellings, key=lambda each: _form(each) != proven):
            before = self._shown(change)
            if (error := await self._try(command, change, before)) is None:
                if before != change.target:
                    self._proven[forms] = _form(command)
                    self.note_outcome(command, None)
                    # After a new input, it may pause although it has reported that.
                    if "input" not in change.target:
                        self._machine.handle(Event.SETTLED)
                return
            self.note_outcome(command, error)
            errors.append(error)
            # This spelling has worked before, so the remote may have undone it.
            undone = isinstance(error, IgnoredError) and _form(command) == proven
            if undone or isinstance(error, (OverriddenError, UnconfirmedError)):
                raise error
        raise min(errors, key=lambda each: isinstance(each, UnknownCommandError))

    async def _try(
        self, command: str, change: Change, before: object
    ) -> PioneerError | None:
        """Try one spelling, and return why it did not work."""
        acts_twice = self._family.actions.acts_twice(command)
        is_swap = command == self._family.actions.swap_screens

        async def attempt() -> PioneerError | Again | None:
            nonlocal before
            error = await self.send(command, change.query, change.spellings[-1])
            refused = isinstance(error, RefusedError)
            # For this long, the old value may be due to a pause and not a failure.
            seconds = self._family.timings.pause
            if self.surely_refused(error):
                seconds = 0.0
            elif error and not refused and not is_swap:
                seconds = WAIT_WITHOUT_ECHO
            read = await self._reader.refresh_until(
                change.query, lambda: self._shown(change) == change.target, seconds
            )
            if (seen := self._shown(change) if read else None) == change.target:
                return None
            if error and change.query not in self._family.power.queries:
                # Only the status tells a pause or standby from a plain failure.
                await self._reader.wait_for_status(Priority.READ_BACK)
            self._raise_if_off()
            # If it was not carried out, what is seen now is the value before it.
            if refused or (error and seen and not acts_twice):
                before = seen
            elif seen is None:
                return error or UnconfirmedError(command=command)
            elif before not in (None, seen):  # The remote control has changed it.
                return OverriddenError(command=command)
            return Again(error) if error else IgnoredError(command=command)

        return await self._resend(attempt)

    def _shown(self, change: Change) -> dict[str, object] | None:
        """Return the change's fields as they are now, or None if one is unknown."""
        snapshot = self._cache.snapshot
        values = {name: getattr(snapshot, name) for name in change.target}
        return None if None in values.values() else values
