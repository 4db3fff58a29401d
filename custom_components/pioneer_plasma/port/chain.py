"""A loaded entry: one port, and the displays on it."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from functools import partial

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigSubentry
from homeassistant.const import CONF_SCAN_INTERVAL
from homeassistant.core import HomeAssistant, callback

from ..const import DEFAULT_SCAN_INTERVAL
from ..coordinator import PioneerCoordinator
from ..displays.subentries import identity_of
from ..notices.hidden_messages import async_tell_of_hidden_messages
from ..notices.issues import async_withdraw_all
from ..notices.port_repairs import PortRepairs
from ..notices.shutdown_repair import async_show_repair
from ..pdp import Memory, Poller
from ..shutdowns.store import ShutdownStore
from .display_store import DisplayStore
from .port_watch import async_link_for

type PioneerConfigEntry = ConfigEntry[Chain]

# Set-up waits this long for first readings. A long chain finishes in the background.
FIRST_ROUND_WAIT = 10


@asynccontextmanager
async def async_open_shutdowns(
    hass: HomeAssistant, entry: PioneerConfigEntry
) -> AsyncIterator[ShutdownStore]:
    """Yield a port's stored shutdowns to change, whether or not the port is loaded."""
    async with entry.setup_lock:
        if entry.state is ConfigEntryState.LOADED:
            store = entry.runtime_data.shutdowns
        else:
            store = ShutdownStore(hass, entry.entry_id)
            await store.async_load()
        yield store
        await store.async_flush()


class Chain:
    """Keeps one coordinator for each subentry, while subentries come and go."""

    def __init__(self, hass: HomeAssistant, entry: PioneerConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self._settings = (entry.data, entry.options)
        self.link = async_link_for(hass, entry)
        self.coordinators: dict[str, PioneerCoordinator] = {}
        interval = entry.options.get(CONF_SCAN_INTERVAL, DEFAULT_SCAN_INTERVAL)
        self._poller = Poller(self.link, interval)
        self._repairs = PortRepairs(hass, entry)
        self.shutdowns = ShutdownStore(hass, entry.entry_id)
        self._store = DisplayStore(hass, entry.entry_id)
        self._polling: asyncio.Task[None] | None = None
        self._platforms: list[Callable[[PioneerCoordinator], None]] = []

    async def async_load_shutdowns(self) -> None:
        """Load the stored shutdowns and show their repairs, without the port."""
        await self.shutdowns.async_load()
        self._forget_deleted_displays()
        for key, record in self.shutdowns.records.items():
            async_show_repair(self._hass, self._entry.subentries[key], record)

    async def async_start(self) -> None:
        """Begin to poll, and give the first readings a moment to arrive."""
        memories = await self._store.async_load()
        for key, subentry in self._entry.subentries.items():
            self._add(subentry, memories.get(key, Memory()))
        first_round_done = asyncio.Event()
        self._polling = self._entry.async_create_background_task(
            self._hass, self._poll(first_round_done), "poll"
        )
        with suppress(TimeoutError):
            async with asyncio.timeout(FIRST_ROUND_WAIT):
                await first_round_done.wait()

    def _forget_deleted_displays(self) -> None:
        gone = self.shutdowns.async_keep_only(self._entry.subentries)
        async_withdraw_all(self._hass, gone)

    @callback
    def async_begin_announcing(self, _: HomeAssistant) -> None:
        """Fire the waiting shutdown events, now that automations are ready."""
        self.shutdowns.announcing = True
        for coordinator in self.coordinators.values():
            coordinator.async_update_listeners()

    async def _poll(self, first_round_done: asyncio.Event) -> None:
        await self._poller.first_round()
        first_round_done.set()
        await self._poller.run()

    async def _async_poll(self, coordinator: PioneerCoordinator) -> bool:
        if coordinator.disabled:
            return False
        answered = await coordinator.async_poll()
        self._repairs.async_update(self.link)
        return answered

    async def async_stop(self, *_: object) -> None:
        """Stop polling, and free the port."""
        if self._polling:
            self._polling.cancel()
        self._repairs.async_stop()
        await asyncio.gather(*(it.display.close() for it in self.coordinators.values()))
        await self.link.close()
        if self._polling:
            await self.async_remember()
        await self.shutdowns.async_flush()

    async def async_remember(self) -> None:
        """Save the state that the next set-up cannot read from the displays."""
        await self._store.async_save(
            {key: each.display.memory for key, each in self.coordinators.items()}
        )

    @callback
    def async_add_platform(self, add: Callable[[PioneerCoordinator], None]) -> None:
        """Have a platform add its entities for each display, now and in future."""
        self._platforms.append(add)
        for coordinator in self.coordinators.values():
            add(coordinator)

    def _add(self, subentry: ConfigSubentry, memory: Memory) -> PioneerCoordinator:
        coordinator = PioneerCoordinator(
            self._hass, self._entry, subentry, self.link, self.shutdowns, memory
        )
        self.coordinators[subentry.subentry_id] = coordinator
        self._poller.add(
            subentry.subentry_id,
            partial(self._async_poll, coordinator),
            lambda: coordinator.display.needs_follow_up and not coordinator.disabled,
        )
        for add_entities in self._platforms:
            add_entities(coordinator)
        return coordinator

    async def async_device_changed(self, subentry_id: str) -> None:
        """Update a display that the user has renamed, disabled or enabled."""
        if coordinator := self.coordinators.get(subentry_id):
            coordinator.async_update_names()
            await coordinator.async_follow_disabling()

    async def async_entry_changed(
        self, hass: HomeAssistant, entry: PioneerConfigEntry
    ) -> None:
        """Apply changes to the entry and its subentries.

        Displays are added and removed without a reload, which would leave a gap in
        every entity's history.
        """
        kept = [
            each for key, each in self.coordinators.items() if key in entry.subentries
        ]
        moved = any(
            identity_of(each.subentry) != each.display.identity for each in kept
        )
        if moved or (entry.data, entry.options) != self._settings:
            hass.config_entries.async_schedule_reload(entry.entry_id)
            return
        for coordinator in kept:
            coordinator.async_update_names()
        removed = []
        for key in self.coordinators.keys() - entry.subentries.keys():
            self._poller.remove(key)
            removed.append(self.coordinators.pop(key))
        self._forget_deleted_displays()
        added = [
            self._add(subentry, Memory())
            for key, subentry in entry.subentries.items()
            if key not in self.coordinators
        ]
        for coordinator in removed:
            await coordinator.async_shutdown()
            if coordinator.display.memory.messages_left_hidden:
                await async_tell_of_hidden_messages(hass, coordinator.name)
        for coordinator in added:
            await self._async_poll(coordinator)
