"""A running Home Assistant with simulated displays, and a page that shows it."""

import asyncio
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass

import pytest

from simulator import PtyPort, Wire, chain
from tests.helpers import writes
from tools.live import demo, home_assistant
from tools.live.client import Client

from .clicks import PHONE, key, log_in

OWN_DASHBOARD = "my-home"


@dataclass
class Home:
    page: object
    client: Client
    wires: list[Wire]
    entry_ids: list[str]

    @property
    def display(self):
        return self.wires[0].displays[0]

    def entity_id(self, start, end=""):
        ids = self.client.states
        return next(it for it in ids if it.startswith(start) and it.endswith(end))

    async def devices(self):
        found = await self.client.ask("config/device_registry/list")
        return [each["id"] for each in found if each["manufacturer"] == "Pioneer"]

    async def log_in(self, path=""):
        await self.page.goto(f"{self.client.url}/{path}")
        await log_in(self.page)

    async def open_dashboard(self):
        await demo.add_dashboard(self.client)
        await self.log_in()

    async def save_view(self, view):
        """Make this the only view of the user's own dashboard."""
        config = {"views": [view]}
        await self.client.ask(
            "lovelace/config/save", url_path=OWN_DASHBOARD, config=config
        )

    async def name_inputs(self, **answers):
        flows, entry_id = (
            "/api/config/config_entries/subentries/flow",
            self.entry_ids[0],
        )
        first, *_ = await self.client.ask(
            "config_entries/subentries/list", entry_id=entry_id
        )
        start = {"handler": [entry_id, "display"], "subentry_id": first["subentry_id"]}
        form = await self.client.http("POST", flows, start)
        await self.client.http("POST", f"{flows}/{form['flow_id']}", answers)

    async def change_entity(self, entity_id, **changes):
        await self.client.ask(
            "config/entity_registry/update", entity_id=entity_id, **changes
        )

    async def until_sent(self, command, times=1):
        for _ in range(600):
            if sum(writes(wire).count(command) for wire in self.wires) >= times:
                return
            await asyncio.sleep(0.05)
        pytest.fail(f"Not {command}, but {[writes(each) for each in self.wires]}")

    def forget(self):
        for wire in self.wires:
            wire.requests.clear()

    async def sends(self, name, command, within=None):
        self.forget()
        await key(within or self.page, name).first.click()
        await self.until_sent(command)


@asynccontextmanager
async def running(page, folder, *ports, paced=True, **differences):
    """Yield a Home with a port for each list of models. A logged warning fails it."""
    wires = [Wire(chain(each, **differences), paced=paced) for each in ports]
    failures = []
    page.on("pageerror", lambda error: failures.append(error.stack))
    async with AsyncExitStack() as stack:
        ptys = [PtyPort(wire) for wire in wires]
        for number, (wire, pty) in enumerate(zip(wires, ptys, strict=True)):
            if number:
                wire.displays[0].serial = f"GHMM00000{number}UC"
            await pty.start()
            stack.push_async_callback(pty.stop)
        client = await stack.enter_async_context(
            home_assistant.running(folder, demo.CONFIGURATION)
        )
        entry_ids = [await client.add_port(each.url) for each in ptys]
        await client.ask(
            "lovelace/dashboards/create", url_path=OWN_DASHBOARD, title="Home"
        )
        await page.set_viewport_size(PHONE)
        yield Home(page, client, wires, entry_ids)
    assert [each for each in client.log() if " INFO " not in each] == []
    assert [each for each in failures if each and "pioneer_plasma" in each] == []
