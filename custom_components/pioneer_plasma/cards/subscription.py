"""Tells a page each display's facts, and then each change to them."""

from dataclasses import dataclass, field
from typing import Any

import voluptuous as vol
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components.websocket_api import ActiveConnection, websocket_command
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
    ConfigSubentry,
)
from homeassistant.const import Platform
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN
from ..coordinator import SIGNAL_UPDATED, PioneerCoordinator
from ..displays.subentries import device_of, entity_id_of
from ..port.chain import async_open_shutdowns
from ..shutdowns.record import ShutdownRecord
from .facts import display_facts


@dataclass
class _Subscription:
    """Sends the facts of the displays that its user may see, by device ID."""

    _hass: HomeAssistant
    _connection: ActiveConnection
    _id: int
    _sent: dict[str, dict[str, Any]] = field(default_factory=dict)
    _listeners: list[CALLBACK_TYPE] = field(default_factory=list)

    @callback
    def async_start(self) -> None:
        hass = self._hass
        self._listeners = [
            async_dispatcher_connect(hass, SIGNAL_UPDATED, self._async_send_loaded),
            async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._on_entry),
            # A notice can be confirmed while no poll gets an answer.
            hass.bus.async_listen(
                ir.EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED, self._on_issue
            ),
        ]
        self._async_send_all()

    @callback
    def async_stop(self) -> None:
        while self._listeners:
            self._listeners.pop()()

    @callback
    def _on_entry(self, change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN and change is ConfigEntryChange.UPDATED:
            self._async_send_port(entry)

    @callback
    def _on_issue(self, event: Event[ir.EventIssueRegistryUpdatedData]) -> None:
        if event.data["domain"] == DOMAIN and event.data["action"] == "remove":
            self._async_send_all()

    @callback
    def _async_send_all(self) -> None:
        for entry in self._hass.config_entries.async_entries(DOMAIN):
            self._async_send_port(entry)

    @callback
    def _async_send_port(self, entry: ConfigEntry) -> None:
        if entry.state is ConfigEntryState.LOADED:
            for coordinator in entry.runtime_data.coordinators.values():
                self._async_send_loaded(coordinator)
        elif entry.state.recoverable:
            self._hass.async_create_task(self._async_send_stored(entry))

    async def _async_send_stored(self, entry: ConfigEntry) -> None:
        async with async_open_shutdowns(self._hass, entry) as store:
            if entry.state is not ConfigEntryState.LOADED:
                for key, subentry in entry.subentries.items():
                    self._async_send(subentry, store.records.get(key, ShutdownRecord()))

    @callback
    def _async_send_loaded(self, coordinator: PioneerCoordinator) -> None:
        self._async_send(coordinator.subentry, coordinator.shutdowns, coordinator)

    @callback
    def _async_send(
        self,
        subentry: ConfigSubentry,
        record: ShutdownRecord,
        coordinator: PioneerCoordinator | None = None,
    ) -> None:
        device = device_of(self._hass, subentry)
        player = entity_id_of(self._hass, subentry, Platform.MEDIA_PLAYER)
        if not (self._listeners and device and player):
            return
        if not self._connection.user.permissions.check_entity(player, POLICY_READ):
            return
        facts = {"player": player, **display_facts(subentry, record, coordinator)}
        if facts != self._sent.get(device.id):
            self._sent[device.id] = facts
            self._connection.send_event(self._id, {device.id: facts})


@websocket_command({vol.Required("type"): f"{DOMAIN}/subscribe_displays"})
@callback
def subscribe_displays(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """Send each display's facts now, and whenever they change."""
    subscription = _Subscription(hass, connection, message["id"])
    connection.subscriptions[message["id"]] = subscription.async_stop
    connection.send_result(message["id"])
    subscription.async_start()
