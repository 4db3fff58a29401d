"""`homeassistant.update_entity` reads what is behind the entity, every time."""

import asyncio

import pytest
from homeassistant.setup import async_setup_component

from tests.helpers import sent


@pytest.fixture
async def update(all_entities, user, hass):
    await async_setup_component(hass, "homeassistant", {})
    await user.set_up()

    async def update(*names):
        entity_ids = [user.entity_id(name) for name in names] or list(user.states())
        await hass.services.async_call(
            "homeassistant", "update_entity", {"entity_id": entity_ids}, blocking=True
        )

    return update


@pytest.mark.parametrize(
    ("name", "field", "values", "states"),
    [
        ("sensor.power_on_count", "power_ons", (7, 8), ("7", "8")),
        ("number.contrast", "contrasts", ([1] * 5, [2] * 5), ("1", "2")),
        ("binary_sensor.still_picture", "still_picture", (True, False), ("on", "off")),
        ("sensor.vertical_frequency", "frequency", (5000, 7000), ("50.0", "70.0")),
        ("select.input", "input", (2, 3), ("input_2", "input_3")),
    ],
)
async def test_twice_in_a_row(user, display, update, name, field, values, states):
    for value, state in zip(values, states, strict=True):
        setattr(display.state, field, value)
        await update(name)
        assert user.state(name) == state


async def test_query_that_was_given_up(user, display, update):
    display.overrides = {"QCI": "ERR"}
    await asyncio.sleep(120)
    assert user.state("sensor.clock_drift") == "unavailable"
    display.overrides = {}
    await update("sensor.clock_drift")
    assert user.state("sensor.clock_drift") == "0"


async def test_all_at_once_share_their_polls(wire, update):
    await update()
    assert len(sent(wire, "QST")) <= 2


async def test_in_standby(user, display, update):
    await user.player("turn_off")
    display.state.power_ons = 9
    await update("sensor.power_on_count", "number.contrast", "sensor.clock")
    assert user.state("sensor.power_on_count") == "9"
    assert user.log() == []


async def test_stopped_script_is_no_outage(user, hass, update):
    hass.config_entries.async_update_entry(user.entry, pref_disable_polling=True)
    await user.reload()
    changes = user.watch()
    updating = asyncio.create_task(update("select.input"))
    await asyncio.sleep(0.02)
    assert updating.cancel()
    await user.select("input", "input_2")
    await asyncio.sleep(30)
    assert "unavailable" not in {each.state for each in changes}
    assert (user.state("select.input"), user.log()) == ("input_2", [])
