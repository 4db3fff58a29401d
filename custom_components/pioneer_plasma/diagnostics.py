"""The diagnostics download: what real displays say, without what identifies them."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import REDACTED
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant

from .chain import PioneerConfigEntry


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: PioneerConfigEntry
) -> dict[str, Any]:
    """Everything that has been learnt on this port."""
    chain = entry.runtime_data
    coordinators = chain.coordinators.values()
    # A by-id path holds the adapter's serial number, a URL a host and maybe a key.
    scheme, separator, _ = entry.data[CONF_DEVICE].rpartition("://")
    return {
        "port": f"{scheme.partition(':')[0]}{separator}{REDACTED}",
        "options": dict(entry.options),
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
