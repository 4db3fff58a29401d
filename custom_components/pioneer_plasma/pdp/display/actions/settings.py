"""What each action other than power does, once it has its turn."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import datetime
from string import digits

from ...errors import (
    IgnoredError,
    NotSupportedError,
    RefusedError,
    SingleScreenError,
    UnconfirmedError,
)
from ...families import Value
from ...link import Link, Priority
from ...protocol import Query
from ..reading.patient import PersistentReader
from ..reading.reader import Reader
from ..state.clock import clock_parts
from .writer import Change, Writer

# No command sets the seconds, so a clock that is set can be this far out.
_CLOCK_TOLERANCE = 61
# Some adapters and displays lose the first request after a longer silence than this.
_AWAKE_FOR = 1.0


class Settings:
    """`give_way` is called at the last moment before a setting is written."""

    def __init__(
        self,
        link: Link,
        reader: Reader,
        reads: PersistentReader,
        writer: Writer,
        give_way: Callable[[], None],
    ) -> None:
        self._link = link
        self._reader = reader
        self._family = reader.family
        self._reads = reads
        self._writer = writer
        self._give_way = give_way
        # The values that it refused when tried in turn, and has not taken since.
        self._refused = set[tuple[str, Value]]()

    async def _query_for(self, setting: str) -> Query | None:
        """What reads a setting back. One on demand is tried if it never has been."""
        query, due_queries = self._family.sources.get(setting), self._reader.due_queries
        if query not in self._family.on_demand or due_queries.has_answered(query):
            return query
        if (
            not due_queries.resting(query)
            and self._reader.machine.power.on is not False
        ):
            await self._reader.read_optional(query, Priority.COMMAND)
        # During a pause, a failure says nothing.
        return None if self._reader.assumes(setting) else query

    async def _make_sure_it_listens(self) -> None:
        """A lost step or key cannot be sent again, but a lost query can."""
        if self._link.quiet_for > _AWAKE_FOR or self._reader.machine.pausing:
            await self._reads.read_power()
            await self._writer.require_on()

    async def set(self, setting: str, value: Value, spellings: tuple[str, ...]) -> None:
        """Give a setting a value, by one of these commands."""
        await self._writer.require_on()
        query = await self._query_for(setting)
        if setting in self._reader.unserved:
            raise NotSupportedError(feature=spellings[0])
        if query and setting in self._family.per_input:
            # The remote may have changed the input since the last poll.
            await self._reads.read(self._family.source("input"))
            await self._reads.read(query)
        self._give_way()
        if query:
            await self._writer.apply(Change.of(setting, spellings, query, value))
        else:
            await self._writer.send_unchecked(
                spellings[0], changes_input=setting == "input"
            )
            self._reader.assumed[setting] = value
        self._refused.discard((setting, value))

    async def set_first_possible(
        self, setting: str, candidates: Callable[[Value | None], Sequence[Value]]
    ) -> None:
        """Try values in turn. `candidates` is given the value that it has now."""
        await self._writer.require_on()
        if query := await self._query_for(setting):
            await self._reads.read(query)
        current = getattr(self._reader.snapshot, setting)
        values = candidates(current)
        if setting == "input" and self._reader.machine.pausing:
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
        await self._writer.require_on()
        if actions.is_key(command):
            await self._make_sure_it_listens()
        await self._writer.send_unchecked(command)
        if actions.sets_clock(command):
            await self._reads.read(self._family.source("clock"), Priority.READ_BACK)
        return None

    async def step_volume(self, step: int) -> None:
        """Move the volume one step."""
        command = self._family.actions.volume_steps[step]
        await self._writer.require_on()
        if (query := await self._query_for("volume")) is None:
            await self._make_sure_it_listens()
        readable = query and await self._reads.read(query)
        volume = self._reader.snapshot.volume
        if not query or not readable or volume is None:
            await self._writer.send_unchecked(command)
            return
        if absolute := self._family.settings["volume"].get(volume + step):
            await self._writer.apply(
                Change.of("volume", (command, *absolute), query, volume + step)
            )

    async def _swap_screens(self, command: str) -> None:
        query = self._family.source("sub_input")
        await self._writer.require_on()
        await self._reads.read(query)
        before = self._reader.snapshot
        if before.pinp == "off":
            raise SingleScreenError
        if before.input == before.sub_input:
            await self._writer.send_unchecked(command)
            return
        await self._writer.apply(
            Change(
                (command,),
                query,
                lambda after: (after.input, after.sub_input),
                (before.sub_input, before.input),
                changes_input=True,
            )
        )

    async def sync_clock(self, now: Callable[[], datetime]) -> None:
        """Set the display's clock, to the minute."""
        await self._writer.require_on()
        query = self._family.source("clock")
        # Either clock may roll over between the commands, so allow a second pass.
        for _ in range(2):
            names = []
            for part, spellings in self._family.actions.clock.items():
                (command,) = spellings[clock_parts(now())[part]]
                await self._writer.send_unchecked(command)
                names.append(command.rstrip(digits))
            read = await self._reads.read(query, Priority.READ_BACK)
            if not read or (drift := self._reader.snapshot.clock_drift) is None:
                raise UnconfirmedError(command=", ".join(names))
            if abs(drift) <= _CLOCK_TOLERANCE:
                return
        raise IgnoredError(command=", ".join(names))
