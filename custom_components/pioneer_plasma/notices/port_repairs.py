"""The repairs about one port: another controller, or two displays with one ID."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..pdp import ANY_ID, Link
from .issues import Issue, escape_markdown


class PortRepairs:
    """Raises a port's repair issues, and withdraws them when their cause is gone."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._entry = entry
        self._shared = Issue(hass, "shared_port", entry.entry_id)
        self._doubled = Issue(hass, "doubled_id", entry.entry_id)
        self._doubled_ids: frozenset[str] = frozenset()

    @callback
    def async_update(self, link: Link) -> None:
        """Make the repairs agree with what the link has seen."""
        if link.shared:
            self._raise(self._shared, ir.IssueSeverity.WARNING)
        elif link.unshared:
            self._shared.async_withdraw()
        # A television has no ID, so that advice would make no sense to its owner.
        before, self._doubled_ids = self._doubled_ids, link.doubled_ids - {ANY_ID}
        if ids := ", ".join(sorted(self._doubled_ids)):
            self._raise(self._doubled, ir.IssueSeverity.ERROR, id=escape_markdown(ids))
        elif before or link.unshared:
            self._doubled.async_withdraw()

    def _raise(self, issue: Issue, severity: ir.IssueSeverity, **blanks: str) -> None:
        port = escape_markdown(self._entry.title)
        issue.async_raise(severity, {"port": port, **blanks})

    @callback
    def async_stop(self) -> None:
        """Hide the repairs, since only a poll could clear them."""
        self._shared.async_hide()
        self._doubled.async_hide()
