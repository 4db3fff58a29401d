"""The WebSocket commands that the cards use. tests/browser shows the cards."""

from asyncio import sleep
from itertools import count

import pytest
from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers.json import json_bytes
from homeassistant.setup import async_setup_component
from homeassistant.util.json import json_loads
from pytest_homeassistant_custom_component.common import MockUser

from tests.helpers import writes


class Page:
    """A WebSocket connection without the socket, so that the clock can be moved."""

    def __init__(self, hass, user):
        self.messages, self._ids = [], count(1)
        self._connection = websocket_api.ActiveConnection(
            websocket_api.http._WS_LOGGER, hass, self._receive, user, None, None
        )

    def _receive(self, message):
        text = json_bytes(message) if isinstance(message, dict) else message
        self.messages.append(json_loads(text))

    async def send(self, command, **fields):
        number = next(self._ids)
        self._connection.async_handle({"id": number, "type": command, **fields})
        await sleep(0.001)
        return number

    @property
    def events(self):
        return [each["event"] for each in self.messages if each["type"] == "event"]

    @property
    def facts(self):
        (facts,) = self.events[-1].values()
        return facts


@pytest.fixture
def open_page(user, hass):
    """Opens a page as someone who is no administrator."""

    async def open_(policy=True):
        await async_setup_component(hass, "websocket_api", {})
        guest = MockUser().add_to_hass(hass)
        guest.mock_policy({"entities": policy})
        page = Page(hass, guest)
        await page.send("pioneer_plasma/subscribe_displays")
        await hass.async_block_till_done()
        return page

    return open_


def notice(cause, advice, *, down=True):
    return {"cause": cause, "advice": advice, "down": down}


async def test_facts_come_once_until_they_change(user, open_page):
    await user.set_up()
    page = await open_page()
    await sleep(60)
    inputs = [
        {"key": f"input_{n}", "source": f"Input {n}", "name": None, "hidden": False}
        for n in range(1, 6)
    ]
    facts = {
        "player": "media_player.pdp_427cmx",
        "inputs": inputs,
        "max_volume": 42,
        "starting": False,
        "notice": None,
        "shutdowns": [],
    }
    assert page.events == [{user.device().id: facts}]
    await user.answer(
        await user.name_inputs(), input_1="Xbox", hidden_inputs=["input_2"]
    )
    assert page.facts["inputs"][:2] == [
        inputs[0] | {"source": "Xbox", "name": "Xbox"},
        inputs[1] | {"hidden": True},
    ]


@pytest.mark.parametrize("model", ["427CMX", "5020FD", "507XD"])
async def test_a_start_shows_until_the_display_answers(user, display, open_page):
    display.turn_off()
    await user.set_up()
    page = await open_page()
    await user.player("turn_on")
    await sleep(5)
    assert page.facts["starting"]
    await sleep(10)
    assert not page.facts["starting"]


@pytest.mark.parametrize("model", ["427CMX", "425CMX", "5020FD"])
async def test_notice_follows_the_repair(user, display, open_page):
    await user.set_up()
    page = await open_page()
    display.trip("overheating")
    await sleep(12)
    assert page.facts["notice"] == notice("overheating", "overheating")
    (shutdown,) = page.facts["shutdowns"]
    assert (shutdown["cause"], shutdown["hours"]) == ("overheating", 4321)
    display.turn_on()
    await sleep(30)
    assert page.facts["notice"] == notice("overheating", "overheating", down=False)
    display.trip("y_sus")
    await sleep(12)
    assert page.facts["notice"] == notice("y_sus", "again")
    await user.confirm_shutdown()
    await sleep(12)
    assert page.facts["notice"] == notice("y_sus", "again")
    display.turn_on()
    await sleep(30)
    assert (page.facts["notice"], len(page.facts["shutdowns"])) == (None, 2)


@pytest.mark.parametrize("unplugged", ["display", "adapter"])
async def test_warning_stays_while_unplugged(user, display, port, open_page, unplugged):
    await user.set_up()
    display.trip("y_sus")
    await sleep(12)
    display.mains = False
    if unplugged == "adapter":
        port.unplug()
    await user.reload()
    await sleep(60)
    assert user.state("media_player") == "unavailable"
    assert (user.entry.state is ConfigEntryState.LOADED) == (unplugged == "display")
    page = await open_page()
    assert page.facts["notice"] == notice("y_sus", "other")
    await user.confirm_shutdown()
    await user.hass.async_block_till_done()
    assert page.facts["notice"] is None


@pytest.mark.parametrize("model", ["427CMX", "425CMX"])
async def test_display_that_was_down_when_added(user, display, open_page):
    display.trip("scan")
    await user.set_up()
    await sleep(12)
    page = await open_page()
    assert page.facts["notice"] == notice("scan", "other")
    assert [each["cause"] for each in page.facts["shutdowns"]] == ["scan"]


async def test_user_without_access(user, wire, open_page):
    await user.set_up()
    page = await open_page(policy={"domains": {"light": True}})
    assert page.events == []
    await repeat(user, page)
    await sleep(1)
    assert (page.events[0]["error"]["message"], writes(wire)) == ("Unauthorized", [])


async def test_nothing_comes_after_unsubscribing(user, display, open_page):
    await user.set_up()
    page = await open_page()
    await page.send("unsubscribe_events", subscription=1)
    display.trip("y_sus")
    await sleep(12)
    assert len(page.events) == 1


async def repeat(user, page):
    return await page.send(
        "pioneer_plasma/repeat_press",
        action="media_player.volume_up",
        entity_id=user.entity_id("media_player"),
    )


@pytest.mark.parametrize("model", ["1140HD"])
@pytest.mark.parametrize(("let_go", "steps"), [(False, 2), (True, 1)])
async def test_repeat_on_a_slow_set(user, display, open_page, let_go, steps):
    await user.set_up()
    await sleep(90)
    page, before = await open_page(), display.state.volume
    await user.player("volume_up")
    number = await repeat(user, page)
    await sleep(1)
    if let_go:
        await page.send("unsubscribe_events", subscription=number)
    await sleep(30)
    assert display.state.volume - before == steps
    assert user.state("sensor.volume") == str(before + steps)
    assert ({"error": None} in page.events) == (not let_go)


async def test_repeat_that_fails(user, display, open_page):
    display.turn_off()
    await user.set_up()
    page = await open_page()
    await repeat(user, page)
    await sleep(5)
    assert page.events[-1]["error"]["translation_key"] == "display_off"
