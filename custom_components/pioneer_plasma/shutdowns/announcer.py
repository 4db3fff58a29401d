"""Records one display's shutdowns, and announces each of them once."""

from datetime import datetime, timedelta

from homeassistant.core import callback
from homeassistant.util import dt as dt_util

from ..pdp import Shutdown, ShutdownNews, Snapshot
from .record import MAX_SEEN, Seen, ShutdownRecord
from .store import ShutdownStore

# A display that has run this long after a shutdown counts as recovered.
_GOOD_RUN = timedelta(hours=1)


class ShutdownAnnouncer:
    """Keeps the display's record in the store up to date."""

    def __init__(self, store: ShutdownStore, subentry_id: str) -> None:
        self.record = store.records.setdefault(subentry_id, ShutdownRecord())
        self._store = store
        self._on_since: datetime | None = None

    @callback
    def async_note(self, news: ShutdownNews) -> None:
        """Store the shutdowns that the library has found."""
        record, now = self.record, dt_util.utcnow()
        again = record.recovering and news.witnessed
        for each in news.shutdowns:
            seen = Seen(each, now, news.witnessed, news.temperatures, again=again)
            record.seen.insert(0, seen)
        del record.seen[MAX_SEEN:]
        newest, last = next(iter(record.seen), None), record.memory.last
        if newest and last and newest.shutdown.cause == "unidentified":
            newest.shutdown = last  # Its cause may have been read only now.
        self._store.async_changed()

    @callback
    def async_observe(self, snapshot: Snapshot) -> None:
        """Track whether the display has run long enough to count as recovered."""
        record, now = self.record, dt_util.utcnow()
        self._on_since = (self._on_since or now) if snapshot.on else None
        ran_well = self._on_since is not None and now - self._on_since >= _GOOD_RUN
        recovering = record.memory.faulted or (record.recovering and not ran_well)
        if recovering != record.recovering:
            record.recovering = recovering
            self._store.async_changed()

    @property
    def is_due(self) -> bool:
        """Whether a shutdown is yet to be announced, and automations are listening."""
        told = all(each.announced for each in self.record.seen)
        return self._store.announcing and not told

    @callback
    def async_announce(self) -> list[Shutdown]:
        """Return the shutdowns to fire events for, oldest first."""
        waiting = [each for each in reversed(self.record.seen) if not each.announced]
        for each in waiting:
            each.announced = True
        self._store.async_changed()
        return [each.shutdown for each in waiting]
