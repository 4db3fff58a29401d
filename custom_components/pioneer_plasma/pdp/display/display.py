"""The public interface of one display: its state, polls and actions."""

import asyncio
import operator
from collections.abc import Awaitable, Callable, Collection, Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import Any, Self, TypeVar, cast

from ..errors import (
    ClosedError,
    GarbledError,
    NotSupportedError,
    PioneerError,
    ShutDownError,
)
from ..families import Identity, Spellings, Value, by_command
from ..link import BRIEF, NO_READING, Link, Priority
from ..protocol import POWER_OFF, POWER_ON, FaultLog, Query, Reading, parse_command
from .actions.channels import parse_channel
from .actions.keeping_off import callers_condition
from .actions.power import PowerSwitch
from .actions.presses import Presses
from .actions.settings import Settings
from .actions.wanted import OF_THE_INPUT, Request
from .actions.worker import Worker
from .actions.writer import Writer
from .lifetime import Lifetime
from .polling.poll import Poll
from .reading.messages import Messages
from .reading.reader import Reader
from .reading.resending import Resender
from .reading.statuses import Statuses
from .shutdowns.observation import Occasion
from .shutdowns.watch import ShutdownNews, ShutdownWatch
from .state.cache import Cache, InputChange
from .state.clock import loop_time
from .state.history import QueryHistory
from .state.machine import Event, StateMachine
from .state.memory import Memory
from .state.shutdown_memory import ShutdownMemory
from .state.snapshot import Snapshot
from .timings import CLOSE_WAIT

T = TypeVar("T")
_NO_MEMORY = Memory()


class Display:
    """A display on a link. `on_change` is told what each action has read back.

    With `follow_remote`, each poll also reads the settings that a television gives only
    on demand, and its on-screen messages stay hidden until it is closed.
    `shutdowns` is a memory to keep up to date, and whom to tell of its changes.
    `close` it before its link, or use it in `async with`.
    """

    def __init__(
        self,
        link: Link,
        identity: Identity,
        *,
        now: Callable[[], datetime] = lambda: datetime.now().astimezone(),
        on_change: Callable[[Snapshot], None] = lambda _: None,
        memory: Memory = _NO_MEMORY,
        follow_remote: bool = False,
        shutdowns: tuple[ShutdownMemory, Callable[[ShutdownNews], None]] | None = None,
    ) -> None:
        self.identity = identity
        self.family = family = identity.family
        self._actions = family.actions
        self._now = now
        self._on_change = on_change
        self._play_or_pause = "pause"
        self._lifetime, self._closing = Lifetime(), asyncio.Lock()
        self._machine = machine = StateMachine(family.timings, loop_time)
        self._history = history = QueryHistory(family)
        self._cache = cache = Cache(
            family, machine, history, now, memory.proven_fields, memory.region
        )
        self._watch = watch = ShutdownWatch(family, lambda: cache.readings)
        state = (machine, history, cache)

        resend = Resender(machine, family.timings)
        self._messages = messages = Messages(
            link, identity, machine, resend, memory.messages_hidden, follow_remote
        )
        statuses = Statuses(family, *state, watch, messages)
        self._reader = reader = Reader(
            link, identity, *state, watch, statuses, messages, resend
        )
        self._poll = Poll(link, identity, *state, reader)

        self._worker = Worker(machine, messages, self._publish)
        self._writer = writer = Writer(
            link, identity.display_id, family, machine, cache, messages, reader, resend
        )
        self._settings = Settings(family, *state, reader, writer)
        self._presses = Presses(link, family, machine, cache, reader, resend, writer)
        parts = (link, family, machine, cache, messages, statuses, reader, resend)
        self._switch = PowerSwitch(*parts, writer, self._publish)

        if shutdowns:
            self.watch_shutdowns(*shutdowns)
        machine.doubt_temperatures(memory.temperatures_settle_in)
        machine.answers_in_standby = memory.answers_in_standby
        if memory.messages_left_hidden and family.actions.messages:
            messages.note_left_hidden()
        if memory.asleep:
            machine.handle(Event.FELL_ASLEEP)

    @property
    def snapshot(self) -> Snapshot:
        """The display's state, as far as it is known now."""
        return self._cache.snapshot

    @property
    def memory(self) -> Memory:
        """The state to pass to a new `Display` after a restart."""
        asleep = self.asleep and self._machine.gone
        return Memory(
            self.messages_hidden,
            self.temperatures_settle_in,
            self.proven_fields,
            asleep,
            self._cache.region,
            self._machine.answers_in_standby,
            self._messages.left_hidden,
        )

    @property
    def settings(self) -> Mapping[str, Spellings]:
        """The settings and values that `set` takes. Inputs depend on the region."""
        return self._cache.settings

    @property
    def last_input_change(self) -> InputChange | None:
        """The latest change of input. No snapshot shows one that an action undid."""
        return self._cache.last_input_change

    @property
    def available(self) -> bool:
        """Whether the display has answered, and has not been silent for 15 s since."""
        return self._machine.present

    @property
    def running(self) -> bool:
        """Whether the display is known to be on. An echo of PON does not prove that."""
        return self.available and bool(self._machine.reported.on)

    @property
    def starting(self) -> bool:
        """Whether the display was told to turn on, and has given no status since."""
        return self._machine.starting

    @property
    def asleep(self) -> bool:
        """Whether the display is silent, and of a kind whose standby may look so.

        `turn_on` is then worth trying. After 15 s of silence the snapshot says off.
        """
        return self._machine.asleep

    @property
    def missing(self) -> bool:
        """Whether the display has been silent for 15 s, and standby is not the reason.

        A set that may be silent in standby is missing only if it has been heard to
        answer in standby, or if it was turned on and has not answered since.
        """
        return self._machine.missing

    @property
    def needs_follow_up(self) -> bool:
        """Whether to poll again within seconds, as the state is in doubt."""
        return self._machine.unsure or self._poll.caught_up != self.available

    def serves(self, field: str) -> bool:
        """Whether the display has a field. Some show only as its replies come."""
        return self._cache.serves(field)

    def may_differ(self, setting: str, *, on_another_input: bool = False) -> bool:
        """Return whether a setting may really have another value than is shown.

        That is so if polls do not read it, or if each input has its own.
        """
        query = self._cache.query_for(setting)
        is_followed = self._messages.stay_hidden and self.running
        is_polled = query and (query not in self.family.on_demand or is_followed)
        return not is_polled or (on_another_input and setting in OF_THE_INPUT)

    async def poll(self, fields: Collection[str] | None = None) -> Snapshot:
        """Poll once for these fields, or all. After an absence it reads them all.

        A poll that raises does not make the display gone: `available` says that.
        """
        if not self._watch.keeps_a_memory and (fields is None or "fault" in fields):
            # Only a change in its logs shows some faults, so they must be followed.
            self.watch_shutdowns(ShutdownMemory(), lambda _: None)
        async with self._lifetime.call(), self._messages.showing_afterwards():
            await self._poll.run(fields, follow=self._messages.stay_hidden)
        return self.snapshot

    def demand(self, fields: Collection[str]) -> None:
        """Have the next poll read these fields, however fresh they are."""
        self._poll.demand(fields)

    @property
    def closed(self) -> bool:
        """Whether `close` was called."""
        return self._lifetime.ended

    async def close(self) -> None:
        """Stop all polls and actions, and show a television's messages again.

        Their callers get a ClosedError, as do all later ones. Afterwards nothing is
        sent, and no task is left. The link stays open for the other displays.
        """
        async with self._closing:
            if self.closed:
                return
            # So that what is interrupted does not show them, each at its own pace.
            self._messages.stay_hidden = True
            await self._lifetime.end()
            await self._worker.stop()
            with suppress(TimeoutError):
                async with asyncio.timeout(CLOSE_WAIT):
                    await self._messages.show()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exc_info: object) -> None:
        await self.close()

    async def _submit(self, request: Request) -> object:
        """Carry out a command, unless its caller wants the display kept off."""
        must_stay_off = callers_condition()
        if must_stay_off is None or request.turns_off:
            return await self._queue(request)
        if must_stay_off() and not self._machine.power.on:
            raise ShutDownError
        try:
            return await self._queue(request)
        except PioneerError as error:
            if must_stay_off():  # It has shut down meanwhile.
                raise ShutDownError from error
            raise

    async def _queue(self, request: Request) -> object:
        async with self._lifetime.call():
            return await self._worker.submit(request)

    def _publish(self) -> None:
        if self.asleep or (self._poll.caught_up and self.available):
            self._on_change(self.snapshot)

    async def turn_on(self) -> None:
        """Turn the display on. It returns before the warm-up; later actions wait."""
        await self._command(POWER_ON)

    async def turn_off(self) -> None:
        """Put the display in standby."""
        await self._command(POWER_OFF)

    async def set(self, setting: str, value: Value) -> None:
        """Change one of the `settings`, and read it back."""
        # The region, and so the inputs, may be known only once the display is on.
        possible = {**self.settings, "input": self.family.all_inputs}
        if value not in possible.get(setting, ()):
            raise NotSupportedError(feature=f"{setting} {value!a}")
        await self._submit(self._settings.request(setting, value))

    async def set_first_possible(
        self, setting: str, candidates: Callable[[Value | None], Sequence[Value]]
    ) -> None:
        """Give a setting the first value that the display takes, or already has.

        `candidates` is given the present value, once earlier actions are done.
        """
        if setting not in self.family.settings:
            raise NotSupportedError(feature=setting)
        work = partial(self._settings.set_first_possible, setting, candidates)
        prepare = partial(self._settings.prepare, setting)
        await self._submit(Request(work, prepare, setting))

    async def step_volume(self, step: int) -> None:
        """Move the volume one step: 1 is up, -1 down."""
        command = self._actions.volume_steps.get(step)
        if command is None and step in (1, -1) and self.serves("volume"):
            await self.shift_volume(step)  # Its family knows only whole levels.
        else:
            await self._command(command, f"volume step {step!a}")

    async def step_channel(self, step: int) -> None:
        """Go one channel on: 1 is up, -1 down."""
        await self._command(self._actions.channel_steps.get(step), "channels")

    async def shift_volume(self, levels: int) -> None:
        """Move the volume by so many levels, from where it is now."""
        if not self.serves("volume"):
            raise NotSupportedError(feature="volume")
        highest = max(map(int, self.settings["volume"]))

        def shifted(level: int | None) -> int:
            if level is None and self._cache.assumes("volume"):
                raise NotSupportedError(feature="reading the volume")
            if level is None:
                raise GarbledError
            return min(max(level + levels, 0), highest)

        await self._adjust("volume", shifted)

    async def _adjust(self, setting: str, change: Callable[[Any], Value]) -> None:
        work = partial(self._settings.adjust, setting, change)
        prepare = partial(self._settings.prepare, setting)
        await self._submit(Request(work, prepare, setting))

    async def tune(self, channel: str) -> None:
        """Go to a channel by its number, such as "12" or "7.1"."""
        if not (self._actions.keys or self._actions.tuning):
            raise NotSupportedError(feature="channels")
        work = partial(self._presses.tune, parse_channel(channel))
        prepare = partial(self._settings.prepare, "" if self._actions.keys else "input")
        await self._submit(Request(work, prepare))

    @property
    def keys(self) -> Mapping[str, Callable[[], Awaitable[object]]]:
        """The keys that `press` takes, and what each does."""
        actions = self._actions
        keys: dict[str, Callable[[], Awaitable[object]]] = {
            name: partial(self._command, key) for name, key in actions.keys.items()
        }
        for name, step in (("up", 1), ("down", -1)):
            if actions.volume_steps or "volume" in self.settings:
                keys[f"volume_{name}"] = partial(self.step_volume, step)
            if actions.channel_steps:
                keys[f"channel_{name}"] = partial(self.step_channel, step)
        if "muted" in self.settings:
            keys["mute"] = partial(self._adjust, "muted", operator.not_)
        if "pause" in keys:
            keys["play_pause"] = partial(self.press, self._play_or_pause)
        toggle = self.turn_off if self._machine.power.on else self.turn_on
        return keys | {
            "power": toggle,
            "power_on": self.turn_on,
            "power_off": self.turn_off,
        }

    async def press(self, key: str) -> None:
        """Press one of the `keys`. It is never pressed twice."""
        if not (work := self.keys.get(key)):
            raise NotSupportedError(feature=f"key {key!a}")
        # No display says whether something plays, so go by the last such key.
        if key in ("play", "pause", "stop"):
            self._play_or_pause = "pause" if key == "play" else "play"
        await work()

    async def swap_screens(self) -> None:
        """Exchange the main and the sub picture."""
        await self._command(self._actions.swap_screens, "swapping screens")

    async def auto_setup(self) -> None:
        """Let the display adjust itself to a PC signal."""
        await self._command(self._actions.auto_setup, "auto set-up")

    async def sync_clock(self) -> None:
        """Set the display's clock to local time, to the minute."""
        self.family.source("clock")  # It raises if there is none.
        work = partial(self._presses.sync_clock, self._now)
        await self._submit(Request(work, self._writer.require_on))

    async def send(self, text: str) -> str | None:
        """Send a listed command or query. A setting is read back, as by `set`.

        Returns the reply, or None if none was needed or heard and the result is right.
        """
        commands = self.family.commands_in(self._cache.region)
        commands = commands.union(self.family.layouts)
        settings = self.family.setting_commands.items()
        lacking = (each for each, (name, _) in settings if not self.serves(name))
        command = parse_command(text, commands, commands.difference(lacking))
        if command in self.family.layouts:
            return await self._read(self._reader.ask, Query(command))
        return await self._command(command)

    async def _command(self, command: str | None, feature: str = "") -> str | None:
        """Carry out a command and return its echo. None is a missing `feature`."""
        if command is None:
            raise NotSupportedError(feature=feature)
        if setting := by_command(self.settings).get(command):
            request = self._settings.request(*setting, command)
        elif command in (POWER_ON, POWER_OFF):
            request = self._switch.request(on=command == POWER_ON)
        else:
            is_step = command in self._actions.volume_steps.values()
            prepare = partial(self._settings.prepare, "volume" if is_step else "")
            request = Request(partial(self._presses.press, command), prepare)
        request.work = partial(self._writer.echo_of, request.work)
        return cast("str | None", await self._submit(request))

    async def _read(self, read: Callable[..., Awaitable[T]], query: Query) -> T:
        work = partial(self._reader.insist, partial(read, query, Priority.COMMAND))
        request = Request(work, self._reader.wait_until_listening)
        return cast("T", await self._queue(request))

    async def refresh(self, query: Query) -> None:
        """Read one query into the snapshot now, after any warm-up."""
        if query not in self.family.layouts:
            raise NotSupportedError(feature=query)
        await self._read(self._refresh, query)

    async def _refresh(self, query: Query, priority: Priority) -> None:
        await self._reader.read(query, priority)
        await self._reader.check_logs(Occasion.DEMAND, priority)

    async def read(self, query: Query) -> None:
        """Read one query as `refresh` does, but give up sooner on a silent one."""
        await self._read(self._read_briefly, query)

    async def _read_briefly(self, query: Query, priority: Priority) -> None:
        if query is self.family.power.status:
            await self._reader.read_status(priority)
        else:
            await self._reader.read(query, priority, BRIEF)

    def reading(self, query: Query | None) -> Reading | None:
        """Return the latest decoded reply to a query, if one is still valid."""
        return self._cache.readings.get(query, Reading) if query else None

    @property
    def logs(self) -> Mapping[str, Query]:
        """The queries for this display's fault logs, by the logs' names."""
        return self._watch.logs

    async def fault_history(self) -> dict[str, FaultLog | None]:
        """Return the fault logs by name, newest first. An unreadable one is None."""
        if not self.family.fault_logs:
            raise NotSupportedError(feature="fault history")
        logs: dict[str, FaultLog | None] = dict.fromkeys(self.logs)
        errors: list[PioneerError] = []
        fetch = partial(self._reader.fetch, patience=BRIEF)
        for name, query in self.logs.items():
            try:
                log = await self._read(fetch, query)
                logs[name] = log if isinstance(log, FaultLog) else None
            except NO_READING as error:
                if not self.available:
                    raise
                errors.append(error)
        if len(errors) == len(logs):
            raise errors[0]
        return logs

    def diagnostics(self) -> dict[str, Any]:
        """Return what has been learnt about this display, without its serial number."""
        return {
            "id": self.identity.display_id,
            "family": self.family.key,
            "model": self.identity.model,
            "has_serial": self.identity.serial is not None,
            "checksum_rule": self.identity.rule.key,
            "other_lengths": self.identity.dialect.as_dict()["lengths"],
            "spellings": dict(self._writer.outcomes),
            "failing_queries": {
                query.value: reason for query, reason in self._history.failing.items()
            },
        }

    # Released names, which `close` and the constructor's arguments have replaced.

    async def restore_messages(self) -> None:
        """Show the on-screen messages again, until the next read. `close` does too."""
        with suppress(ClosedError):
            async with self._lifetime.call():
                await self._messages.show()

    def follow_remote(self) -> None:
        """Follow the remote control from now on."""
        self._messages.stay_hidden = True

    def watch_shutdowns(
        self, memory: ShutdownMemory, on_news: Callable[[ShutdownNews], None]
    ) -> None:
        """Keep a memory of shutdowns up to date, and call `on_news` at each change."""
        self._watch.keep(memory, on_news)

    @property
    def messages_hidden(self) -> bool:
        """Whether the user has hidden a television's on-screen messages."""
        return self._messages.hidden_by_user

    @messages_hidden.setter
    def messages_hidden(self, hidden: bool) -> None:
        self._messages.hidden_by_user = hidden

    @property
    def temperatures_settle_in(self) -> float:
        """The seconds until the thermometers can be trusted after power-on."""
        return self._machine.temperatures_settle_in

    @temperatures_settle_in.setter
    def temperatures_settle_in(self, seconds: float) -> None:
        self._machine.doubt_temperatures(seconds)

    @property
    def proven_fields(self) -> frozenset[str]:
        """The optional fields that this display has shown that it has."""
        return self._cache.proven

    @proven_fields.setter
    def proven_fields(self, fields: Collection[str]) -> None:
        self._cache.prove(fields)
