"""Sets an entry up as soon as its missing port is back.

Home Assistant shows why set-up failed, but its pause between tries grows to 10 min.
"""

import asyncio

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback

from ..const import CONF_BAUDRATE
from ..pdp import Link
from ..pdp.errors import PortError
from .chain import PioneerConfigEntry

_PAUSE = 3


@callback
def async_watch_for_port(hass: HomeAssistant, entry: PioneerConfigEntry) -> None:
    """Reload the entry as soon as its port opens. Call this when set-up fails.

    The watch ends when the entry stops waiting for a retry.
    """
    watching = hass.async_create_background_task(
        _async_reload_once_open(hass, entry), "watch for the port"
    )

    @callback
    def on_state_change() -> None:
        if entry.state is not ConfigEntryState.SETUP_RETRY:
            watching.cancel()

    stop_listening = entry.async_on_state_change(on_state_change)
    watching.add_done_callback(lambda _: stop_listening())


async def _async_reload_once_open(
    hass: HomeAssistant, entry: PioneerConfigEntry
) -> None:
    while True:
        await asyncio.sleep(_PAUSE)
        try:
            async with Link(entry.data[CONF_DEVICE], entry.data[CONF_BAUDRATE]):
                pass
        except PortError:
            continue
        hass.config_entries.async_schedule_reload(entry.entry_id)
        return
