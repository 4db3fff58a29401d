"""One display: what a program may ask of it."""

from __future__ import annotations

from collections.abc import AsyncIterator, Callable, Collection
from contextlib import asynccontextmanager
from datetime import datetime
from functools import partial
from string import digits
from typing import Any

from ..errors import (
    IgnoredError,
    NotSupportedError,
    PioneerError,
    SingleScreenError,
    UnconfirmedError,
)
from ..families import Identity, Value
from ..link import BRIEF, NO_READING, Link, Priority
from ..protocol import POWER_OFF, POWER_ON, FaultLog, Query, parse_command
from .action_queue import ActionQueue
from .clock import clock_parts
from .on_off import OnOff
from .persistence import PersistentReader
from .reader import Reader
from .shutdown_watch import ShutdownNews, ShutdownWatch
from .shutdowns import ShutdownMemory
from .single_poll import SinglePoll
from .snapshot import Snapshot
from .writer import Change, Writer

_SLIDERS = frozenset({"volume", "sub_volume", "contrast", "brightness"})
# No command sets the seconds, so a clock that is set can be this far out.
_CLOCK_TOLERANCE = 61
# Some adapters and displays lose the first request after a longer silence than this.
_AWAKE_FOR = 1.0


def _local_time() -> datetime:
    return datetime.now().astimezone()


class Display:
    """A display on a link. `on_change` is told what each action has read back."""

    def __init__(
        self,
        link: Link,
        identity: Identity,
        *,
        now: Callable[[], datetime] = _local_time,
        on_change: Callable[[Snapshot], None] = lambda _: None,
    ) -> None:
        self.identity = identity
        self.family = identity.family
        self._link = link
        self._now = now
        self._on_change = on_change
        self._queue = ActionQueue()
        self._reader = Reader(link, identity, now)
        self._poll = SinglePoll(link, self._reader)
        self._reads = PersistentReader(link, self._reader)
        self._writer = Writer(link, self._reader, self._reads)
        self._on_off = OnOff(link, self._reader, self._reads, self._writer)

    @property
    def snapshot(self) -> Snapshot:
        """What is known now."""
        return self._reader.snapshot

    @property
    def available(self) -> bool:
        """Whether it has answered, and has not been silent for 15 s since."""
        return self._reader.machine.present

    @property
    def needs_follow_up(self) -> bool:
        """Whether to poll it again within seconds, as its state is in doubt."""
        return self._poll.needed_soon

    async def poll(self, fields: Collection[str] | None = None) -> Snapshot:
        """One poll for these fields, or all. After an absence it reads them all.

        A poll that raises does not make the display gone: `available` says that.
        """
        await self._poll.run(fields)
        return self.snapshot

    def watch_shutdowns(
        self, memory: ShutdownMemory, on_news: Callable[[ShutdownNews], None]
    ) -> None:
        """From now on keep the memory up to date, and tell of each change to it."""
        self._poll.watch = watch = ShutdownWatch(self._reader, memory, on_news)
        self._reader.on_report = watch.observe
        self._on_off.before_retry = partial(watch.check, Priority.COMMAND)

    def _publish(self) -> None:
        if self._poll.caught_up and self.available:
            self._on_change(self.snapshot)

    @asynccontextmanager
    async def _action(self, slider: str | None = None) -> AsyncIterator[bool]:
        async with self._queue.turn(slider) as wanted:
            try:
                yield wanted
            finally:
                if wanted:
                    self._publish()

    def _require(self, command: str) -> None:
        if command not in self.family.commands and command not in self.family.layouts:
            raise NotSupportedError(feature=command)

    def _source(self, field: str) -> Query:
        if (query := self.family.sources.get(field)) is None:
            raise NotSupportedError(feature=field)
        return query

    async def turn_on(self) -> None:
        """Turn on. Returns before the warm-up is over; later actions wait for it."""
        attempts = self._on_off.attempts
        async with self._action():
            await self._on_off.turn_on(self._publish, attempts)

    async def turn_off(self) -> None:
        """Go to standby."""
        async with self._action():
            await self._on_off.turn_off()

    async def set(self, setting: str, value: Value) -> None:
        """Change one of the family's `settings`, and read it back."""
        spellings = self.family.settings.get(setting, {}).get(value)
        if spellings is None:
            raise NotSupportedError(feature=f"{setting} {value!a}")
        async with self._action(setting if setting in _SLIDERS else None) as wanted:
            if wanted:
                await self._set(setting, value, spellings)

    async def _set(
        self, setting: str, value: Value, spellings: tuple[str, ...]
    ) -> None:
        await self._writer.require_on()
        if (query := self.family.sources[setting]) is None:
            await self._writer.send_unchecked(
                spellings[0], changes_input=setting == "input"
            )
            self._reader.assumed[setting] = value
            return
        if setting in self.family.per_input:
            # The remote may have changed the input since the last poll.
            await self._reads.read(self._source("input"))
            await self._reads.read(query)
        await self._writer.apply(Change.of(setting, spellings, query, value))

    async def step_volume(self, step: int) -> None:
        """Move the volume one step: 1 is up, -1 down."""
        if step not in self.family.actions.volume_steps:
            raise NotSupportedError(feature=f"volume step {step!a}")
        async with self._action():
            await self._step_volume(step)

    async def _step_volume(self, step: int) -> None:
        command = self.family.actions.volume_steps[step]
        await self._writer.require_on()
        query = self.family.sources.get("volume")
        may_be_deaf = self._link.quiet_for > _AWAKE_FOR or self._reader.machine.pausing
        if query is None and may_be_deaf:
            # A lost step cannot be sent again, but a lost query can. So one goes first.
            await self._reads.read_power()
        readable = query and await self._reads.read(query)
        if not query or not readable or (volume := self.snapshot.volume) is None:
            await self._writer.send_unchecked(command)
            return
        if absolute := self.family.settings["volume"].get(volume + step):
            await self._writer.apply(
                Change.of("volume", (command, *absolute), query, volume + step)
            )

    async def swap_screens(self) -> None:
        """Exchange the main and the sub picture."""
        if (command := self.family.actions.swap_screens) is None:
            raise NotSupportedError(feature="swapping screens")
        await self.send(command)

    async def _swap_screens(self, command: str) -> None:
        query = self._source("sub_input")
        await self._writer.require_on()
        await self._reads.read(query)
        before = self.snapshot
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

    async def auto_setup(self) -> None:
        """Let the display adjust itself to a PC signal."""
        if (command := self.family.actions.auto_setup) is None:
            raise NotSupportedError(feature="auto set-up")
        await self.send(command)

    async def sync_clock(self) -> None:
        """Set the display's clock to local time, to the minute."""
        query = self._source("clock")
        async with self._action():
            await self._writer.require_on()
            # Either clock may roll over between the commands, so allow a second pass.
            for _ in range(2):
                names = []
                for part, spellings in self.family.actions.clock.items():
                    (command,) = spellings[clock_parts(self._now())[part]]
                    await self._writer.send_unchecked(command)
                    names.append(command.rstrip(digits))
                read = await self._reads.read(query, Priority.READ_BACK)
                if not read or (drift := self.snapshot.clock_drift) is None:
                    raise UnconfirmedError(command=", ".join(names))
                if abs(drift) <= _CLOCK_TOLERANCE:
                    return
            raise IgnoredError(command=", ".join(names))

    async def send(self, text: str) -> str | None:
        """Send a listed command or query, with all the care that its own method takes.

        Returns the reply, or None if none was needed or heard and the result is right.
        """
        command = parse_command(text)
        self._require(command)
        attempts = self._on_off.attempts
        async with self._action():
            if command in self.family.layouts:
                await self._reads.wait_until_listening()
                return await self._reads.insist(
                    partial(self._reader.ask, Query(command), Priority.COMMAND)
                )
            self._writer.last_echo = None
            await self._carry_out(command, attempts)
            return self._writer.last_echo

    async def _carry_out(self, command: str, attempts: int) -> None:
        actions = self.family.actions
        steps = {each: step for step, each in actions.volume_steps.items()}
        if setting := self.family.setting_commands.get(command):
            await self._set(*setting, (command,))
        elif command == POWER_ON:
            await self._on_off.turn_on(self._publish, attempts)
        elif command == POWER_OFF:
            await self._on_off.turn_off()
        elif command == actions.swap_screens:
            await self._swap_screens(command)
        elif command in steps:
            await self._step_volume(steps[command])
        else:
            await self._writer.require_on()
            await self._writer.send_unchecked(command)
            if actions.sets_clock(command):
                await self._reads.read(self._source("clock"), Priority.READ_BACK)

    async def refresh(self, query: Query) -> None:
        """Read one query into the snapshot now, after any warm-up."""
        self._require(query)
        async with self._action():
            await self._reads.wait_until_listening()
            await self._reads.insist(
                partial(self._reader.read, query, Priority.COMMAND)
            )

    async def fault_history(self) -> dict[str, FaultLog | None]:
        """The fault logs by name, newest first. One that cannot be read is None."""
        if not self.family.fault_logs:
            raise NotSupportedError(feature="fault history")
        logs: dict[str, FaultLog | None] = dict.fromkeys(self.family.fault_logs)
        errors: list[PioneerError] = []
        async with self._action():
            await self._reads.wait_until_listening()
            for name, query in self.family.fault_logs.items():
                try:
                    log = await self._reads.insist(
                        partial(self._reader.fetch, query, Priority.COMMAND, BRIEF)
                    )
                except NO_READING as error:
                    if not self.available:
                        raise
                    errors.append(error)
                else:
                    assert isinstance(log, FaultLog)
                    logs[name] = log
        if len(errors) == len(logs):
            raise errors[0]
        return logs

    def diagnostics(self) -> dict[str, Any]:
        """What has been learnt about this display, without its serial number."""
        return {
            "id": self.identity.display_id,
            "family": self.family.key,
            "model": self.identity.model,
            "has_serial": self.identity.serial is not None,
            "checksum_rule": self.identity.rule.key,
            "other_lengths": self.identity.dialect.as_dict()["lengths"],
            "spellings": dict(self._writer.outcomes),
            "failing_queries": {
                query.value: reason
                for query, reason in self._reader.due_queries.failing.items()
            },
        }
