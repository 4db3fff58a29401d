"""Changes a display's settings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ...errors import IgnoredError, NoAnswerError, NotSupportedError, RefusedError
from ...families import Family, Value
from ...link import Priority
from ...protocol import Query
from ..reading.reader import Reader
from ..state.cache import Cache
from ..state.history import QueryHistory
from ..state.machine import StateMachine
from .wanted import Request
from .writer import Change, Writer


@dataclass
class Settings:
    """Writes settings. Await `prepare` first."""

    _family: Family
    _machine: StateMachine
    _history: QueryHistory
    _cache: Cache
    _reader: Reader
    _writer: Writer
    # The values that `set_first_possible` saw refused, and that have not worked since.
    _refused: set[tuple[str, Value]] = field(default_factory=set)

    def request(self, setting: str, value: Value, command: str = "") -> Request:
        """Return the request to change a setting, using `command` if one is given."""
        work = partial(self._set, setting, value, command)
        return Request(work, partial(self.prepare, setting, value), setting, value)

    async def prepare(self, setting: str, value: Value | None = None) -> None:
        """Wait until the display is on, and read what a write of the setting needs."""
        await self._writer.require_on()
        query = self._family.sources.get(setting)
        if setting == "input" and self._family.regional_inputs:
            await self._try_once(self._family.recognised_by[0])  # It gives the region.
        if query in self._family.on_demand:
            await self._try_once(query)
            if setting == "input" and value and value == self._cache.value(setting):
                # Nothing would seem to change, unless the remote has been used.
                await self._reader.refresh(query)
        elif query and setting in self._family.per_input:
            # The remote may have changed the input since the last poll.
            await self._reader.refresh(self._family.source("input"))
            await self._reader.refresh(query)

    async def _try_once(self, query: Query) -> None:
        """Read a query, unless it is known by now whether the display answers it."""
        tried = self._history.has_answered(query) or self._history.backing_off(query)
        if not tried and self._machine.power.on is not False:
            await self._reader.read_optional(query, Priority.COMMAND)

    async def _set(self, setting: str, value: Value, command: str = "") -> None:
        commands = (command,) if command else self._cache.settings[setting].get(value)
        if not commands:
            raise NotSupportedError(feature=f"{setting} {value!a}")
        if setting in self._family.served_if and not self._cache.serves(setting):
            raise NotSupportedError(feature=commands[0])
        if query := self._cache.query_for(setting):
            await self._writer.apply(Change(commands, query, {setting: value}))
        else:
            await self._writer.send_unchecked(commands[0], may_pause=setting == "input")
            self._cache.assume(setting, value)
        self._refused.discard((setting, value))

    async def adjust(self, setting: str, change: Callable[[Any], Value]) -> None:
        """Read a setting, and set it to `change(current value)`."""
        query = self._cache.query_for(setting)
        if query and not await self._reader.refresh(query):
            await self._writer.require_on(ask=True)
            raise NoAnswerError
        current = getattr(self._cache.snapshot, setting)
        if (value := change(current)) != current:
            await self._set(setting, value)

    async def set_first_possible(
        self, setting: str, candidates: Callable[[Value | None], Sequence[Value]]
    ) -> None:
        """Set the first of `candidates(current value)` that the display accepts."""
        if query := self._cache.query_for(setting):
            await self._reader.refresh(query)
        current = getattr(self._cache.snapshot, setting)
        values = candidates(current)
        if setting == "input" and self._machine.pausing:
            # In a pause each refusal takes seconds to confirm, so inputs that were
            # refused before go last.
            values = sorted(values, key=lambda each: (setting, each) in self._refused)
        errors: list[Exception] = []
        for value in values:
            if value == current:
                return
            try:
                await self._set(setting, value)
            except (RefusedError, IgnoredError) as error:
                self._refused.add((setting, value))
                errors.append(error)
            else:
                return
        if errors:
            raise errors[0]
