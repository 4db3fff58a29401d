"""The shutdowns that were seen on one port, in Home Assistant's storage."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime
from typing import Any

import voluptuous as vol
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.storage import Store

from ..const import DOMAIN, LOGGER
from ..pdp import FAULT_CAUSES, Awaited, FaultRecord, Shutdown, ShutdownMemory

MAX_SEEN = 50


@dataclass(slots=True)
class Seen:
    """A shutdown, and when we learnt of it."""

    shutdown: Shutdown
    time: datetime
    # False if it happened some time before that.
    witnessed: bool
    temperatures: Mapping[str, float]
    # Whether its event has been fired.
    announced: bool = False
    # Whether it came soon after the display was turned on from the last shutdown.
    again: bool = False


@dataclass(slots=True)
class ShutdownRecord:
    """One display's part of the store. `seen` is newest first."""

    memory: ShutdownMemory = field(default_factory=ShutdownMemory)
    seen: list[Seen] = field(default_factory=list)
    # True from a shutdown until the display has run for an hour.
    recovering: bool = False


def _schema_for(
    kind: Callable[..., Any], optional: dict[str, Any] | None = None, **fields: Any
) -> vol.All:
    """Return a schema that makes a `kind`. Earlier releases lack `optional` keys."""
    later = {vol.Optional(key): each for key, each in (optional or {}).items()}
    schema = vol.Schema({**fields, **later}, required=True)
    return vol.All(schema, lambda found: kind(**found))


_NUMBER, _TEXT = vol.Maybe(int), vol.Maybe(str)
_FAULT = {
    "cause": vol.In(FAULT_CAUSES),
    "detail": _TEXT,
    "hours": _NUMBER,
    "temperature": _NUMBER,
}
_SHUTDOWN = _schema_for(Shutdown, **_FAULT)
_LOGS = {
    vol.Optional(str): [_schema_for(FaultRecord, **_FAULT, code=str, minutes=_NUMBER)]
}
# The memory's later fields are stored beside it, under "judge". Earlier releases reject
# a memory with keys that they do not know, and an owner may go back to one.
_LATER_FIELDS = {
    "awaited": [
        _schema_for(
            Awaited,
            shutdown=_SHUTDOWN,
            logs=vol.All(vol.Coerce(list), [str], vol.Coerce(tuple)),
            logged=bool,
        )
    ],
    "read_once": bool,
    "unsure": bool,
    "settled_runs": _NUMBER,
    "code": _TEXT,
    "code_while_on": _TEXT,
    "hours": _NUMBER,
    "former_hours": _NUMBER,
    "former_count": _NUMBER,
    "former_logs": _LOGS,
}
_PARTS = {
    "memory": _schema_for(
        ShutdownMemory,
        begun=bool,
        last=vol.Maybe(_SHUTDOWN),
        faulted=bool,
        power_on_count=_NUMBER,
        logs=_LOGS,
        unlogged=[_SHUTDOWN],
    ),
    "seen": vol.Schema(
        [
            _schema_for(
                Seen,
                shutdown=_SHUTDOWN,
                time=cv.datetime,
                witnessed=bool,
                temperatures={vol.Optional(str): vol.Any(int, float)},
                announced=bool,
                optional={"again": bool},
            )
        ]
    ),
}


def _record_from(stored: Any) -> ShutdownRecord:
    """Return the stored record, with each damaged part reset.

    A memory that was reset fires no events for past shutdowns.
    """
    parts = {}
    for name, schema in _PARTS.items():
        try:
            parts[name] = schema(stored[name])
        except vol.Invalid, KeyError, TypeError:
            LOGGER.warning("A stored record of shutdowns is damaged, and starts afresh")
    with suppress(vol.Invalid, KeyError, TypeError):
        later = vol.Schema(_LATER_FIELDS)(stored["judge"])
        parts["memory"] = replace(parts["memory"], **later)
    recovering = isinstance(stored, dict) and stored.get("recovering") is True
    return ShutdownRecord(**parts, recovering=recovering)


def _to_store(record: ShutdownRecord) -> dict[str, Any]:
    stored = asdict(record)
    stored["judge"] = {name: stored["memory"].pop(name) for name in _LATER_FIELDS}
    return stored


class ShutdownStore:
    """Stores each display's `ShutdownRecord`, by its subentry's ID."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        self.records: dict[str, ShutdownRecord] = {}
        # Events wait for this: until then, entities or automations may be missing.
        self.announcing = False
        self._store: Store[dict[str, Any]] = Store(
            hass, 1, f"{DOMAIN}.shutdowns.{entry_id}", atomic_writes=True
        )
        self._unsaved = False

    async def async_load(self) -> None:
        """Load the stored records, skipping what is damaged."""
        try:
            stored = await self._store.async_load() or {}
            self.records = {key: _record_from(each) for key, each in stored.items()}
        except HomeAssistantError, AttributeError, KeyError, TypeError, ValueError:
            LOGGER.warning("The stored shutdowns cannot be read, and start afresh")

    def _as_stored(self) -> dict[str, Any]:
        return {key: _to_store(record) for key, record in self.records.items()}

    @callback
    def async_changed(self) -> None:
        """Save the records at once: a panel's fault may cut Home Assistant's power."""
        self._unsaved = True
        self._store.async_delay_save(self._as_stored)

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

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()
