"""Helpers for the config subentry that stores a display."""

from collections.abc import Iterable

from homeassistant.config_entries import ConfigSubentry, ConfigSubentryData
from homeassistant.const import CONF_ID, CONF_MODEL
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import (
    CONF_CHECKSUM,
    CONF_DIALECT,
    CONF_FAMILY,
    CONF_SERIAL,
    DOMAIN,
    SUBENTRY_DISPLAY,
)
from ..pdp import FAMILIES, ChecksumRule, Dialect, Identity


def new_subentry(identity: Identity, *, on_chain: bool) -> ConfigSubentryData:
    """Return a display's subentry data. On a chain, the title includes its ID."""
    name, dialect = identity.name, identity.dialect
    return ConfigSubentryData(
        subentry_type=SUBENTRY_DISPLAY,
        title=f"{name} {identity.display_id}" if on_chain else name,
        unique_id=identity.serial,
        data={
            CONF_ID: identity.display_id,
            CONF_FAMILY: identity.family.key,
            CONF_MODEL: identity.model,
            CONF_SERIAL: identity.serial,
            CONF_CHECKSUM: identity.checksum.value,
            **({CONF_DIALECT: dialect.as_dict()} if dialect else {}),
        },
    )


def identity_of(subentry: ConfigSubentry) -> Identity:
    """Return the identity of the display that a subentry stores."""
    data = subentry.data
    return Identity(
        display_id=data[CONF_ID],
        family=FAMILIES[data[CONF_FAMILY]],
        model=data[CONF_MODEL],
        serial=data[CONF_SERIAL],
        checksum=ChecksumRule(data[CONF_CHECKSUM]),
        dialect=Dialect.from_dict(data.get(CONF_DIALECT, {})),
    )


def unique_id_of(subentry: ConfigSubentry) -> str:
    """Return the unique ID of a display's device and entities, never the port."""
    return subentry.unique_id or subentry.subentry_id


def device_of(hass: HomeAssistant, subentry: ConfigSubentry) -> dr.DeviceEntry | None:
    """Return a display's device, once it has been registered."""
    identifier = (DOMAIN, unique_id_of(subentry))
    devices = dr.async_get(hass).async_get_devices(identifiers={identifier})
    return next(iter(devices), None)


def entity_id_of(
    hass: HomeAssistant, subentry: ConfigSubentry, platform: str, key: str = ""
) -> str | None:
    """Return the ID of a display's entity. Its key is its platform's, unless given."""
    unique_id = f"{unique_id_of(subentry)}_{key or platform}"
    return er.async_get(hass).async_get_entity_id(platform, DOMAIN, unique_id)


def display_name(hass: HomeAssistant, subentry: ConfigSubentry) -> str:
    """Return what the user calls a display."""
    device = device_of(hass, subentry)
    return (device and device.name_by_user) or subentry.title


def is_disabled(hass: HomeAssistant, subentry: ConfigSubentry) -> bool:
    """Return whether the user has disabled a display, or its port."""
    device = device_of(hass, subentry)
    return device is not None and device.disabled


def not_yet_stored(hass: HomeAssistant, found: Iterable[Identity]) -> list[Identity]:
    """Return the found displays that no entry has yet, going by serial numbers."""
    serials = {
        subentry.unique_id
        for entry in hass.config_entries.async_entries(DOMAIN)
        for subentry in entry.subentries.values()
    }
    return [each for each in found if not each.serial or each.serial not in serials]
