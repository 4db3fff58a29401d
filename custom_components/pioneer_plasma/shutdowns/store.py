"""The shutdowns that were seen on one port, in Home Assistant's storage."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from homeassistant.core import HomeAssistant, callback

from ..storage import TolerantStore
from .record import ShutdownRecord
from .stored_form import is_whole, record_from, to_store


class ShutdownStore:
    """Stores each display's `ShutdownRecord`, by its subentry's ID.

    The notices have a file of their own, which earlier releases leave alone.
    """

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        self.records: dict[str, ShutdownRecord] = {}
        # Events wait for this: until then, entities or automations may be missing.
        self.announcing = False
        self._store = TolerantStore(hass, f"shutdowns.{entry_id}")
        self._notice_store = TolerantStore(hass, f"notices.{entry_id}")
        self._notices: dict[str, Any] = {}
        self._unsaved = False

    async def async_load(self) -> None:
        """Load the stored records, and keep a copy of a file that has more."""
        stored = await self._store.async_read()
        notices = await self._notice_store.async_read()
        self.records = {
            key: record_from(each, notices.get(key)) for key, each in stored.items()
        }
        if not all(is_whole(self.records[key], each) for key, each in stored.items()):
            await self._store.async_keep_copy(stored)
            self.async_changed()
        elif self._notices_now().keys() - notices.keys():
            self.async_changed()

    def _as_stored(self) -> dict[str, Any]:
        return {key: to_store(record) for key, record in self.records.items()}

    def _notices_now(self) -> dict[str, Any]:
        records = self.records.items()
        return {key: asdict(each.notice) for key, each in records if each.notice}

    @callback
    def async_changed(self) -> None:
        """Save the records at once: a panel's fault may cut Home Assistant's power."""
        self._unsaved = True
        self._store.async_delay_save(self._as_stored)
        if (notices := self._notices_now()) != self._notices:
            self._notices = notices
            self._notice_store.async_delay_save(self._notices_now)

    @callback
    def async_keep_only(self, subentry_ids: Iterable[str]) -> set[str]:
        """Drop the records of all other displays, and return their subentry IDs."""
        for key in (gone := self.records.keys() - set(subentry_ids)):
            del self.records[key]
            self.async_changed()
        return gone

    async def async_flush(self) -> None:
        """Finish saving, so that the next set-up reads the latest."""
        if self._unsaved:
            self._unsaved = False
            await self._store.async_save(self._as_stored())
            await self._notice_store.async_save(self._notices_now())

    async def async_remove(self) -> None:
        """Delete the files."""
        await self._store.async_remove()
        await self._notice_store.async_remove()
