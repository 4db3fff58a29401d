"""One display: what a program may ask of it."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Collection, Sequence
from contextlib import AbstractAsyncContextManager
from datetime import datetime
from functools import partial
from typing import Any, TypeVar

from ..errors import (
    NotSupportedError,
    PioneerError,
)
from ..families import Identity, Value
from ..link import BRIEF, NO_READING, Link, Priority
from ..protocol import POWER_OFF, POWER_ON, FaultLog, Query, parse_command
from .actions.action_queue import ActionQueue
from .actions.power import OnOff
from .actions.settings import Settings
from .actions.wishes import TURN_OFF, TURN_ON, Step
from .actions.writer import Writer
from .polling.poll import SinglePoll
from .reading.patient import PersistentReader
from .reading.reader import Reader
from .shutdowns.counting import ShutdownMemory
from .shutdowns.watch import ShutdownNews, ShutdownWatch
from .state.snapshot import Snapshot

T = TypeVar("T")
_NO_SETTING = Step()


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
        self._settings = Settings(
            link, self._reader, self._reads, self._writer, self._queue.give_way
        )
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
    def asleep(self) -> bool:
        """Whether it is silent, and of a kind whose standby may look so.

        Its `snapshot` then says off, and `turn_on` is worth trying.
        """
        return self._reader.asleep

    @property
    def needs_follow_up(self) -> bool:
        """Whether to poll it again within seconds, as its state is in doubt."""
        return self._poll.needed_soon

    @property
    def temperatures_settle_in(self) -> float:
        """Seconds until its thermometers are right; infinite while it is off.

        Set it to carry that over from an earlier `Display`.
        """
        return self._reader.machine.temperatures_settle_in

    @temperatures_settle_in.setter
    def temperatures_settle_in(self, seconds: float) -> None:
        self._reader.machine.doubt_temperatures(seconds)

    async def poll(self, fields: Collection[str] | None = None) -> Snapshot:
        """One poll for these fields, or all. After an absence it reads them all.

        A poll that raises does not make the display gone: `available` says that.
        """
        async with self._restoring_messages():
            await self._poll.run(fields)
        return self.snapshot

    def demand(self, fields: Collection[str]) -> None:
        """Have the next poll read these fields, however fresh they are."""
        self._poll.demanded.update(filter(None, map(self.family.sources.get, fields)))

    def watch_shutdowns(
        self, memory: ShutdownMemory, on_news: Callable[[ShutdownNews], None]
    ) -> None:
        """From now on keep the memory up to date, and tell of each change to it."""
        self._poll.watch = watch = ShutdownWatch(self._reader, memory, on_news)
        self._reader.on_report = watch.observe
        self._on_off.before_retry = partial(watch.check, Priority.COMMAND)

    def serves(self, field: str) -> bool:
        """Whether it has a field. Some show only as its replies come."""
        return field in self.family.sources and field not in self._reader.unserved

    @property
    def proven_fields(self) -> frozenset[str]:
        """Those that only its replies have shown. Set it to carry them over."""
        return frozenset(self.family.served_if) - self._reader.unserved

    @proven_fields.setter
    def proven_fields(self, fields: Collection[str]) -> None:
        self._reader.unserved.difference_update(fields)

    def follow_remote(self) -> None:
        """From now on, read at each poll the settings that are read only on demand."""
        self._poll.follows_remote = True

    @property
    def messages_hidden(self) -> bool:
        """Whether the user has hidden its messages. Set it to carry that over."""
        return self._reader.messages.hidden_by_user

    @messages_hidden.setter
    def messages_hidden(self, hidden: bool) -> None:
        self._reader.messages.hidden_by_user = hidden

    async def restore_messages(self) -> None:
        """Call it before closing the link, if an action may be under way."""
        await self._reader.messages.restore()

    def _restoring_messages(self) -> AbstractAsyncContextManager[None]:
        machine = self._reader.machine
        return self._reader.messages.restoring(
            lambda: machine.listening and machine.power.on is not False
        )

    def _publish(self) -> None:
        if self.asleep or (self._poll.caught_up and self.available):
            self._on_change(self.snapshot)

    async def _act(
        self, work: Callable[[], Awaitable[T]], step: Step = _NO_SETTING
    ) -> T | None:
        async def work_and_publish() -> T:
            async with self._restoring_messages():
                try:
                    return await work()
                finally:
                    self._publish()

        return await self._queue.carry_out(step, work_and_publish)

    async def turn_on(self) -> None:
        """Turn on. Returns before the warm-up is over; later actions wait for it."""
        work = partial(self._on_off.turn_on, self._publish, self._on_off.attempts)
        await self._act(work, TURN_ON)

    async def turn_off(self) -> None:
        """Go to standby."""
        await self._act(self._on_off.turn_off, TURN_OFF)

    async def set(self, setting: str, value: Value) -> None:
        """Change one of the family's `settings`, and read it back."""
        spellings = self.family.settings.get(setting, {}).get(value)
        if spellings is None:
            raise NotSupportedError(feature=f"{setting} {value!a}")
        work = partial(self._settings.set, setting, value, spellings)
        await self._act(work, Step(setting, value))

    async def set_first_possible(
        self, setting: str, candidates: Callable[[Value | None], Sequence[Value]]
    ) -> None:
        """Give a setting the first value that the display takes, or already has.

        `candidates` is given the present value, once earlier actions are done.
        """
        if setting not in self.family.settings:
            raise NotSupportedError(feature=setting)
        work = partial(self._settings.set_first_possible, setting, candidates)
        await self._act(work, Step(setting))

    async def step_volume(self, step: int) -> None:
        """Move the volume one step: 1 is up, -1 down."""
        if step not in self.family.actions.volume_steps:
            raise NotSupportedError(feature=f"volume step {step!a}")
        await self._act(partial(self._settings.step_volume, step))

    async def step_channel(self, step: int) -> None:
        """Go one channel on: 1 is up, -1 down."""
        if (command := self.family.actions.channel_steps.get(step)) is None:
            raise NotSupportedError(feature="channels")
        await self.send(command)

    async def press(self, key: str) -> None:
        """Press one of the family's `actions.keys`. It is never sent twice."""
        if (command := self.family.actions.keys.get(key)) is None:
            raise NotSupportedError(feature=f"key {key!a}")
        await self.send(command)

    async def swap_screens(self) -> None:
        """Exchange the main and the sub picture."""
        if (command := self.family.actions.swap_screens) is None:
            raise NotSupportedError(feature="swapping screens")
        await self.send(command)

    async def auto_setup(self) -> None:
        """Let the display adjust itself to a PC signal."""
        if (command := self.family.actions.auto_setup) is None:
            raise NotSupportedError(feature="auto set-up")
        await self.send(command)

    async def sync_clock(self) -> None:
        """Set the display's clock to local time, to the minute."""
        self.family.source("clock")
        await self._act(partial(self._settings.sync_clock, self._now))

    async def send(self, text: str) -> str | None:
        """Send a listed command or query, with all the care that its own method takes.

        Returns the reply, or None if none was needed or heard and the result is right.
        """
        command = parse_command(text, self.family.commands.union(self.family.layouts))
        if command in self.family.layouts:
            ask = partial(self._reader.ask, Query(command), Priority.COMMAND)
            return await self._act(partial(self._reads.when_listening, ask))
        work, step = self._meaning_of(command)

        async def echo() -> str | None:
            self._writer.last_echo = None
            await work()
            return self._writer.last_echo

        return await self._act(echo, step)

    def _meaning_of(self, command: str) -> tuple[Callable[[], Awaitable[None]], Step]:
        on_off, settings = self._on_off, self._settings
        if setting := self.family.setting_commands.get(command):
            return partial(settings.set, *setting, (command,)), Step(*setting)
        if command == POWER_ON:
            return partial(on_off.turn_on, self._publish, on_off.attempts), TURN_ON
        if command == POWER_OFF:
            return on_off.turn_off, TURN_OFF
        return partial(settings.act, command), _NO_SETTING

    async def refresh(self, query: Query) -> None:
        """Read one query into the snapshot now, after any warm-up."""
        if query not in self.family.layouts:
            raise NotSupportedError(feature=query)
        read = partial(self._reader.read, query, Priority.COMMAND)
        await self._act(partial(self._reads.when_listening, read))

    async def fault_history(self) -> dict[str, FaultLog | None]:
        """The fault logs by name, newest first. One that cannot be read is None."""
        if not self.family.fault_logs:
            raise NotSupportedError(feature="fault history")
        return await self._act(self._read_logs) or {}

    async def _read_logs(self) -> dict[str, FaultLog | None]:
        logs: dict[str, FaultLog | None] = dict.fromkeys(self.family.fault_logs)
        errors: list[PioneerError] = []
        for name, query in self.family.fault_logs.items():
            fetch = partial(self._reader.fetch, query, Priority.COMMAND, BRIEF)
            try:
                log = await self._reads.when_listening(fetch)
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
