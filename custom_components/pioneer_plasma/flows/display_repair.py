"""The base of the repair flows, each of which is about one display."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.repairs import RepairsFlow
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..port.chain import PioneerConfigEntry

# The reason for an abort when the issue is no longer the one that the user is reading.
OUTDATED = "outdated"


class DisplayRepairFlow(RepairsFlow):
    """Finds the display and the issue that a flow is about, or aborts."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        self._data = data
        self._subentry_id: str = data["about"]

    @property
    def _entry(self) -> PioneerConfigEntry:
        for entry in self.hass.config_entries.async_entries(DOMAIN):
            if self._subentry_id in entry.subentries:
                return entry
        raise AbortFlow(OUTDATED)

    @property
    def _placeholders(self) -> dict[str, str]:
        issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
        if issue is None or issue.data != self._data:
            raise AbortFlow(OUTDATED)
        return issue.translation_placeholders or {}
