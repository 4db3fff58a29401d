"""Displays that behave otherwise than the library had to guess.

The library's test of this name has every model with every guess, and is much quicker.
"""

from asyncio import sleep
from contextlib import suppress
from itertools import cycle

import pytest
from homeassistant.exceptions import HomeAssistantError

from simulator.guesses import WrongGuesses
from simulator.pauses import Pause
from tests.helpers import commands
from tests.library.test_wrong_guesses import WRONG_GUESSES

from .user import away

# With these, a display that is off does not show why.
HIDDEN_LOGS = {
    "logs late": WrongGuesses(logs_late=True),
    "no logs in standby": WrongGuesses(no_logs_in_standby=True),
}
MODELS = ["427CMX", "5000EX", "507XD", "5020FD"]
WITH_LOGS = pytest.mark.parametrize("model", MODELS)
EACH_GUESS_ONCE = pytest.mark.parametrize(
    ("wrong_guesses", "model"),
    list(zip(WRONG_GUESSES.values(), cycle(MODELS), strict=False)),
    ids=WRONG_GUESSES,
)
CAUSES = ["y_sus", "y_sus", "fan_stopped", "overheating", "fan_stopped"]


def guesses(table):
    return pytest.mark.parametrize("wrong_guesses", table.values(), ids=table)


def health(user):
    names = ("sensor.power_state", "binary_sensor.fault", "sensor.fault_cause")
    return tuple(map(user.state, names))


ON, STANDBY = ("on", "off", "none"), ("standby", "off", "none")
UNKNOWN = ("unknown",) * 3


async def run(display, minutes=3):
    display.turn_on()
    await sleep(40)
    display.state.minutes += minutes


@EACH_GUESS_ONCE
@pytest.mark.parametrize("how", ["outage", "restart"])
async def test_trips_and_evenings(user, display, events, wrong_guesses, how):
    display.wrong_guesses = wrong_guesses
    await user.set_up()
    for cause in CAUSES:
        await run(display)
        display.trip(cause)
        await sleep(12)
        assert health(user) == ("fault", "on", cause)
        async with away(user, display, how):
            pass
        assert health(user) == ("fault", "on", cause)
        await run(display, minutes=0)
        assert health(user) == ON
        display.turn_off()
        await sleep(40)
        assert health(user) == STANDBY
        async with away(user, display, how):
            pass
        assert health(user) == STANDBY
    assert events() == CAUSES


@WITH_LOGS
@guesses(HIDDEN_LOGS)
async def test_logs_that_show_only_later(user, display, events, wrong_guesses):
    display.wrong_guesses = wrong_guesses
    await user.set_up()
    for cause in CAUSES:
        await run(display)
        display.trip(cause)
        await sleep(40)
        if cause != "fan_stopped":
            assert health(user) in (("fault", "on", cause), UNKNOWN)
    await run(display)
    named = [{each, "unidentified"} for each in CAUSES]
    assert all(each in ok for each, ok in zip(events(), named, strict=True))
    assert health(user) == ON


@EACH_GUESS_ONCE
@pytest.mark.parametrize("cause", ["overheating", "y_sus", "fan_stopped"])
@pytest.mark.parametrize("ran_since", [False, True])
async def test_unseen_trip(user, display, events, wrong_guesses, cause, ran_since):
    display.wrong_guesses = wrong_guesses
    await user.set_up()
    async with away(user, display, "restart"):
        display.trip(cause)
        if ran_since:
            await run(display)
            display.turn_off()
    await sleep(100)
    right = (STANDBY, UNKNOWN) if ran_since else (("fault", "on", cause),)
    assert health(user) in right
    assert events() == [cause]


@EACH_GUESS_ONCE
@pytest.mark.parametrize("cause", ["y_sus", "fan_stopped"])
@pytest.mark.parametrize("echo", [True, False])
async def test_trip_at_each_start(
    user, display, wire, events, wrong_guesses, cause, echo
):
    display.wrong_guesses, display.trips_on_start = wrong_guesses, cause
    display.turn_off()
    await user.set_up()
    for _ in range(2):
        if not echo:
            wire.plan("lost_reply", "PON")
        with suppress(HomeAssistantError):
            await user.player("turn_on")
        await sleep(60)
        assert health(user) == ("fault", "on", cause)
    assert (len(commands(wire)), events()) == (2, [cause] * 2)


@pytest.mark.parametrize("model", ["425CMX", "504CMX", "427CMX", "5000EX", "5020FD"])
async def test_code_from_before_set_up(user, display, events):
    display.wrong_guesses.keeps_fault_code = True
    display.trip("y_sus")
    await run(display)
    display.turn_off()
    await user.set_up()
    assert health(user) == STANDBY
    await run(display)
    assert (health(user), events()) == (ON, [])


@WITH_LOGS
async def test_erased_logs_are_no_news(user, display, events):
    state = display.state
    state.main_board_log, state.shutdown_log = [("A0", 9, 0)], [("41", 8, 0)]
    await user.set_up()
    # The boards' meters do not tell which of the two was later.
    assert user.state("sensor.last_fault") == "unknown"
    async with away(user, display, "restart"):
        state.main_board_log = state.shutdown_log = []
        display.turn_off()
    assert (health(user), events()) == (STANDBY, [])


@pytest.mark.parametrize("model", ["425CMX", "427CMX", "5020FD"])
async def test_unsettled_thermometers_that_are_not_at_zero(user, display):
    display.wrong_guesses.unsettled_degrees = 99
    display.turn_off()
    await user.set_up()
    changes = user.watch()
    await user.player("turn_on")
    await sleep(400)
    shown = {each.state for each in changes if "temperature" in each.entity_id}
    assert shown
    assert max(map(float, shown)) < 50


@pytest.mark.parametrize("model", ["425CMX"])
async def test_swapped_thermometers_raise_no_alarm(user, display):
    display.wrong_guesses.panel_temperature_first = True
    await user.set_up()
    assert (health(user), user.state("sensor.temperature_inside")) == (ON, "45")


@pytest.mark.parametrize("model", ["5000EX"])
async def test_picture_values_in_standby(user, display, events):
    """It shows as on, but can be turned on, and its trips are seen."""
    display.wrong_guesses.picture_values_in_standby = True
    display.turn_off()
    await user.set_up()
    await user.player("turn_on")
    assert display.state.on
    await sleep(40)
    display.trip("y_sus")
    await sleep(40)
    assert (health(user), events()) == (("fault", "on", "y_sus"), ["y_sus"])


@WITH_LOGS
@pytest.mark.parametrize("manner", ["deaf", "XXX", "old"])
async def test_longer_pause(user, display, wire, events, manner):
    display.pause, display.trips_on_start = Pause(manner, 18), None
    display.turn_off()
    await user.set_up()
    with suppress(HomeAssistantError):
        await user.player("turn_on")
    await sleep(60)
    with display.changing():
        display.trip("y_sus")
    await sleep(90)
    assert (health(user), events()) == (("fault", "on", "y_sus"), ["y_sus"])
    assert [each[2:] for each in commands(wire)].count("PON") == 1
