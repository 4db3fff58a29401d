"""The diagnostics download: what real displays say, without what identifies them."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import REDACTED, async_redact_data
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant

from .const import CONF_BAUDRATE, CONF_FORMER_INPUT_NAMES, CONF_INPUT_NAMES, CONF_SERIAL
from .port.chain import Chain, PioneerConfigEntry
from .shutdowns.history import seen_in_words
from .shutdowns.store import ShutdownStore


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: PioneerConfigEntry
) -> dict[str, Any]:
    """Return what is stored about a port, and what it has learnt if it is loaded."""
    # A by-id path holds the adapter's serial number, a URL a host and maybe a key.
    scheme, separator, _ = entry.data[CONF_DEVICE].rpartition("://")
    stored = {
        "port": f"{scheme.partition(':')[0]}{separator}{REDACTED}",
        "baudrate": entry.data[CONF_BAUDRATE],
        "options": dict(entry.options),
    }
    if entry.state is ConfigEntryState.LOADED:
        return stored | _learnt(entry.runtime_data)
    return stored | {"displays": await _async_stored_displays(hass, entry)}


async def _async_stored_displays(
    hass: HomeAssistant, entry: PioneerConfigEntry
) -> list[dict[str, Any]]:
    store = ShutdownStore(hass, entry.entry_id)
    await store.async_load()
    seen = {key: record.seen for key, record in store.records.items()}
    return [
        {
            **async_redact_data(
                subentry.data, {CONF_SERIAL, CONF_INPUT_NAMES, CONF_FORMER_INPUT_NAMES}
            ),
            "shutdowns": [seen_in_words(hass, each) for each in seen.get(key, ())],
        }
        for key, subentry in entry.subentries.items()
    ]


def _learnt(chain: Chain) -> dict[str, Any]:
    coordinators = chain.coordinators.values()
    return {
        "displays": [
            {
                **each.display.diagnostics(),
                "available": each.last_update_success,
                "state": asdict(each.data)
                | {
                    "unavailable": sorted(each.data.unavailable),
                    "assumed": sorted(each.data.assumed),
                },
            }
            for each in coordinators
        ],
        "link": chain.link.diagnostics(
            each.display.identity.serial for each in coordinators
        ),
    }
