"""The blueprint that turns displays on and off by a schedule."""

from asyncio import sleep

import pytest
from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_capture_events

from simulator import chain
from tests.helpers import commands, sent

SCHEDULE = "schedule.foyer"
SETTINGS = {"source": "input_3", "volume": 25, "lock": "buttons"}
SERVED = (True, 3, 10, 1)


@pytest.fixture
def schedule(user, hass):
    async def set_to(state):
        hass.states.async_set(SCHEDULE, state)
        await sleep(90)

    hass.states.async_set(SCHEDULE, "off")
    return set_to


@pytest.fixture
def automate(user, hass, schedule):
    async def use(**inputs):
        path = "pioneer_plasma/opening_hours.yaml"
        blueprint = {"path": path, "input": {"schedule": SCHEDULE, **inputs}}
        config = {"automation": {"use_blueprint": blueprint}}
        assert await async_setup_component(hass, "automation", config)
        await sleep(30)

    return use


@pytest.fixture
async def three(user, wire):
    wire.displays = chain(["427CMX"] * 3)
    for each in wire.displays:
        each.turn_off()
    await user.set_up()
    return wire.displays


def shown(display):
    state = display.state
    return state.on, state.input, state.volume, state.lock


async def test_only_the_chosen(user, wire, three, automate, schedule):
    await automate(displays=[user.device().id])
    await schedule("on")
    await schedule("unavailable")
    assert commands(wire) == ["01PON"]
    await schedule("off")
    assert (commands(wire), user.log()) == (["01PON", "01POF"], [])


async def test_every_generation(user, wire, automate, schedule):
    wire.displays = chain(["504CMX", "425CMX", "427CMX"])
    await user.set_up()
    await automate(**SETTINGS)
    await schedule("on")
    assert list(map(shown, wire.displays)) == [(True, 3, 21, 0), SERVED, SERVED]
    assert user.log() == []


@pytest.mark.parametrize(
    "fail",
    [
        lambda each: each.overrides.update(PON="XXX"),
        lambda each: each.overrides.update(IN="XXX", VOL="ERR"),
        lambda each: setattr(each, "mains", False),
        lambda each: setattr(each, "trips_on_start", "y_sus"),
    ],
)
async def test_one_failure_stops_no_other(three, automate, schedule, fail):
    await automate(**SETTINGS)
    fail(three[0])
    await schedule("on")
    assert list(map(shown, three[1:])) == [SERVED, SERVED]


@pytest.mark.parametrize("options", [{}, {"hold_after_fault": True}])
async def test_tripped_display(user, hass, wire, three, automate, schedule, options):
    hass.config_entries.async_update_entry(user.entry, options=options)
    await automate(**SETTINGS)
    kept_off = async_capture_events(hass, "pioneer_plasma_kept_off")
    three[0].trip("y_sus")
    await schedule("off")
    await schedule("on")
    assert (sorted(sent(wire, "PON")), user.log()) == (["02PON", "03PON"], [])
    player = user.entity_id("media_player")
    assert [each.data for each in kept_off] == [
        {"device_id": user.device().id, "entity_id": player, "cause": "y_sus"}
    ]
    await user.confirm_shutdown()
    await schedule("off")
    await schedule("on")
    assert shown(three[0]) == SERVED


@pytest.mark.parametrize("state", ["on", "off"])
@pytest.mark.parametrize("port_is_late", [False, True])
async def test_restart(
    user, hass, port, three, automate, schedule, state, port_is_late
):
    await hass.config_entries.async_unload(user.entry.entry_id)
    hass.set_state(CoreState.not_running)
    three[0].turn_on()
    await schedule(state)
    await automate(**SETTINGS)
    port.plugged_in = not port_is_late
    await user.reload()
    await hass.async_start()
    await sleep(30)
    port.plugged_in = True
    await sleep(90)
    expected = SERVED if state == "on" else (False, 1, 21, 0)
    assert list(map(shown, three)) == [expected] * 3


async def test_display_that_comes_back(wire, three, automate, schedule):
    await automate(**SETTINGS)
    three[0].mains = False
    await schedule("on")
    three[0].mains, three[1].state.input = True, 2
    await sleep(120)
    assert (shown(three[0]), three[1].state.input) == (SERVED, 2)


@pytest.mark.parametrize("model", ["5020FD"])
async def test_television_with_a_silent_standby(user, display, automate, schedule):
    display.silent_in_standby = True
    await user.set_up()
    await user.answer(await user.name_inputs(), input_3="Film")
    await automate(source="Film", volume=25, lock="buttons")
    await schedule("on")
    assert shown(display) == (True, 3, 15, 0)
    await schedule("off")
    assert not display.state.on
    display.turn_on()  # By its remote, after hours.
    await sleep(120)
    assert display.state.on


@pytest.mark.parametrize(("saving", "stays_on"), [(True, False), (False, True)])
async def test_picture_after_hours(user, display, automate, schedule, saving, stays_on):
    await user.set_up()
    await schedule("on")
    await automate()
    display.state.signal = "L"
    if saving:
        display.turn_off("W")
    await sleep(60)
    await schedule("off")
    display.state.signal = "N"
    display.turn_on()  # By its computer, or else by hand.
    await sleep(60)
    assert display.state.on == stays_on
