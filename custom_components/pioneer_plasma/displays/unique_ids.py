"""Moves a replaced display's device and entities over to the new one's unique ID."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import CONF_REPLACED_AT, DOMAIN
from .subentries import unique_id_of


@callback
def async_update_unique_ids(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Make the registries agree with the subentries.

    Each set-up does this, since the registries are saved later than the entry, and a
    power cut may come in between.
    """
    replaced = {
        key: unique_id_of(subentry)
        for key, subentry in entry.subentries.items()
        if CONF_REPLACED_AT in subentry.data
    }
    devices, entities = dr.async_get(hass), er.async_get(hass)
    for device in dr.async_entries_for_config_entry(devices, entry.entry_id):
        if unique_id := replaced.get(device.config_subentry_id or ""):
            devices.async_update_device(
                device.id, new_identifiers={(DOMAIN, unique_id)}
            )
    for entity in er.async_entries_for_config_entry(entities, entry.entry_id):
        if unique_id := replaced.get(entity.config_subentry_id or ""):
            new = f"{unique_id}_{entity.translation_key}"
            if new != entity.unique_id:
                entities.async_update_entity(entity.entity_id, new_unique_id=new)
