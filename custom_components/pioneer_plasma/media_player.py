"""The display itself: power, source and sound."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.media_player import (
    MediaPlayerEntity,
    MediaPlayerEntityDescription,
)
from homeassistant.components.media_player.const import (
    MediaPlayerDeviceClass,
    MediaPlayerEntityFeature,
    MediaPlayerState,
)
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .chain import PioneerConfigEntry
from .const import DOMAIN
from .entity import PioneerDescription, PioneerEntity
from .pdp import Display, PioneerError
from .shutdowns.report import in_words, seen_in_words

# The library queues actions itself, and puts them ahead of polls.
PARALLEL_UPDATES = 0

_LOGS = ("power_downs", "shutdowns", "main_board")
_FEATURES: dict[MediaPlayerEntityFeature, Callable[[Display], object]] = {
    MediaPlayerEntityFeature.TURN_ON
    | MediaPlayerEntityFeature.TURN_OFF
    | MediaPlayerEntityFeature.SELECT_SOURCE: lambda _: True,
    MediaPlayerEntityFeature.VOLUME_STEP: lambda each: each.family.actions.volume_steps,
    MediaPlayerEntityFeature.VOLUME_MUTE: lambda each: "muted" in each.family.settings,
    MediaPlayerEntityFeature.VOLUME_SET: lambda each: each.serves("volume"),
    MediaPlayerEntityFeature.NEXT_TRACK
    | MediaPlayerEntityFeature.PREVIOUS_TRACK: lambda each: (
        each.family.actions.channel_steps
    ),
}
_STATES = {True: MediaPlayerState.ON, False: MediaPlayerState.OFF, None: None}


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, MediaPlayerEntityDescription):
    """The media player."""


PLAYER = Description(
    key="media_player",
    name=None,
    field="on",
    also_shows=("input", "volume", "muted"),
    device_class=MediaPlayerDeviceClass.TV,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PioneerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the media players."""
    PioneerMediaPlayer.async_add_all(entry, async_add_entities, [PLAYER])


class PioneerMediaPlayer(PioneerEntity, MediaPlayerEntity):
    """The display, and the target of the integration's actions."""

    @property
    @override
    def supported_features(self) -> MediaPlayerEntityFeature:
        """What the display's family can do."""
        features = MediaPlayerEntityFeature(0)
        for feature, needs in _FEATURES.items():
            if needs(self.coordinator.display):
                features |= feature
        return features

    @property
    @override
    def assumed_state(self) -> bool:
        """Whether the source is only what was last sent."""
        return "input" in self.coordinator.data.assumed

    @property
    @override
    def state(self) -> MediaPlayerState | None:
        """On or off. The power state sensor says why it is off."""
        return _STATES[self.coordinator.data.on]

    @property
    @override
    def source(self) -> str | None:
        """The name of the current input, even a hidden one."""
        return self.coordinator.input_names.names.get(self.coordinator.data.input or "")

    @property
    @override
    def source_list(self) -> list[str]:
        """The names of the inputs that are not hidden."""
        return self.coordinator.input_names.shown

    @property
    def _max_volume(self) -> int:
        return max(map(int, self.coordinator.display.family.settings["volume"]))

    @property
    @override
    def volume_level(self) -> float | None:
        """The volume, from 0 to 1."""
        volume = self.coordinator.data.volume
        return None if volume is None else volume / self._max_volume

    @property
    @override
    def is_volume_muted(self) -> bool | None:
        """Whether the sound is off."""
        return self.coordinator.data.muted

    @override
    async def async_turn_on(self) -> None:
        """Turn on."""
        with self.coordinator.action() as display:
            await display.turn_on()

    @override
    async def async_turn_off(self) -> None:
        """Go to standby."""
        with self.coordinator.action() as display:
            await display.turn_off()

    @override
    async def async_select_source(self, source: str) -> None:
        """Choose an input by its name."""
        names = self.coordinator.input_names
        if (key := names.key_for(source)) is None:
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="unknown_source",
                translation_placeholders={
                    "name": self.coordinator.name,
                    "source": source,
                    "sources": ", ".join(names.shown),
                },
            )
        with self.coordinator.action() as display:
            await display.set("input", key)

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        """Go to the nearest of the display's steps."""
        with self.coordinator.action() as display:
            await display.set("volume", round(volume * self._max_volume))

    @override
    async def async_volume_up(self) -> None:
        """One step up."""
        with self.coordinator.action() as display:
            await display.step_volume(1)

    @override
    async def async_volume_down(self) -> None:
        """One step down."""
        with self.coordinator.action() as display:
            await display.step_volume(-1)

    @override
    async def async_mute_volume(self, mute: bool) -> None:
        """Turn the sound off or on."""
        with self.coordinator.action() as display:
            await display.set("muted", mute)

    @override
    async def async_media_next_track(self) -> None:
        """One channel up."""
        with self.coordinator.action() as display:
            await display.step_channel(1)

    @override
    async def async_media_previous_track(self) -> None:
        """One channel down."""
        with self.coordinator.action() as display:
            await display.step_channel(-1)

    async def async_send_command(self, command: str) -> dict[str, Any]:
        """The action `send_command`."""
        with self.coordinator.action() as display:
            hidden = display.messages_hidden
            reply = await display.send(command)
        if display.messages_hidden != hidden:
            await self.coordinator.config_entry.runtime_data.async_remember()
        return {"reply": reply}

    async def async_get_fault_history(self) -> dict[str, Any]:
        """The action `get_fault_history`."""
        hass, seen = self.hass, self.coordinator.shutdowns.seen
        logs: dict[str, Any] = dict.fromkeys(_LOGS)
        with self.coordinator.action() as display:
            try:
                logs |= (
                    await display.fault_history() if display.family.fault_logs else {}
                )
            except PioneerError:
                # Our own list is worth having even if the display will not give its.
                if not seen:
                    raise
        return {
            name: None if log is None else [in_words(hass, record) for record in log]
            for name, log in logs.items()
        } | {"seen": [seen_in_words(hass, each) for each in seen]}
