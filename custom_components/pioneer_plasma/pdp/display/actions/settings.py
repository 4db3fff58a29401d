"""What each action other than power does, once it has its turn."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from string import digits

from ...errors import (
    IgnoredError,
    NotSupportedError,
    RefusedError,
    SingleScreenError,
    UnconfirmedError,
)
from ...families import Family, Value
from ...link import Link, Priority
from ...protocol import Query
from ..reading.patient import PatientReader
from ..reading.queries import QueryReader
from ..state.cache import Cache
from ..state.clock import clock_parts
from ..state.history import QueryHistory
from ..state.machine import StateMachine
from ..timings import CLOCK_TOLERANCE
from .writer import Change, Writer

# Some adapters and displays lose the first request after a longer silence than this.
_AWAKE_FOR = 1.0


@dataclass
class Settings:
    """Each method expects a display that is on."""

    _link: Link
    _family: Family
    _machine: StateMachine
    _history: QueryHistory
    _cache: Cache
    _queries: QueryReader
    _reads: PatientReader
    _writer: Writer
    # The values that it refused when tried in turn, and has not taken since.
    _refused: set[tuple[str, Value]] = field(default_factory=set)

    def _query_for(self, setting: str) -> Query | None:
        """Return the query that reads a setting back, if the display answers one."""
        query = self._family.sources.get(setting)
        return None if not query or self._cache.assumes(setting) else query

    async def _make_sure_it_listens(self) -> None:
        """A lost step or key cannot be sent again, but a lost query can."""
        if self._link.quiet_for > _AWAKE_FOR or self._machine.pausing:
            await self._reads.read_power()
            await self._writer.require_on()

    async def prepare(self, setting: str) -> None:
        """Wait until the display is on, and read what a write of the setting needs."""
        await self._writer.require_on()
        query = self._family.sources.get(setting)
        if query in self._family.on_demand:
            untried = not (
                self._history.has_answered(query) or self._history.backing_off(query)
            )
            if untried and self._machine.power.on is not False:
                await self._queries.read_optional(query, Priority.COMMAND)
        elif query and setting in self._family.per_input:
            # The remote may have changed the input since the last poll.
            await self._reads.read(self._family.source("input"))
            await self._reads.read(query)

    async def set(self, setting: str, value: Value, spellings: tuple[str, ...]) -> None:
        """Give a setting a value, by one of these commands."""
        if setting in self._family.served_if and not self._cache.serves(setting):
            raise NotSupportedError(feature=spellings[0])
        if query := self._query_for(setting):
            await self._writer.apply(Change(spellings, query, {setting: value}))
        else:
            await self._writer.send_unchecked(
                spellings[0], may_pause=setting == "input"
            )
            self._cache.assume(setting, value)
        self._refused.discard((setting, value))

    async def set_first_possible(
        self, setting: str, candidates: Callable[[Value | None], Sequence[Value]]
    ) -> None:
        """Try values in turn. `candidates` is given the value that it has now."""
        if query := self._query_for(setting):
            await self._reads.read(query)
        current = getattr(self._cache.snapshot, setting)
        values = candidates(current)
        if setting == "input" and self._machine.pausing:
            # In a pause each refusal is doubted for seconds, so known gaps go last.
            values = sorted(values, key=lambda each: (setting, each) in self._refused)
        errors: list[Exception] = []
        for value in values:
            if value == current:
                return
            try:
                await self.set(setting, value, self._family.settings[setting][value])
            except (RefusedError, IgnoredError) as error:
                self._refused.add((setting, value))
                errors.append(error)
            else:
                return
        if errors:
            raise errors[0]

    async def act(self, command: str) -> None:
        """Send a command that names no value of a setting."""
        actions = self._family.actions
        for step, each in actions.volume_steps.items():
            if command == each:
                return await self.step_volume(step)
        if command == actions.swap_screens:
            return await self._swap_screens(command)
        if actions.is_key(command):
            await self._make_sure_it_listens()
        await self._writer.send_unchecked(command)
        if actions.sets_clock(command):
            await self._reads.read(self._family.source("clock"), Priority.READ_BACK)
        return None

    async def step_volume(self, step: int) -> None:
        """Move the volume one step."""
        command = self._family.actions.volume_steps[step]
        if (query := self._query_for("volume")) is None:
            await self._make_sure_it_listens()
        readable = query and await self._reads.read(query)
        volume = self._cache.snapshot.volume
        if not query or not readable or volume is None:
            await self._writer.send_unchecked(command)
            return
        if absolute := self._family.settings["volume"].get(volume + step):
            await self._writer.apply(
                Change((command, *absolute), query, {"volume": volume + step})
            )

    async def _swap_screens(self, command: str) -> None:
        query = self._family.source("sub_input")
        await self._reads.read(query)
        before = self._cache.snapshot
        if before.pinp == "off":
            raise SingleScreenError
        if before.input == before.sub_input:
            await self._writer.send_unchecked(command)
            return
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
            read = await self._reads.read(query, Priority.READ_BACK)
            if not read or (drift := self._cache.snapshot.clock_drift) is None:
                raise UnconfirmedError(command=", ".join(names))
            if abs(drift) <= CLOCK_TOLERANCE:
                return
        raise IgnoredError(command=", ".join(names))
