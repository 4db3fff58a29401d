"""Looks at every display for outages and lost signals, and tells the triggers.

It belongs to no port, since a port that will not open is an outage too. What it has
counted is stored, so that a restart neither repeats a warning nor loses one.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum

import voluptuous as vol
from homeassistant.config_entries import ConfigEntryState, ConfigSubentry
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import (
    async_dispatcher_connect,
    async_dispatcher_send,
)
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.helpers.start import async_at_started
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN
from ..coordinator import SIGNAL_SNAPSHOT, PioneerCoordinator
from ..displays.subentries import device_of, display_name
from ..pdp import PowerState, Snapshot
from ..port.chain import PioneerConfigEntry
from ..storage import TolerantStore, valid_fields
from .interruption import (
    NOT_BEGUN,
    START_GRACE,
    Ended,
    Found,
    Interruption,
    Lasting,
    signal_problem,
)

_LOOK_EVERY = timedelta(seconds=5)
_FAILED_SET_UP = (ConfigEntryState.SETUP_RETRY, ConfigEntryState.SETUP_ERROR)
_STORED = dict.fromkeys(("seconds", "longest"), vol.Any(int, float))


class Kind(StrEnum):
    """What a display can lack."""

    ANSWERS = "answers"
    SIGNAL = "signal"


@dataclass(frozen=True, slots=True)
class Subject:
    """The display and the kind of interruption that some news is about."""

    device_id: str
    name: str
    kind: Kind
    # Why there is no picture. Once there is one, only `power_management` is kept.
    reason: str | None
    # Stores what has been counted, so that a power cut does not repeat a warning.
    save: Callable[[], None]


SIGNAL_INTERRUPTION: SignalType[Subject, Lasting | Ended] = SignalType(
    f"{DOMAIN}_interruption"
)


def _coordinator_of(entry: PioneerConfigEntry, key: str) -> PioneerCoordinator | None:
    is_loaded = entry.state is ConfigEntryState.LOADED
    return entry.runtime_data.coordinators.get(key) if is_loaded else None


def _answers(
    entry: PioneerConfigEntry, coordinator: PioneerCoordinator | None
) -> Found:
    if coordinator is None:
        return Found.INTERRUPTED if entry.state in _FAILED_SET_UP else Found.UNKNOWN
    if coordinator.display.missing:
        return Found.INTERRUPTED
    if coordinator.display.asleep:
        return Found.OFF
    is_shown = (
        coordinator.last_update_success and "on" not in coordinator.data.unavailable
    )
    return Found.FINE if is_shown and coordinator.display.available else Found.UNKNOWN


def _signal(snapshot: Snapshot | None) -> Found:
    if snapshot is None:
        return Found.UNKNOWN
    if signal_problem(snapshot):
        return Found.INTERRUPTED
    if snapshot.on is False:
        return Found.OFF
    return Found.FINE if snapshot.signal == "normal" else Found.UNKNOWN


class InterruptionWatch:
    """Keeps an `Interruption` of each kind for each display that is not disabled."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._store = TolerantStore(hass, "interruptions")
        # By subentry ID.
        self._known: dict[str, dict[Kind, Interruption]] = {}
        self._saved: dict[str, object] = {}
        # The displays that went into power management, and have no picture yet.
        self._saving_power: set[str] = set()
        self._is_watching = False

    async def async_start(self) -> None:
        """Load what was counted, and watch from a moment after automations listen."""
        self._saved = await self._store.async_read()
        for key, stored in self._saved.items():
            parts = stored if isinstance(stored, dict) else {}
            self._known[key] = {
                kind: Interruption(**valid_fields(parts.get(kind), _STORED))
                for kind in Kind
            }
        async_at_started(self._hass, self._async_begin)

    @callback
    def _async_begin(self, hass: HomeAssistant) -> None:
        async_track_time_interval(
            hass, self._async_look_at_all, _LOOK_EVERY, cancel_on_shutdown=True
        )
        async_dispatcher_connect(hass, SIGNAL_SNAPSHOT, self._async_on_snapshot)
        hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, self._async_save)

    def _enabled_displays(self) -> Iterator[tuple[PioneerConfigEntry, ConfigSubentry]]:
        for entry in self._hass.config_entries.async_entries(DOMAIN):
            for subentry in entry.subentries.values():
                device = device_of(self._hass, subentry)
                if device and not device.disabled:
                    yield entry, subentry

    @callback
    def _async_look_at_all(self, _: object) -> None:
        self._is_watching = True
        displays = list(self._enabled_displays())
        for key in self._known.keys() - {each.subentry_id for _, each in displays}:
            del self._known[key]
            self._async_save()
        for entry, subentry in displays:
            self._known.setdefault(
                subentry.subentry_id, {kind: Interruption() for kind in Kind}
            )
            self._look_at(entry, subentry)

    @callback
    def _async_on_snapshot(self, coordinator: PioneerCoordinator, _: Snapshot) -> None:
        if self._is_watching and coordinator.subentry.subentry_id in self._known:
            self._look_at(coordinator.config_entry, coordinator.subentry)

    def _look_at(self, entry: PioneerConfigEntry, subentry: ConfigSubentry) -> None:
        coordinator = _coordinator_of(entry, subentry.subentry_id)
        known, now = self._known[subentry.subentry_id], self._hass.loop.time()
        answers = _answers(entry, coordinator)
        snapshot = coordinator.data if coordinator and answers is Found.FINE else None
        if (signal := _signal(snapshot)) is Found.OFF:
            known[Kind.SIGNAL].count_afresh()
        reason = self._reason(subentry.subentry_id, snapshot, signal)
        all_news = {
            Kind.ANSWERS: known[Kind.ANSWERS].note(answers, now, grace=START_GRACE),
            Kind.SIGNAL: known[Kind.SIGNAL].note(signal, now),
        }
        for kind, news in all_news.items():
            if news and (device := device_of(self._hass, subentry)):
                name = display_name(self._hass, subentry)
                subject = Subject(device.id, name, kind, reason, self._async_save)
                async_dispatcher_send(self._hass, SIGNAL_INTERRUPTION, subject, news)
            if isinstance(news, Ended) and subentry.subentry_id in self._saved:
                self._async_save()

    def _reason(self, key: str, snapshot: Snapshot | None, signal: Found) -> str | None:
        reason = signal_problem(snapshot) if snapshot else None
        if reason == PowerState.POWER_MANAGEMENT:
            self._saving_power.add(key)
        elif signal in (Found.FINE, Found.OFF) and key in self._saving_power:
            self._saving_power.remove(key)
            return PowerState.POWER_MANAGEMENT.value
        return reason

    @callback
    def _async_save(self, _: object = None) -> None:
        """Store the interruptions that are going on. Without any, there is no file."""
        stored: dict[str, object] = {}
        for key, known in self._known.items():
            parts = {
                kind.value: {
                    name: getattr(each, name)
                    for name in _STORED
                    if getattr(each, name) != NOT_BEGUN
                }
                for kind, each in known.items()
                if each.longest >= 0
            }
            if parts:
                stored[key] = parts
        if stored != self._saved:
            self._saved = stored
            saving = (
                self._store.async_save(stored) if stored else self._store.async_remove()
            )
            self._hass.async_create_task(saving)
