"""Records one display's shutdowns and recoveries, and announces each shutdown."""

import asyncio
from dataclasses import replace

from homeassistant.core import callback
from homeassistant.util import dt as dt_util

from ..pdp import PowerState, Shutdown, ShutdownNews, Snapshot
from .record import MAX_SEEN, Notice, Seen, ShutdownRecord, Stage
from .store import ShutdownStore

# A display that has run for so many seconds after a shutdown counts as recovered.
_GOOD_RUN = 3600


class ShutdownAnnouncer:
    """Keeps the display's record in the store up to date."""

    def __init__(self, store: ShutdownStore, subentry_id: str) -> None:
        self.record = store.records.setdefault(subentry_id, ShutdownRecord())
        self._store = store
        self._running_since: float | None = None
        self._was_faulted = self.record.memory.faulted
        self._was_shown_on = False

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
        # A fault that is there when a display is added is no news, but needs advice.
        if news.shutdowns or (record.memory.faulted and not self._was_faulted):
            record.notice = Notice(
                now, record.newest_time, temperature_ages=news.temperature_ages
            )
            self._running_since = None
        self._was_faulted = record.memory.faulted
        self._store.async_changed()

    @callback
    def async_observe(self, snapshot: Snapshot, *, running: bool, silent: bool) -> None:
        """Follow the display's recovery from its latest shutdown."""
        record, now = self.record, asyncio.get_running_loop().time()
        self._running_since = (self._running_since or now) if running else None
        ran_well = now - (self._running_since or now) >= _GOOD_RUN
        before = record.recovering, record.notice
        record.recovering = record.memory.faulted or (
            record.recovering and not ran_well
        )
        if notice := record.notice:
            # A failed start may leave no new record, and a silent standby shows none.
            # Neither may be repeated daily.
            in_doubt = silent and notice.stage is Stage.STARTED and not snapshot.on
            is_down = in_doubt or snapshot.power_state is PowerState.FAULT
            if self._was_shown_on and is_down:
                record.notice = replace(notice, stage=Stage.HELD)
            elif running and notice.stage is not Stage.CLOSED:
                stage = Stage.CLOSED if ran_well else Stage.STARTED
                record.notice = replace(notice, stage=stage)
        self._was_shown_on = bool(snapshot.on)
        if (record.recovering, record.notice) != before:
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
