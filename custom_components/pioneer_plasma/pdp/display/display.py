"""One display: what a program may ask of it."""

from __future__ import annotations

from collections.abc import AsyncIterator, Callable, Collection
from contextlib import asynccontextmanager
from datetime import datetime
from typing import Any

from ..errors import (
    IgnoredError,
    NotSupportedError,
    PioneerError,
    SingleScreenError,
    UnconfirmedError,
)
from ..families import Identity
from ..link import BRIEF, NO_READING, Link, Priority
from ..protocol import (
    AUTO_SETUP,
    CLOCK_COMMANDS,
    CLOCK_PARTS,
    LOG_NAMES,
    POWER_OFF,
    POWER_ON,
    SWAP_SCREENS,
    VOLUME_STEPS,
    FaultLog,
    Query,
    Value,
    by_command,
    parse_command,
)
from .action_queue import ActionQueue
from .clock import clock_parts
from .on_off import OnOff
from .reader import Reader
from .single_poll import SinglePoll
from .snapshot import Snapshot
from .writer import Change, Writer

# These belong to the current input, which the remote may have changed since the poll.
_PER_INPUT = frozenset({"sub_volume", "contrast", "brightness"})
_SLIDERS = _PER_INPUT | {"volume"}
# No command sets the seconds, so a clock that is set can be this far out.
_CLOCK_TOLERANCE = 61
_AWAKE_FOR = 1.0
_STEP_DIRECTIONS = {command: step for step, command in VOLUME_STEPS.items()}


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
        self._writer = Writer(link, self._reader)
        self._on_off = OnOff(link, self._reader, self._writer)

    @property
    def snapshot(self) -> Snapshot:
        """What is known now."""
        return self._reader.snapshot

    async def poll(self, fields: Collection[str] | None = None) -> Snapshot:
        """One cycle for these fields, or all. After an absence it reads them all."""
        await self._poll.run(fields)
        return self.snapshot

    def _publish(self) -> None:
        if self._poll.present:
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
            await self._writer.send_unchecked(spellings[0])
            self._reader.assumed[setting] = value
            return
        if setting in _PER_INPUT:
            await self._writer.read(Query.STATUS, Priority.COMMAND)
            await self._writer.read(query, Priority.COMMAND)
        await self._writer.apply(Change.of(setting, spellings, query, value))

    async def step_volume(self, step: int) -> None:
        """Move the volume one step: 1 is up, -1 down."""
        async with self._action():
            await self._step_volume(VOLUME_STEPS[step])

    async def _step_volume(self, command: str) -> None:
        await self._writer.require_on()
        query = self.family.sources.get("volume")
        if query is None and self._link.quiet_for > _AWAKE_FOR:
            # A step cannot be repeated, so let a query be what a sleepy line loses.
            await self._reader.read_power(Priority.COMMAND)
        readable = query and await self._writer.read(query, Priority.COMMAND)
        if not query or not readable or (volume := self.snapshot.volume) is None:
            await self._writer.send_unchecked(command)
            return
        target = volume + _STEP_DIRECTIONS[command]
        if absolute := self.family.settings["volume"].get(target):
            await self._writer.apply(
                Change.of("volume", (command, *absolute), query, target)
            )

    async def swap_screens(self) -> None:
        """Exchange the main and the sub picture."""
        self._require(SWAP_SCREENS)
        async with self._action():
            await self._swap_screens()

    async def _swap_screens(self) -> None:
        await self._writer.require_on()
        await self._writer.read(Query.STATUS, Priority.COMMAND)
        before = self.snapshot
        if before.pinp == "off":
            raise SingleScreenError
        if before.input == before.sub_input:
            await self._writer.send_unchecked(SWAP_SCREENS)
            return
        await self._writer.apply(
            Change(
                (SWAP_SCREENS,),
                Query.STATUS,
                lambda after: (after.input, after.sub_input),
                (before.sub_input, before.input),
            )
        )

    async def auto_setup(self) -> None:
        """Let the display adjust itself to a PC signal."""
        await self.send(AUTO_SETUP)

    async def sync_clock(self) -> None:
        """Set the display's clock to local time, to the minute."""
        self._require(Query.CLOCK)
        async with self._action():
            await self._writer.require_on()
            # Either clock may roll over between the commands, so allow a second pass.
            for _ in range(2):
                for part, spellings in CLOCK_PARTS.items():
                    (command,) = spellings[clock_parts(self._now())[part]]
                    await self._writer.send_unchecked(command)
                read = await self._writer.read(Query.CLOCK, Priority.READ_BACK)
                if not read or (drift := self.snapshot.clock_drift) is None:
                    raise UnconfirmedError(command="TPM, TPH, TPW")
                if abs(drift) <= _CLOCK_TOLERANCE:
                    return
            raise IgnoredError(command="TPM, TPH, TPW")

    async def send(self, text: str) -> str | None:
        """Send a listed command or query, with all the care that its own method takes.

        Returns the reply, or None if none was needed or heard and the result is right.
        """
        command = parse_command(text)
        self._require(command)
        attempts = self._on_off.attempts
        async with self._action():
            if command in self.family.layouts:
                await self._writer.wait_until_listening()
                return await self._reader.ask(Query(command), Priority.COMMAND)
            self._writer.last_echo = None
            await self._carry_out(command, attempts)
            return self._writer.last_echo

    async def _carry_out(self, command: str, attempts: int) -> None:
        if setting := by_command(self.family.settings).get(command):
            await self._set(*setting, (command,))
        elif command == POWER_ON:
            await self._on_off.turn_on(self._publish, attempts)
        elif command == POWER_OFF:
            await self._on_off.turn_off()
        elif command == SWAP_SCREENS:
            await self._swap_screens()
        elif command in _STEP_DIRECTIONS:
            await self._step_volume(command)
        else:
            await self._writer.require_on()
            await self._writer.send_unchecked(command)
            if command in CLOCK_COMMANDS:
                await self._writer.read(Query.CLOCK, Priority.READ_BACK)

    async def refresh(self, query: Query) -> None:
        """Read one query into the snapshot now, after any warm-up."""
        self._require(query)
        async with self._action():
            await self._writer.wait_until_listening()
            await self._reader.read(query, Priority.COMMAND)

    async def fault_history(self) -> dict[str, FaultLog | None]:
        """The fault logs by name, newest first. One that cannot be read is None."""
        if not LOG_NAMES.keys() <= self.family.layouts.keys():
            raise NotSupportedError(feature="fault history")
        logs: dict[str, FaultLog | None] = dict.fromkeys(LOG_NAMES.values())
        errors: list[PioneerError] = []
        async with self._action():
            await self._writer.wait_until_listening()
            for query, name in LOG_NAMES.items():
                try:
                    logs[name] = await self._reader.fetch(
                        query, Priority.COMMAND, BRIEF
                    )
                except NO_READING as error:
                    errors.append(error)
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
            "checksum_rule": self.identity.checksum.value,
            "spellings": dict(self._writer.outcomes),
            "failing_queries": {
                query.value: reason
                for query, reason in self._reader.due_queries.failing.items()
            },
        }
