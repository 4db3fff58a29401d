"""The coordinator, which polls one display and hands its state to the entities."""

import asyncio
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import override

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import update_coordinator
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed
from homeassistant.util import dt as dt_util
from homeassistant.util.signal_type import SignalType

from .const import CONF_FOLLOW_REMOTE, DOMAIN, LOGGER
from .displays.credit import Credit
from .displays.input_names import InputNames
from .displays.subentries import display_name, identity_of, is_disabled, unique_id_of
from .notices.display_repairs import DisplayRepairs
from .pdp import Display, Link, Memory, PioneerError, Shutdown, Snapshot
from .pdp.errors import ClosedError, NoAnswerError, PortError, WrongDisplayError
from .shutdowns.announcer import ShutdownAnnouncer
from .shutdowns.hold import Hold
from .shutdowns.store import ShutdownStore
from .text.exceptions import action_error, translation
from .text.wording import input_text

SIGNAL_SHUTDOWN: SignalType[PioneerCoordinator, Shutdown] = SignalType(
    f"{DOMAIN}_shutdown"
)
# The old input and the new.
SIGNAL_INPUT: SignalType[PioneerCoordinator, tuple[str, str]] = SignalType(
    f"{DOMAIN}_input"
)
# Sent whenever the entities have been given a snapshot.
SIGNAL_SNAPSHOT: SignalType[PioneerCoordinator, Snapshot] = SignalType(
    f"{DOMAIN}_snapshot"
)
# Sent after every update, also a failed one, once the shutdown's notice is current.
SIGNAL_UPDATED: SignalType[PioneerCoordinator] = SignalType(f"{DOMAIN}_updated")
_OUTAGES = (NoAnswerError, PortError)
# This is logged as information, not as an error. Home Assistant 2026.10 lacks it.
_Unreachable: type[UpdateFailed] = getattr(
    update_coordinator, "UpdateFailedUnreachable", UpdateFailed
)


class PioneerCoordinator(DataUpdateCoordinator[Snapshot]):
    """Publishes one display's snapshots.

    It has no interval of its own. Home Assistant's timers fire in the same half second
    and restart at every write, so the port's poller calls each display in its turn.
    """

    config_entry: ConfigEntry

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        subentry: ConfigSubentry,
        link: Link,
        store: ShutdownStore,
        memory: Memory,
    ) -> None:
        super().__init__(hass, LOGGER, config_entry=entry, name=subentry.title)
        self.subentry = subentry
        self._link = link
        self.unique_id = unique_id_of(subentry)
        self._announcer = ShutdownAnnouncer(store, subentry.subentry_id)
        self.shutdowns = self._announcer.record
        self._hold = Hold(hass, entry, subentry, self.shutdowns)
        self._new_display = partial(
            Display,
            link,
            identity_of(subentry),
            now=dt_util.now,
            on_change=self._on_read_back,
            follow_remote=entry.options.get(CONF_FOLLOW_REMOTE, False),
            shutdowns=(self.shutdowns.memory, self._announcer.async_note),
        )
        self.display = self._new_display(memory=memory)
        self._name_inputs()
        self.data = replace(
            self.display.snapshot, unavailable=frozenset(self.display.family.sources)
        )
        self.credit = Credit(self.data)
        self._input: str | None = None
        self._was_available = False
        self._input_change = self.display.last_input_change
        self._has_answered = self._is_shown = self._was_asleep = False
        self._demands = self._demands_met = 0
        self._demand_lock = asyncio.Lock()
        self._repairs = DisplayRepairs(hass, subentry, self.shutdowns)
        self._registered = (self.data.model, self.data.firmware)
        self._register_device()

    def _name_inputs(self) -> None:
        keys = self.display.settings["input"]
        self.input_names = InputNames(
            self.subentry, keys, partial(input_text, self.hass)
        )

    def _register_device(self) -> None:
        identity = self.display.identity
        model, firmware = self._registered
        registry = dr.async_get(self.hass)
        device = registry.async_get_or_create(
            config_entry_id=self.config_entry.entry_id,
            config_subentry_id=self.subentry.subentry_id,
            identifiers={(DOMAIN, self.unique_id)},
            manufacturer="Pioneer",
            name=self.subentry.title,
            serial_number=identity.serial,
        )
        self.device_id = device.id
        # A display that is added again gets its old device back, with its name.
        self.name = display_name(self.hass, self.subentry)
        registry.async_update_device(
            device.id,
            model=identity.model or model or device.model,
            sw_version=firmware or device.sw_version,
        )

    @callback
    @override
    def async_update_listeners(self) -> None:
        """Update the entities, then send the signals, so automations see new states."""
        if self.input_names.names.keys() != self.display.settings["input"].keys():
            self._name_inputs()
        self.credit.note(self.data)
        super().async_update_listeners()
        self._signal_any_new_input()
        if self.last_update_success:
            async_dispatcher_send(self.hass, SIGNAL_SNAPSHOT, self, self.data)
        self._announcer.async_observe(
            self.data, running=self.display.running, silent=self.display.asleep
        )
        self._repairs.async_follow_notice()
        async_dispatcher_send(self.hass, SIGNAL_UPDATED, self)
        if self._announcer.is_due and self.last_update_success and self._has_answered:
            self._repairs.async_show()
            for each in self._announcer.async_announce():
                async_dispatcher_send(self.hass, SIGNAL_SHUTDOWN, self, each)

    def _signal_any_new_input(self) -> None:
        old = self._input
        self._input = new = self.data.input if self.last_update_success else None
        known, self._input_change = self._input_change, self.display.last_input_change
        change = self._input_change
        was_available, self._was_available = (
            self._was_available,
            self.last_update_success,
        )
        is_unseen = was_available and old in (None, new) and change is not known
        if is_unseen and change and change.new == new:
            # An action has read the input that was in use, and left it at once.
            old = change.old if isinstance(change.old, str) else None
        if old and new and old != new:
            async_dispatcher_send(self.hass, SIGNAL_INPUT, self, (old, new))

    @callback
    def async_update_names(self) -> None:
        """Apply a new name for the display, or new names for its inputs."""
        self._name_inputs()
        self._register_device()
        self._repairs.async_show()
        self.async_update_listeners()

    @property
    def disabled(self) -> bool:
        """Whether the user has disabled the display's device."""
        return is_disabled(self.hass, self.subentry)

    async def async_follow_disabling(self) -> None:
        """Close the display if the user has disabled it, and begin anew if enabled."""
        if self.disabled or self.display.closed:
            await self.display.close()
        if self.display.closed and not (self.disabled or self._link.closed):
            self.display = self._new_display(memory=self.display.memory)

    @property
    def answering(self) -> bool:
        """Whether the display has been polled, and answered the last time."""
        polled = self._is_shown and self.last_update_success
        return polled and not self.display.needs_follow_up

    async def async_poll(self) -> bool:
        """Poll the display, and return whether it answered.

        With polling switched off, only a display that is not answering is polled.
        It would otherwise stay unavailable, and its actions would be dropped.
        """
        if not (self.config_entry.pref_disable_polling and self.answering):
            await self.async_refresh()
        return self.answering

    async def async_read_now(self, fields: Collection[str]) -> None:
        """Poll for these fields at once. Entities that ask together share a poll."""
        self.display.demand(fields)
        self._demands += 1
        # A refresh that is cancelled, as with a stopped script, counts as an outage.
        await asyncio.shield(
            self.config_entry.async_create_background_task(
                self.hass, self._async_refresh_on_demand(self._demands), "read now"
            )
        )

    async def _async_refresh_on_demand(self, number: int) -> None:
        async with self._demand_lock:
            if self._demands_met < number:
                self._demands_met = self._demands
                await self.async_refresh()

    @override
    async def _async_update_data(self) -> Snapshot:
        # Each entity's context names the fields that it shows.
        fields = set().union(*self.async_contexts()) if self._has_answered else None
        identity = self.display.identity
        try:
            snapshot = await self.display.poll(fields)
        except ClosedError:
            return self.data
        except PioneerError as error:
            if isinstance(error, WrongDisplayError):
                self._repairs.async_note_wrong_display()
            # Home Assistant drops actions for an unavailable entity, and restarts every
            # `for:`. So the last state stands until the display is really gone.
            standing = self._is_shown and self.last_update_success
            if self.display.asleep or (self.display.available and standing):
                self._is_shown = True
                self._log_silence()
                return self.display.snapshot
            failure = _Unreachable if isinstance(error, _OUTAGES) else UpdateFailed
            raise failure(**translation(self.hass, error, self.name)) from error
        if not self._has_answered and not identity.as_documented:
            replies = self._link.quote_replies(identity.display_id, identity.serial)
            self._repairs.async_note_dialect(replies)
        self._has_answered = self._is_shown = True
        self._log_silence()
        self._repairs.async_note_right_display()
        if self._registered != (snapshot.model, snapshot.firmware):
            self._registered = (snapshot.model, snapshot.firmware)
            self._register_device()
        return snapshot

    def _log_silence(self) -> None:
        asleep = self.display.asleep and self.display.snapshot.on is not None
        if self._was_asleep != asleep:
            self._was_asleep = asleep
            news = (
                "is silent: in standby, or without mains" if asleep else "answers again"
            )
            LOGGER.info("%s %s", self.name, news)

    @callback
    def _on_read_back(self, snapshot: Snapshot) -> None:
        # Not async_set_updated_data: only a poll may end an outage, and log it.
        self.data = snapshot
        self.async_update_listeners()

    def invalid(self, key: str, /, **blanks: str) -> ServiceValidationError:
        """Return the translated error for a call that the caller has to correct."""
        return ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key=key,
            translation_placeholders={"name": self.name, **blanks},
        )

    @contextmanager
    def action(self, caller: Context | None) -> Iterator[Display]:
        """Yield the display for an action, and translate the errors that it raises.

        The block ends early, with no error, if the display is held against this caller.
        """
        try:
            with self._hold.applied_to(caller):
                yield self.display
        except PioneerError as error:
            raise action_error(self.hass, error, self.name) from error

    @override
    async def async_shutdown(self) -> None:
        """Stop the coordinator, and close its display."""
        await super().async_shutdown()
        self._repairs.async_stop()
        await self.display.close()
