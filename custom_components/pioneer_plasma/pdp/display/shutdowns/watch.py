"""Detects every shutdown, with as few reads as possible."""

import asyncio
import math
from collections.abc import Callable, Mapping
from copy import deepcopy
from dataclasses import dataclass, replace

from ...families import Evidence, Family
from ...link import NO_READING, NORMAL, SINGLE_TRY, Priority
from ...protocol import UNIDENTIFIED, FaultLog, PowerState, Query
from ..reading.power import PowerReader
from ..state.cache import Cache
from ..state.clock import loop_time
from ..state.faults import Faults
from ..state.history import QueryHistory
from ..state.machine import StateMachine
from ..state.shutdown_memory import Shutdown
from ..state.snapshot import TEMPERATURES, Snapshot
from ..timings import LOG_INTERVAL
from .counting import compare, see_fault


@dataclass(frozen=True, slots=True)
class ShutdownNews:
    """A change to the shutdown memory. `shutdowns` has any new ones, oldest first."""

    shutdowns: list[Shutdown]
    # False if they were found in the logs, or happened while nobody was looking.
    witnessed: bool
    # The last valid temperatures in °C, by snapshot field. Empty unless witnessed.
    temperatures: Mapping[str, float]


@dataclass
class ShutdownWatch:
    """Keeps a `ShutdownMemory` up to date, and calls `on_news` at each change."""

    _family: Family
    _machine: StateMachine
    _history: QueryHistory
    _cache: Cache
    _faults: Faults
    _power: PowerReader
    _on_news: Callable[[ShutdownNews], None]

    def __post_init__(self) -> None:
        self._memory = self._faults.memory
        self._told = deepcopy(self._memory)
        self._lock = asyncio.Lock()
        self._next_check = -math.inf
        self._retried = False
        self._power_state: PowerState | None = None
        self._temperatures: dict[str, float] = {}

    def note_outage(self) -> None:
        """Note that the display is gone, so only its logs can tell what happens."""
        self._faults.note_outage()
        self._next_check = -math.inf
        self._temperatures = {}

    def observe(self) -> None:
        """Check the latest status. A fault with a known cause is counted at once."""
        memory = self._memory
        if self._machine.expected_on:
            self._retried = memory.faulted
            return
        if not self._faults.watching:
            return
        snapshot = self._cache.snapshot
        self._note_temperatures(snapshot)
        changed = snapshot.power_state != self._power_state or self._retried
        if changed and not self._in_plain_standby:
            self._next_check = -math.inf
        # Without the counter, a PON that ends in a fault is the only sign of a new one.
        if snapshot.fault is False or (self._retried and self._count is None):
            memory.faulted = False
        self._power_state, self._retried = snapshot.power_state, False
        fault = self._fault(snapshot)
        named = fault and fault.cause != UNIDENTIFIED
        self._tell(see_fault(memory, fault) if fault and named else [], witnessed=True)

    async def check(self, priority: Priority) -> None:
        """Compare the logs with the memory, if there is a reason to."""
        async with self._lock:
            self.observe()
            if self._machine.expected_on:
                return
            if self._memory.faulted:
                # Turned on by its remote, it can trip again between two polls.
                await self._read(self._family.sources.get("power_on_count"), priority)
            counted = self._count not in (None, self._memory.power_on_count)
            if counted or loop_time() >= self._next_check:
                await self._compare(priority)

    async def _compare(self, priority: Priority) -> None:
        cache, machine, memory = self._cache, self._machine, self._memory
        logs: dict[str, FaultLog] = {}
        for name, query in self._family.fault_logs.items():
            read = await self._read(query, priority)
            if read and (log := cache.readings.get(query, FaultLog)) is not None:
                logs[name] = log
        restarted = memory.faulted and self._count != memory.power_on_count
        if restarted or any(memory.added_to(logs).values()):
            # It may have started or tripped since its last status.
            try:
                await self._power.read(priority)
            except NO_READING:
                return
            self.observe()
        if machine.power.state is PowerState.FAULT:
            for field in ("power_on_count", "fault_cause"):
                await self._read(self._family.sources.get(field), priority)
        if machine.expected_on or not machine.present:
            return
        snapshot = cache.snapshot
        fault = self._fault(snapshot)
        incomplete = not logs.keys() >= memory.logs.keys()
        news = compare(memory, logs, fault, self._count)
        # A new fault would show in the status only if the display is known to be on, or
        # in plain standby.
        shows_it = self._in_plain_standby or (
            snapshot.on and cache.evidence is not Evidence.ASSUMED
        )
        again = incomplete or not shows_it
        self._next_check = loop_time() + LOG_INTERVAL if again else math.inf
        witnessed = self._faults.watching and fault is not None and len(news) == 1
        self._faults.watching, self._power_state = True, snapshot.power_state
        self._tell(news, witnessed=witnessed)
        self._note_temperatures(snapshot)

    async def _read(self, query: Query | None, priority: Priority) -> bool:
        """Read a query, and return whether it was answered.

        Few queries work in standby, so a failure starts no back-off.
        """
        if query is None:
            return False
        answered = self._history.has_answered(query)
        try:
            await self._power.read_any(
                query, priority, NORMAL if answered else SINGLE_TRY
            )
        except NO_READING:
            return False
        return True

    @property
    def _in_plain_standby(self) -> bool:
        power = self._machine.power
        return (
            self._family.power.shows_every_fault
            and not power.on
            and power.state is not PowerState.FAULT
        )

    @property
    def _count(self) -> int | None:
        count = self._cache.value("power_on_count")
        return count if isinstance(count, int) else None

    def _fault(self, snapshot: Snapshot) -> Shutdown | None:
        if not snapshot.fault:
            return None
        fault = self._faults.explain(self._cache.readings) or Shutdown(UNIDENTIFIED)
        return fault if fault.hours else replace(fault, hours=snapshot.operating_hours)

    def _note_temperatures(self, snapshot: Snapshot) -> None:
        if snapshot.on:
            values = {name: getattr(snapshot, name) for name in TEMPERATURES}
            self._temperatures = {
                name: value for name, value in values.items() if value is not None
            }

    def _tell(self, shutdowns: list[Shutdown], *, witnessed: bool) -> None:
        if shutdowns or self._memory != self._told:
            self._told = deepcopy(self._memory)
            temperatures = self._temperatures if witnessed else {}
            self._on_news(ShutdownNews(shutdowns, witnessed, temperatures))
        if shutdowns:
            self._temperatures = {}
