"""Temperatures that are still wrong after power-on are never published."""

import asyncio

import pytest

from .user import history

INSIDE, PANEL = "sensor.temperature_inside", "sensor.temperature_panel"


def shown(user, changes, name):
    states = history(changes, user.entity_id(name))
    return [each for each in states if each not in ("unknown", "unavailable")]


@pytest.mark.parametrize("turned_on_while_unloaded", [False, True])
async def test_over_reloads(user, hass, display, turned_on_while_unloaded):
    display.turn_off()
    # Wrong, and not to be told from a true value.
    display.patches = {"QST": (15, "012"), "QIP": (39, "+12.0")}
    await user.set_up()
    changes = user.watch()
    if turned_on_while_unloaded:
        await hass.config_entries.async_unload(user.entry.entry_id)
        await asyncio.sleep(3600)
        display.turn_on()
    else:
        await user.player("turn_on")
    for _ in range(3):
        await asyncio.sleep(50)
        await user.reload()
    display.patches = {}
    await asyncio.sleep(100)
    assert shown(user, changes, INSIDE) == ["45"]
    assert shown(user, changes, PANEL) == ["41.5"]


@pytest.mark.parametrize(
    ("model", "panel"), [("427CMX", 41.5), ("425CMX", 41.2), ("5000EX", 41.5)]
)
async def test_set_up_just_after_power_on(user, display, panel):
    display.turn_off()
    display.turn_on()
    await asyncio.sleep(20)
    changes = user.watch()
    await user.set_up()
    await asyncio.sleep(180)
    assert list(map(float, shown(user, changes, PANEL))) == [panel]


async def test_reload_of_a_warm_display_hides_nothing(user):
    await user.set_up()
    await user.reload()
    assert user.state(INSIDE) == "45"


async def test_freezing_air_is_shown(user, display):
    display.state.outside = 0
    await user.set_up()
    assert user.state("sensor.temperature_outside") == "0"


@pytest.mark.parametrize("data", [[1], "text", 7])
async def test_damaged_store(user, hass, hass_storage, data):
    await user.set_up()
    await hass.config_entries.async_unload(user.entry.entry_id)
    stored = hass_storage[f"pioneer_plasma.displays.{user.entry.entry_id}"]
    stored["data"] = {user.subentry().subentry_id: data} if data == "text" else data
    await user.reload()
    assert user.state(INSIDE) == "45"
