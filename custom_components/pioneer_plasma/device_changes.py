"""Follows the user's changes to a display's device: its name, and disabling it."""

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from .const import DOMAIN
from .issues import issues_about
from .subentries import device_of

_FOLLOWED = {"name_by_user", "disabled_by"}


@callback
def async_follow_devices(hass: HomeAssistant) -> None:
    """Listen for changes to devices until Home Assistant stops.

    The listener outlives an unload: a display whose port is not loaded can have repairs
    too.
    """

    @callback
    def is_followed(data: dr.EventDeviceRegistryUpdatedData) -> bool:
        return data["action"] == "update" and not _FOLLOWED.isdisjoint(data["changes"])

    async def on_change(event: Event[dr.EventDeviceRegistryUpdatedData]) -> None:
        for entry in hass.config_entries.async_entries(DOMAIN):
            for key, subentry in entry.subentries.items():
                device = device_of(hass, subentry)
                if device is None or device.id != event.data["device_id"]:
                    continue
                for issue in issues_about(hass, [key]) if device.disabled else ():
                    issue.async_hide()
                if entry.state is ConfigEntryState.LOADED:
                    await entry.runtime_data.async_device_changed(key)

    hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, on_change, is_followed)
