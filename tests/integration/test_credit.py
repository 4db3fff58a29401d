"""The logbook names whoever asked for a change, and nobody for the remote control's."""

from asyncio import create_task, sleep

import pytest
from homeassistant.core import Context
from homeassistant.helpers import entity_registry as er


@pytest.fixture
async def call(user, hass, display):
    """Calls an action on a display that starts slowly, and returns its context."""
    display.turn_off()
    display.warm_up = 8
    await user.set_up()

    async def call(name, action, **data):
        context, data["entity_id"] = Context(), user.entity_id(name)
        domain = name.partition(".")[0]
        await hass.services.async_call(domain, action, data, True, context)
        return context

    return call


def credited(changes, entity_id, state):
    return next(
        each.context
        for each in changes
        if (each.entity_id, each.state) == (entity_id, state)
    )


@pytest.mark.parametrize("model", ["427CMX", "5020FD"])
async def test_each_caller_gets_their_own_change(user, call):
    changes = user.watch()
    on = await call("media_player", "turn_on")
    source = create_task(call("media_player", "select_source", source="Input 3"))
    volume = create_task(call("media_player", "volume_set", volume_level=0))
    size = await call("select.screen_size", "select_option", option="wide")
    for name, state, caller in (
        ("media_player", "on", on),
        ("sensor.power_state", "on", on),
        ("select.input", "input_3", await source),
        ("sensor.volume", "0", await volume),
        ("select.screen_size", "wide", size),
    ):
        assert credited(changes, user.entity_id(name), state) == caller, name
    player = next(it for it in changes if it.attributes.get("source") == "Input 3")
    assert player.context == await source


async def test_remote_control_is_credited_to_nobody(user, display, call):
    callers = [
        await call("media_player", "turn_on"),
        await call("select.input", "select_option", option="input_3"),
    ]
    await sleep(10)
    changes = user.watch()
    display.state.input = 2
    await sleep(6)
    assert credited(changes, user.entity_id("select.input"), "input_2") not in callers


async def test_new_entity_id_keeps_following(user, hass, display):
    await user.set_up()
    registry = er.async_get(hass)
    registry.async_update_entity(
        user.entity_id("select.input"), new_entity_id="select.a"
    )
    for number in (2, 1):
        display.state.input = number
        await sleep(6)
        assert hass.states.get("select.a").state == f"input_{number}"
