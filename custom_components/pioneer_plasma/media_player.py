"""The media player entity: a display's power, source and sound."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, override

from homeassistant.components.media_player import (
    MediaPlayerDeviceClass,
    MediaPlayerEntity,
    MediaPlayerEntityDescription,
    MediaPlayerEntityFeature,
    MediaPlayerState,
    MediaType,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .assistants import voice
from .assistants.homekit_remote import HomeKitRemote
from .entity import POWER_FIELDS, PioneerDescription, PioneerEntity
from .pdp import Display, PioneerError, key_named, read_health
from .pdp.errors import DisplayOffError, NoAnswerError
from .port.chain import PioneerConfigEntry
from .shutdowns.history import in_words, report_in_words, seen_in_words

# The library queues actions itself, and puts them ahead of polls.
PARALLEL_UPDATES = 0

_LOGS = ("power_downs", "shutdowns", "main_board")
_FEATURES: dict[MediaPlayerEntityFeature, Callable[[Display], object]] = {
    MediaPlayerEntityFeature.TURN_ON
    | MediaPlayerEntityFeature.TURN_OFF
    | MediaPlayerEntityFeature.SELECT_SOURCE: lambda _: True,
    MediaPlayerEntityFeature.VOLUME_STEP: lambda each: "volume" in each.family.settings,
    MediaPlayerEntityFeature.VOLUME_MUTE: lambda each: "muted" in each.family.settings,
    MediaPlayerEntityFeature.VOLUME_SET: lambda each: each.serves("volume"),
    MediaPlayerEntityFeature.NEXT_TRACK
    | MediaPlayerEntityFeature.PREVIOUS_TRACK: lambda each: (
        each.family.actions.channel_steps
    ),
    MediaPlayerEntityFeature.PLAY
    | MediaPlayerEntityFeature.PAUSE
    | MediaPlayerEntityFeature.STOP: lambda each: "play" in each.family.actions.keys,
    MediaPlayerEntityFeature.PLAY_MEDIA: lambda each: (
        each.family.actions.keys or each.family.actions.tuning
    ),
}
_STATES = {True: MediaPlayerState.ON, False: MediaPlayerState.OFF, None: None}


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, MediaPlayerEntityDescription):
    """Describes the media player."""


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
    """A display's media player, which is the target of the integration's actions."""

    @property
    @override
    def supported_features(self) -> MediaPlayerEntityFeature:
        """The features that the display supports."""
        features = MediaPlayerEntityFeature(0)
        for feature, needs in _FEATURES.items():
            if needs(self.coordinator.display):
                features |= feature
        return features

    @override
    async def async_added_to_hass(self) -> None:
        """Start listening for the keys of HomeKit's remote."""
        await super().async_added_to_hass()
        remote = HomeKitRemote(self.coordinator, self.entity_id)
        self.async_on_remove(remote.async_listen())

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
        """The input names. Google's "next input" needs the current one to be listed."""
        return self.coordinator.input_names.sources(self.coordinator.data.input)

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
        """Whether the volume is muted."""
        return self.coordinator.data.muted

    @override
    async def async_turn_on(self) -> None:
        """Turn the display on."""
        with self._action(*POWER_FIELDS) as display:
            await display.turn_on()

    @override
    async def async_turn_off(self) -> None:
        """Put the display in standby."""
        with self._action(*POWER_FIELDS) as display:
            await display.turn_off()

    @override
    async def async_toggle(self) -> None:
        """Turn the display off if it is known to be on, and otherwise on."""
        await self._async_press("power", *POWER_FIELDS)

    @override
    async def async_select_source(self, source: str) -> None:
        """Choose an input by its name."""
        names = self.coordinator.input_names
        if not (keys := names.keys_for(source)):
            sources = ", ".join(names.sources())
            raise self.coordinator.invalid(
                "unknown_source", source=source, sources=sources
            )
        with self._action("input") as display:
            if step := voice.input_step(self.hass, self._caller):
                await display.set_first_possible(
                    "input", partial(names.following, step)
                )
            elif keys[1:]:
                await display.set_first_possible("input", lambda _: keys)
            else:
                await display.set("input", keys[0])

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        """Set the volume to the nearest level that the display has.

        A voice command for "louder" or "quieter" starts from the display's real level,
        which may differ from the one shown.
        """
        caller, shown = self._caller, self.volume_level
        with self._action("volume") as display:
            step = await voice.async_volume_step(self.hass, caller, shown, volume)
            if step is None:
                await display.set("volume", round(volume * self._max_volume))
            else:
                await display.shift_volume(round(step * self._max_volume))

    @override
    async def async_volume_up(self) -> None:
        """Turn the volume up one step."""
        with self._action("volume") as display:
            await display.step_volume(1)

    @override
    async def async_volume_down(self) -> None:
        """Turn the volume down one step."""
        with self._action("volume") as display:
            await display.step_volume(-1)

    @override
    async def async_mute_volume(self, mute: bool) -> None:
        """Mute or unmute the volume."""
        with self._action("muted") as display:
            await display.set("muted", mute)

    @override
    async def async_media_next_track(self) -> None:
        """Go one channel up."""
        with self._action() as display:
            await display.step_channel(1)

    @override
    async def async_media_previous_track(self) -> None:
        """Go one channel down."""
        with self._action() as display:
            await display.step_channel(-1)

    async def _async_press(self, key: str, *fields: str) -> None:
        with self._action(*fields) as display:
            await display.press(key)

    async def _async_halt(self, key: str) -> None:
        """Press a key that stops playback. In standby there is nothing to stop."""
        with self._action() as display, suppress(DisplayOffError):
            try:
                await display.press(key)
            except NoAnswerError:
                # Its remote may just have put it into a silent standby.
                with suppress(NoAnswerError):
                    await display.refresh(display.family.power.status)
                if display.snapshot.on is not False:
                    raise

    @override
    async def async_media_play(self) -> None:
        """Press the play key."""
        await self._async_press("play")

    @override
    async def async_media_pause(self) -> None:
        """Press the pause key."""
        await self._async_halt("pause")

    @override
    async def async_media_play_pause(self) -> None:
        """Press the pause key and the play key alternately."""
        await self._async_press("play_pause")

    @override
    async def async_media_stop(self) -> None:
        """Press the stop key."""
        await self._async_halt("stop")

    @override
    async def async_play_media(
        self, media_type: MediaType | str, media_id: str, **kwargs: Any
    ) -> None:
        """Go to a channel by its number."""
        if media_type.lower() != MediaType.CHANNEL:
            raise self.coordinator.invalid("only_channels", type=media_type)
        with self._action("input") as display:
            await display.tune(media_id)

    async def async_send_command(self, command: str) -> dict[str, Any]:
        """Send a command or query and return the reply, for `send_command`."""
        display, reply = self.coordinator.display, None
        hidden = display.messages_hidden
        with self._action(*POWER_FIELDS, *display.settings):
            if display.family.actions.keys and key_named(command, display.keys):
                raise self.coordinator.invalid("is_a_key", key=command.strip())
            reply = await display.send(command)
        if display.messages_hidden != hidden:
            await self.coordinator.config_entry.runtime_data.async_remember()
        return {"reply": reply}

    async def async_get_fault_history(self) -> dict[str, Any]:
        """Return the fault logs and the shutdowns seen, for `get_fault_history`."""
        hass, seen = self.hass, self.coordinator.shutdowns.seen
        logs: dict[str, Any] = dict.fromkeys(_LOGS)
        with self._action() as display:
            try:
                logs |= (
                    await display.fault_history() if display.family.fault_logs else {}
                )
            except PioneerError:
                # The stored shutdowns are worth returning even if the display's logs
                # cannot be read.
                if not seen:
                    raise
        return {
            name: None if log is None else [in_words(hass, record) for record in log]
            for name, log in logs.items()
        } | {"seen": [seen_in_words(hass, each) for each in seen]}

    async def async_get_health_report(self, include_serial: bool) -> dict[str, Any]:
        """Return the page and its values, for `get_health_report`."""
        seen = [each.for_report() for each in self.coordinator.shutdowns.seen]
        report = await read_health(
            self.coordinator.display,
            seen,
            with_serial=include_serial,
            today=dt_util.now().date(),
        )
        return report_in_words(self.hass, report)
