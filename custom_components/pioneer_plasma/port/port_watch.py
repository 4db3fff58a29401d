"""Sets an entry up as soon as its missing port is back.

Home Assistant shows why set-up failed, but its pause between tries grows to 10 min.
"""

import asyncio
from contextlib import suppress

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..const import CONF_BAUDRATE, DOMAIN
from ..pdp import Link
from ..pdp.errors import PortError

_PAUSE = 3
# Set-up takes the open link within this many seconds, if it takes it at all.
_HANDOVER_WAIT = 10
# The links that a watch has opened, by their port and speed, until set-up takes them. A
# bridge with one slot may need seconds to free it, so closing would lock set-up out.
_OPENED: HassKey[dict[tuple[str, int], Link]] = HassKey(f"{DOMAIN}_opened")


def _port_of(entry: ConfigEntry) -> tuple[str, int]:
    return entry.data[CONF_DEVICE], entry.data[CONF_BAUDRATE]


@callback
def async_link_for(hass: HomeAssistant, entry: ConfigEntry) -> Link:
    """Return a link to an entry's port: the one that its watch opened, if any."""
    port = _port_of(entry)
    return hass.data.get(_OPENED, {}).pop(port, None) or Link(*port)


@callback
def async_watch_for_port(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Reload the entry as soon as its port opens. Call this when set-up fails.

    The watch ends when the entry stops waiting for a retry.
    """
    watching = hass.async_create_background_task(
        _async_watch(hass, entry), "watch for the port"
    )

    @callback
    def on_state_change() -> None:
        reloading = _port_of(entry) in hass.data.get(_OPENED, {})
        if entry.state is not ConfigEntryState.SETUP_RETRY and not reloading:
            watching.cancel()

    stop_listening = entry.async_on_state_change(on_state_change)
    watching.add_done_callback(lambda _: stop_listening())


async def _async_watch(hass: HomeAssistant, entry: ConfigEntry) -> None:
    port, opened = _port_of(entry), hass.data.setdefault(_OPENED, {})
    link = Link(*port)
    try:
        await _async_open_at_last(link)
    except BaseException:
        await link.close()
        raise
    opened[port] = link
    hass.config_entries.async_schedule_reload(entry.entry_id)
    try:
        await asyncio.sleep(_HANDOVER_WAIT)
    finally:
        if opened.get(port) is link:  # The entry was disabled or changed meanwhile.
            await opened.pop(port).close()


async def _async_open_at_last(link: Link) -> None:
    while True:
        await asyncio.sleep(_PAUSE)
        with suppress(PortError):
            return await link.open()
