"""What Assist and language models can ask of a display, and the short answers.

Each command calls one of Home Assistant's actions, so permissions and the hold apply.
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import Context, HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceNotSupported

from ..coordinator import PioneerCoordinator
from ..displays.subentries import entity_id_of
from ..shutdowns.record import Stage
from ..text.spoken_words import SpokenWords
from .exposed import ExposedDisplay


class Command(StrEnum):
    """A request to a display. Where a sentence fits two, the earlier one is meant."""

    INPUT = "input"
    PICTURE_MODE = "picture_mode"
    SCREEN_SIZE = "screen_size"
    CHANNEL_UP = "channel_up"
    CHANNEL_DOWN = "channel_down"
    CHANNEL = "channel"
    PLAY = "play"
    PAUSE = "pause"
    STOP = "stop"
    HEALTH = "health"
    # Only for the sentences that would otherwise be read as an unknown input.
    VOLUME = "volume"
    # One that speech cannot change, such as the brightness.
    OTHER_SETTING = "other_setting"


_CHANNELS = (Command.CHANNEL, Command.CHANNEL_UP, Command.CHANNEL_DOWN)
_PLAYER_ACTIONS = {
    Command.CHANNEL_UP: "media_next_track",
    Command.CHANNEL_DOWN: "media_previous_track",
    Command.PLAY: "media_play",
    Command.PAUSE: "media_pause",
    Command.STOP: "media_stop",
}


class Answer(NamedTuple):
    """One sentence to say, and whether the command was carried out."""

    text: str
    is_done: bool = True


@dataclass(frozen=True, slots=True)
class Request:
    """One caller's request to one display."""

    hass: HomeAssistant
    display: ExposedDisplay
    words: SpokenWords
    context: Context | None

    async def async_run(self, command: Command, value: str = "") -> Answer:
        """Carry out a command. `value` is an input's name, a channel or an option."""
        coordinator = self.display.coordinator
        if coordinator is None or not coordinator.last_update_success:
            return Answer(self._say("no_answer"), command is Command.HEALTH)
        if command is Command.HEALTH:
            return Answer(self._health(coordinator))
        if command is Command.OTHER_SETTING:
            return Answer(self._say("not_by_voice"), False)
        if cause := _cause_of_being_down(coordinator):
            return Answer(self._say("down", cause=self.words.cause(cause)), False)
        try:
            return await self._async_act(coordinator, command, value)
        except ServiceNotSupported:
            return Answer(self._say("cannot"), False)
        except HomeAssistantError as error:
            return Answer(self.words.error(error), False)

    def _say(self, key: str, **blanks: str) -> str:
        return self.words.phrase(f"say_{key}", name=self.display.name, **blanks)

    async def _async_call(self, entity_id: str, action: str, **data: Any) -> None:
        await self.hass.services.async_call(
            entity_id.partition(".")[0],
            action,
            {ATTR_ENTITY_ID: entity_id, **data},
            blocking=True,
            context=self.context,
        )

    async def _async_act(
        self, coordinator: PioneerCoordinator, command: Command, value: str
    ) -> Answer:
        player, text = self.display.entity_id, self._say("done")
        if command is Command.INPUT:
            names = self.display.input_names(self.words)
            if not (keys := names.keys_for(value)):
                return Answer(self._say("no_input"), False)
            if not coordinator.data.on:
                await self._async_call(player, "turn_on")
            source = value if keys[1:] else names.names[keys[0]]
            await self._async_call(player, "select_source", source=source)
            text = self._say(
                "set_to", value=names.label(coordinator.data.input or keys[0])
            )
        elif command is Command.CHANNEL:
            if not value[:1].isdigit():
                return Answer(self._say("no_channel"), False)
            media = {"media_content_type": "channel", "media_content_id": value}
            await self._async_call(player, "play_media", **media)
            text = self._say("channel", value=value)
        elif command is Command.VOLUME:
            await self._async_call(player, "volume_set", volume_level=int(value) / 100)
        elif command in _PLAYER_ACTIONS:
            await self._async_call(player, _PLAYER_ACTIONS[command])
        else:
            return await self._async_select(coordinator, command, value)
        if command in _CHANNELS and (
            other := await self._async_other_input(coordinator)
        ):
            return Answer(self._say("no_tuner", value=other), False)
        return self._unless_down(coordinator, text)

    async def _async_other_input(self, coordinator: PioneerCoordinator) -> str | None:
        """Return the name of the input in use, if that is known to be no tuner."""
        await coordinator.async_read_now(["input"])
        key = coordinator.data.input
        if key is None or not coordinator.data.is_off_tv:
            return None
        return self.display.input_names(self.words).label(key)

    async def _async_select(
        self, coordinator: PioneerCoordinator, key: str, option: str
    ) -> Answer:
        entity_id = entity_id_of(self.hass, coordinator.subentry, Platform.SELECT, key)
        if entity_id is None or self.hass.states.get(entity_id) is None:
            return Answer(self._say("cannot"), False)
        name = self.words.option(key, option)
        if option not in coordinator.display.settings.get(key, ()):
            return Answer(self._say("lacks", value=name), False)
        await self._async_call(entity_id, "select_option", option=option)
        return self._unless_down(coordinator, self._say("set_to", value=name))

    def _unless_down(self, coordinator: PioneerCoordinator, text: str) -> Answer:
        """Return an answer, unless the action met a shutdown and was skipped."""
        if cause := _cause_of_being_down(coordinator):
            return Answer(self._say("down", cause=self.words.cause(cause)), False)
        return Answer(text)

    def _health(self, coordinator: PioneerCoordinator) -> str:
        snapshot, record = coordinator.data, coordinator.shutdowns
        if cause := _cause_of_being_down(coordinator):
            return self._say("down", cause=self.words.cause(cause))
        if snapshot.shutdown_warning:
            return self._say("warns")
        if snapshot.fault is None:
            return self._say("does_not_say")
        if record.latest and record.notice and record.notice.stage is Stage.STARTED:
            cause = record.latest.shutdown.cause
            return self._say("recovering", cause=self.words.cause(cause))
        return self._say("all_right")


def _cause_of_being_down(coordinator: PioneerCoordinator) -> str | None:
    """Return why a display shut down, if it has not been turned on since.

    Speech never starts such a display: its owner should read the notice first.
    """
    snapshot, record = coordinator.data, coordinator.shutdowns
    if snapshot.on:
        return None
    if snapshot.fault:
        return snapshot.cause
    is_held = record.notice is not None and record.notice.stage is Stage.HELD
    return record.latest.shutdown.cause if is_held and record.latest else None
