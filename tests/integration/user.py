"""Home Assistant's public surface, as the tests use it."""

import asyncio
import logging
from contextlib import asynccontextmanager

from homeassistant.components import persistent_notification
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import Context, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component

DOMAIN = "pioneer_plasma"
FIRST_SERIAL = "GHMM004567UC"


class User:
    """Entities are named `platform.key`, of the display with the given serial."""

    def __init__(self, hass, port, caplog, user_id):
        self.hass = hass
        self.port = port
        self.entry = None
        # With None, calls come as from an automation.
        self.user_id = user_id
        self._caplog = caplog

    async def begin(self, device=None, **more):
        flows = self.hass.config_entries.flow
        form = await flows.async_init(DOMAIN, context={"source": "user"})
        return await self.answer(form, device=device or self.port.url, **more)

    def _flows(self, step):
        entries = self.hass.config_entries
        return (
            entries.subentries if isinstance(step["handler"], tuple) else entries.flow
        )

    async def answer(self, step, **fields):
        result = await self._flows(step).async_configure(step["flow_id"], fields)
        await self.hass.async_block_till_done()
        self.entry = result.get("result", self.entry)
        return result

    async def choose(self, menu, option):
        step = await self.answer(menu, next_step_id=option)
        while step["type"] == "progress":
            await asyncio.sleep(1)
            step = await self._flows(step).async_configure(step["flow_id"])
        await self.hass.async_block_till_done()
        self.entry = step.get("result", self.entry)
        return step

    async def set_up(self, device=None, **options):
        result = await self.begin(device)
        if result.get("step_id") == "television":
            result = await self.answer(result, **options)
        assert result["type"] == "create_entry", result
        self.forget()
        return self.entry

    def forget(self):
        self.port.wire.requests.clear()
        self._caplog.clear()

    def subentry(self, index=0):
        return list(self.entry.subentries.values())[index]

    async def add_display(self):
        return await self.hass.config_entries.subentries.async_init(
            (self.entry.entry_id, "display"), context={"source": "user"}
        )

    async def name_inputs(self, index=0):
        return await self.hass.config_entries.subentries.async_init(
            (self.entry.entry_id, "display"),
            context={
                "source": "reconfigure",
                "subentry_id": self.subentry(index).subentry_id,
            },
        )

    async def reconfigure(self, **fields):
        form = await self.hass.config_entries.flow.async_init(
            DOMAIN, context={"source": "reconfigure", "entry_id": self.entry.entry_id}
        )
        return await self.answer(form, **fields)

    def issues(self):
        """The placeholders of each repair issue, by its kind."""
        return {
            each.translation_key: each.translation_placeholders
            for each in ir.async_get(self.hass).issues.values()
        }

    async def open_repair(self, kind):
        """The first step of the one repair of this kind."""
        await async_setup_component(self.hass, "repairs", {})
        issues = ir.async_get(self.hass).issues
        (issue_id,) = (key for _, key in issues if key.startswith(kind))
        flows = repairs_flow_manager(self.hass)
        return await flows.async_init(DOMAIN, context={"issue_id": issue_id})

    async def go_on(self, step, **fields):
        """The next step of a repair."""
        flows = repairs_flow_manager(self.hass)
        return await flows.async_configure(step["flow_id"], fields)

    async def confirm_shutdown(self):
        step = await self.open_repair("shutdown")
        while step["type"] == "form":
            step = await self.go_on(step)
        assert step["type"] == "create_entry", step

    def device(self, serial=FIRST_SERIAL):
        registry = dr.async_get(self.hass)
        (device,) = registry.async_get_devices(identifiers={(DOMAIN, serial)})
        return device

    async def change_device(self, serial=FIRST_SERIAL, **changes):
        dr.async_get(self.hass).async_update_device(self.device(serial).id, **changes)
        await self.hass.async_block_till_done()

    async def reload(self):
        await self.hass.config_entries.async_reload(self.entry.entry_id)
        await self.hass.async_block_till_done()

    def entity_id(self, name, serial=FIRST_SERIAL):
        platform, _, key = name.partition(".")
        return er.async_get(self.hass).async_get_entity_id(
            platform, DOMAIN, f"{serial}_{key or platform}"
        )

    def state(self, name, serial=FIRST_SERIAL):
        return self.hass.states.get(self.entity_id(name, serial)).state

    def attributes(self, name, serial=FIRST_SERIAL):
        return self.hass.states.get(self.entity_id(name, serial)).attributes

    def states(self):
        return {each.entity_id: each.state for each in self.hass.states.async_all()}

    async def call(self, name, action, serial=FIRST_SERIAL, **data):
        data["entity_id"] = self.entity_id(name, serial)
        await self.hass.services.async_call(
            name.partition(".")[0],
            action,
            data,
            blocking=True,
            context=Context(user_id=self.user_id),
        )

    async def select(self, key, option, serial=FIRST_SERIAL):
        await self.call(f"select.{key}", "select_option", serial, option=option)

    async def player(self, action, serial=FIRST_SERIAL, **data):
        await self.call("media_player", action, serial, **data)

    async def ask(self, action, **data):
        data["entity_id"] = player = self.entity_id("media_player")
        response = await self.hass.services.async_call(
            DOMAIN,
            action,
            data,
            blocking=True,
            return_response=True,
            context=Context(user_id=self.user_id),
        )
        return response[player]

    def watch(self):
        """A list that fills with each new state."""
        changes = []

        @callback
        def record(event):
            if state := event.data["new_state"]:
                changes.append(state)

        self.hass.bus.async_listen(EVENT_STATE_CHANGED, record)
        return changes

    def log(self):
        """The integration's lines, and anyone's warnings, since `forget`."""
        return [
            each.getMessage()
            for each in self._caplog.records
            if each.levelno
            >= (logging.INFO if DOMAIN in each.name else logging.WARNING)
        ]


def history(changes, entity_id):
    return [each.state for each in changes if each.entity_id == entity_id]


@asynccontextmanager
async def away(user, display, how):
    """Inside, Home Assistant is down or the display out of reach."""
    if how == "outage":
        display.mains = False
        await asyncio.sleep(60)
    else:
        await user.hass.config_entries.async_unload(user.entry.entry_id)
    yield
    display.mains = True
    if how != "outage":
        await user.reload()
    await asyncio.sleep(20)


def notifications(hass):
    """A list that fills with the title and message of each new notification."""
    seen = []

    @callback
    def record(_, new):
        seen.extend((each["title"], each["message"]) for each in new.values())

    persistent_notification.async_register_callback(hass, record)
    return seen
