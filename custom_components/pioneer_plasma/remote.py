"""The keys of a display's remote control."""

import asyncio
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.remote import (
    ATTR_DELAY_SECS,
    ATTR_HOLD_SECS,
    ATTR_NUM_REPEATS,
    DEFAULT_DELAY_SECS,
    DEFAULT_NUM_REPEATS,
    RemoteEntity,
    RemoteEntityDescription,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import POWER_FIELDS, PioneerDescription, PioneerEntity
from .pdp import key_named
from .port.chain import PioneerConfigEntry

# The library queues actions itself, and puts them ahead of polls.
PARALLEL_UPDATES = 0

# The keys that change a state, and the fields that they change.
_CHANGES = {
    **dict.fromkeys(("power", "power_on", "power_off"), POWER_FIELDS),
    **dict.fromkeys(("volume_up", "volume_down", "mute"), ("volume", "muted")),
}


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, RemoteEntityDescription):
    """Describes the remote."""


# Its switch is the display's power, so it carries the display's name.
REMOTE = Description(
    key="remote", name=None, field="on", exists_fn=lambda family: family.actions.keys
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PioneerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the remotes."""
    PioneerRemote.async_add_all(entry, async_add_entities, [REMOTE])


class PioneerRemote(PioneerEntity, RemoteEntity):
    """A display's remote control, which is on while the display is on."""

    @property
    @override
    def is_on(self) -> bool | None:
        """Whether the display is on."""
        return self.coordinator.data.on

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn the display on."""
        with self._action(*POWER_FIELDS) as display:
            await display.turn_on()

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        """Put the display in standby."""
        with self._action(*POWER_FIELDS) as display:
            await display.turn_off()

    @override
    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        """Press keys in order. If any key is unknown, press nothing."""
        keys = [self._key_for(each) for each in command]
        if kwargs.get(ATTR_HOLD_SECS):
            raise self.coordinator.invalid("cannot_hold")
        repeats = kwargs.get(ATTR_NUM_REPEATS, DEFAULT_NUM_REPEATS)
        fields = [field for key in keys for field in _CHANGES.get(key, ())]
        pause = 0.0
        with self._action(*fields) as display:
            for key in (each for _ in range(repeats) for each in keys):
                await asyncio.sleep(pause)
                await display.press(key)
                pause = kwargs.get(ATTR_DELAY_SECS, DEFAULT_DELAY_SECS)

    def _key_for(self, typed: str) -> str:
        keys = self.coordinator.display.keys
        if key := key_named(typed, keys):
            return key
        raise self.coordinator.invalid("unknown_key", key=typed, keys=", ".join(keys))
