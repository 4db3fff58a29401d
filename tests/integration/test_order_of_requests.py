"""Nothing is sent late or out of order, and least of all PON."""

from asyncio import create_task, gather, sleep
from functools import partial

import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from simulator.pauses import Pause
from tests.helpers import commands, now, writes


async def after(seconds, action):
    await sleep(seconds)
    await action()


def keys(results):
    return [each and each.translation_key for each in results]


@pytest.mark.parametrize("model", ["427CMX", "504CMX", "5020FD", "5000EX"])
@pytest.mark.parametrize("cause", ["y_sus", "fan_stopped"])
async def test_turn_on_that_is_older_than_a_trip(user, hass, display, wire, cause):
    await user.set_up()
    wire.stall(4)
    hass.loop.call_later(3, display.trip, cause)
    results = await gather(
        user.select("input", "input_2"),
        after(1, partial(user.player, "turn_on")),
        return_exceptions=True,
    )
    assert keys(results) == ["shut_down", "tripped"]
    assert "PON" not in writes(wire)
    await user.player("turn_on")
    assert display.state.on


async def test_trip_while_the_link_holds_the_status_up(user, hass, display, wire):
    await user.set_up()
    wire.stall(0.4)
    hass.loop.call_later(0.3, display.trip, "y_sus")
    with pytest.raises(HomeAssistantError, match="shut down on a fault"):
        await user.player("turn_on")
    assert commands(wire) == []


@pytest.mark.parametrize("model", ["1140HD"])
async def test_trip_while_pon_waits_for_a_slow_set(user, hass, display, wire):
    await user.set_up()
    await sleep(120)
    await user.player("media_next_track")
    hass.loop.call_later(1, display.trip, "y_sus")
    with pytest.raises(HomeAssistantError, match="shut down on a fault"):
        await user.player("turn_on")
    assert "PON" not in writes(wire)


@pytest.mark.parametrize("model", ["5020FD"])
async def test_turn_on_before_a_silence_that_may_hide_a_trip(user, hass, display, wire):
    display.silent_in_standby, display.pause = True, Pause("old", 9)
    await user.set_up()
    hass.loop.call_later(7, display.trip, "y_sus")
    results = await gather(
        user.select("input", "input_2"),
        after(0.5, partial(user.player, "turn_on")),
        return_exceptions=True,
    )
    assert keys(results)[1] in ("stopped", "no_answer")
    assert "PON" not in writes(wire)


async def test_turn_off_in_power_management(user, display, wire):
    display.takes_off_while_saving = True
    display.turn_off("W")
    await user.set_up()
    await user.player("turn_off")
    assert (commands(wire), user.state("sensor.power_state")) == (["01POF"], "standby")


@pytest.mark.parametrize(
    ("reply", "error"), [("XXX", "refused"), ("ECHO", "ignored"), (None, "no_answer")]
)
async def test_power_management_that_will_not_end(user, display, reply, error):
    display.overrides["POF"] = reply
    display.turn_off("W")
    await user.set_up()
    assert keys(await gather(user.player("turn_off"), return_exceptions=True)) == [
        error
    ]
    assert user.state("sensor.power_state") == "power_management"


@pytest.mark.parametrize("model", ["1140HD"])
@pytest.mark.parametrize("follow_remote", [False, True])
@pytest.mark.parametrize("later", ["volume_up", "volume_set", "turn_off"])
async def test_nothing_later_goes_before_an_off(
    user, display, wire, follow_remote, later
):
    await user.set_up(follow_remote=follow_remote)
    await sleep(120)
    user.forget()
    data = {"volume_level": 0.5} if later == "volume_set" else {}
    results = await gather(
        user.player("volume_up"),
        user.player("turn_off"),
        *(after(2 * n, partial(user.player, later, **data)) for n in range(1, 10)),
        return_exceptions=True,
    )
    assert (results[:2], writes(wire)[:2]) == ([None, None], ["VOLUP1", "POF"])
    assert (display.state.on, display.state.volume) == (False, 22)


@pytest.mark.parametrize("model", ["1140HD"])
async def test_off_outlasts_a_flood_before_it(user, display):
    await user.set_up()
    await sleep(120)
    flood = [user.player("media_next_track") for _ in range(100)]
    results = await gather(*flood, user.player("turn_off"), return_exceptions=True)
    assert (results[-1], display.state.on) == (None, False)


@pytest.mark.parametrize("model", ["5020FD", "5000EX"])
@pytest.mark.parametrize("seconds", [0, 5, 12, 30])
async def test_setting_in_silent_standby_fails_as_in_any(user, display, seconds):
    display.silent_in_standby = True
    await user.set_up()
    await user.player("turn_off")
    await sleep(seconds)
    began = now()
    with pytest.raises(ServiceValidationError, match="is off"):
        await user.select("screen_size", "zoom")
    assert now() - began < 2.2
    display.turn_on()
    await sleep(30)
    assert display.state.size == 2


@pytest.mark.parametrize("on", [True, False])
@pytest.mark.parametrize("gap", [0.07, 0.24, 0.27, 0.3])
async def test_scene_between_two_offs_is_no_error(user, display, on, gap):
    display.state.on = on
    await user.set_up()
    scene = (
        partial(user.player, "turn_on"),
        partial(user.select, "input", "input_2"),
        partial(user.select, "screen_size", "zoom"),
    )
    first = create_task(user.player("turn_off"))
    await gather(
        *(after(gap, each) for each in scene),
        after(gap + 0.02, partial(user.player, "turn_off")),
        first,
    )
    assert not display.state.on
