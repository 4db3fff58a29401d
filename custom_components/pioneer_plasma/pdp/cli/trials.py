"""Tries every write that can be read back, and puts each setting back."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import datetime, timedelta

from ..display import Display, clock_parts
from ..errors import PioneerError
from ..families import Value
from ..link import NO_READING

_LEVELS = ("volume", "sub_volume", "contrast", "brightness")
# A lock may bar other changes, so it is tried last and restored first.
_RESTORE_ORDER = (
    "lock_mode",
    "input",
    "sub_input",
    "pinp",
    "screen_size",
    "picture_mode",
    "picture_mute",
    "muted",
    *_LEVELS,
)
_TRIAL_ORDER = (
    *_LEVELS,
    "muted",
    "picture_mute",
    "picture_mode",
    "screen_size",
    "input",
    "pinp",
    "sub_input",
    "lock_mode",
)
_TWO_SCREENS = "pinp_lower_right"
_CLOCK_UNITS = {
    "minute": timedelta(minutes=1),
    "hour": timedelta(hours=1),
    "weekday": timedelta(days=1),
}


class _StoppedError(Exception):
    """Ends the trials early."""


class Trials:
    """One run of trials on a display.

    `results` has each command's outcome, and `not_restored` the settings left changed.
    """

    def __init__(self, display: Display, on_command: Callable[[str], None]) -> None:
        self.results: dict[str, str] = {}
        self.not_restored: list[str] = []
        self._display = display
        self._on_command = on_command
        self._actions = display.family.actions
        self._settings = display.settings
        self._original: dict[str, Value] = {}
        self._stopped = False

    def stop(self) -> None:
        """End the run at its next command, and put everything back."""
        self._stopped = True

    async def run(self) -> None:
        """Try each write that can be read back. The settings are always restored."""
        await self._refresh()
        snapshot = self._display.snapshot
        self._settings = {
            name: spellings
            for name, spellings in self._settings.items()
            if name not in snapshot.assumed and self._display.serves(name)
        }
        self._original = {
            name: value
            for name in self._settings
            if (value := getattr(snapshot, name)) is not None
        }
        try:
            for setting in _TRIAL_ORDER:
                if await self._can_be_restored(setting):
                    await self._try_setting(setting)
                    await self._restore()
            await self._try_clock()
        except _StoppedError:
            pass
        finally:
            self.not_restored.extend(await self._restore())

    async def _refresh(self) -> None:
        sources = self._display.family.sources
        for query in dict.fromkeys(filter(None, map(sources.get, self._settings))):
            with suppress(*NO_READING):
                await self._display.refresh(query)

    async def _send(self, command: str) -> bool:
        if self._stopped:
            raise _StoppedError
        self._on_command(command)
        try:
            await self._display.send(command)
        except PioneerError as error:
            self.results[command] = str(error)
            return False
        self.results[command] = self._display.diagnostics()["spellings"].get(
            command, "not needed"
        )
        return True

    async def _can_be_restored(self, setting: str) -> bool:
        """Try a setting's values, once the command that restores it has worked."""
        if setting not in self._original:
            return False
        # Trying the sub input turns the second picture on.
        if setting == "sub_input" and not await self._can_be_restored("pinp"):
            return False
        way_back = self._settings[setting][self._original[setting]]
        for command in way_back:
            if command not in self.results:
                await self._send(command)
        return any(self.results[each] in ("echoed", "worked") for each in way_back)

    def _values_to_try(self, setting: str) -> Iterable[Value]:
        original = self._original[setting]
        if setting in _LEVELS:
            # One step down: nobody wants a test at full volume or contrast.
            return [int(original) - 1 if original else 1]
        return [value for value in self._settings[setting] if value != original]

    async def _try_setting(self, setting: str) -> None:
        spellings, original = self._settings[setting], self._original[setting]
        if setting == "sub_input":
            await self._set("pinp", _TWO_SCREENS)
        last = original
        for value in self._values_to_try(setting):
            for command in spellings[value]:
                await self._set(setting, original)
                if getattr(self._display.snapshot, setting) != original:
                    return  # With no way back, go no further.
                if await self._send(command):
                    last = value
        for command in spellings[original] if last != original else ():
            await self._set(setting, last)
            await self._send(command)
        await self._try_relatives(setting)

    async def _try_relatives(self, setting: str) -> None:
        """Try the commands that change a setting without naming a value."""
        snapshot, swap = self._display.snapshot, self._actions.swap_screens
        if setting == "volume":
            for step in (-1, 1) if snapshot.volume else (1, -1):
                await self._send(self._actions.volume_steps[step])
        elif setting == "sub_input" and swap and snapshot.input != snapshot.sub_input:
            await self._send(swap)

    async def _set(self, setting: str, value: Value) -> None:
        if getattr(self._display.snapshot, setting) != value:
            with suppress(PioneerError):
                await self._display.set(setting, value)

    async def _restore(self) -> list[str]:
        """Restore every setting, and note those that could not be restored."""
        changed = []
        # A write that was interrupted has not been read back.
        await self._refresh()
        for setting in _RESTORE_ORDER:
            if setting not in self._original:
                continue
            if getattr(self._display.snapshot, setting) is None:
                await self._refresh()
            if (
                setting == "sub_input"
                and self._display.snapshot.sub_input != self._original[setting]
            ):
                await self._set("pinp", _TWO_SCREENS)
            await self._set(setting, self._original[setting])
            if getattr(self._display.snapshot, setting) != self._original[setting]:
                changed.append(setting)
        return changed

    async def _read_clock(self) -> datetime | None:
        try:
            if query := self._display.family.sources.get("clock"):
                await self._display.refresh(query)
        except PioneerError:
            return None
        return self._display.snapshot.clock

    async def _try_clock(self) -> None:
        for part, spellings in self._actions.clock.items():
            if (before := await self._read_clock()) is None:
                return
            # Far enough on that the clock cannot get there by itself.
            target = clock_parts(before + 2 * _CLOCK_UNITS[part])[part]
            (command,) = spellings[target]
            began = datetime.now().astimezone()
            try:
                if await self._send(command) and (after := await self._read_clock()):
                    worked = clock_parts(after)[part] == target
                    self.results[command] = (
                        "worked" if worked else "echoed, but ignored"
                    )
            finally:
                await self._restore_clock(before - began)

    async def _restore_clock(self, ahead: timedelta) -> None:
        def wrong_parts(shown: datetime) -> dict[str, int]:
            right = datetime.now().astimezone() + ahead
            if abs(shown - right) < timedelta(seconds=62):
                return {}
            return dict(clock_parts(right).items() - clock_parts(shown).items())

        for _ in range(2):
            if (shown := await self._read_clock()) is None:
                break
            for part, value in wrong_parts(shown).items():
                with suppress(PioneerError):
                    await self._display.send(self._actions.clock[part][value][0])
        if (shown := await self._read_clock()) is None or wrong_parts(shown):
            self.not_restored.append("clock")
