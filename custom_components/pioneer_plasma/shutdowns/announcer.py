"""Tells the user of one display's shutdowns, each of them once."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util

from ..issues import Issue
from ..pdp import Shutdown, ShutdownNews
from .report import repair_placeholders
from .store import MAX_SEEN, Seen, ShutdownRecord, ShutdownStore


class ShutdownAnnouncer:
    """Keeps the display's record in the store, and raises its repair."""

    def __init__(
        self, hass: HomeAssistant, store: ShutdownStore, subentry_id: str
    ) -> None:
        self.record = store.records.setdefault(subentry_id, ShutdownRecord())
        self._hass = hass
        self._store = store
        self._issue = Issue(hass, "shutdown", subentry_id)

    @callback
    def async_note(self, news: ShutdownNews) -> None:
        """Store what the library has found."""
        seen, now = self.record.seen, dt_util.utcnow()
        for each in news.shutdowns:
            seen.insert(0, Seen(each, now, news.witnessed, news.temperatures))
        del seen[MAX_SEEN:]
        self._store.async_changed()

    @property
    def is_due(self) -> bool:
        """Whether a shutdown waits to be told, and automations are listening."""
        told = all(each.announced for each in self.record.seen)
        return self._store.announcing and not told

    @callback
    def async_announce(self, device: dr.DeviceEntry) -> list[Shutdown]:
        """Raise the repair. Returns the shutdowns to fire events for, oldest first."""
        # Otherwise it would stay hidden, if the last one was dismissed.
        self._issue.async_withdraw()
        placeholders = repair_placeholders(self._hass, self.record, device)
        self._issue.async_raise(ir.IssueSeverity.ERROR, placeholders, lasting=True)
        waiting = [each for each in reversed(self.record.seen) if not each.announced]
        for each in waiting:
            each.announced = True
        self._store.async_changed()
        return [each.shutdown for each in waiting]
