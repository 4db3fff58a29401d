"""Follows the user's changes to a display's device: its name, and disabling it."""

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..const import DOMAIN
from ..notices.issues import issues_about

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
        device = dr.async_get(hass).async_get(event.data["device_id"])
        if not isinstance(device, dr.DeviceEntry) or not device.config_subentry_id:
            return
        entry = hass.config_entries.async_get_entry(device.config_entry_id)
        if entry is None or entry.domain != DOMAIN:
            return
        if device.disabled:
            for issue in issues_about(hass, [device.config_subentry_id]):
                issue.async_hide()
        if entry.state is ConfigEntryState.LOADED:
            await entry.runtime_data.async_device_changed(device.config_subentry_id)

    hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, on_change, is_followed)
