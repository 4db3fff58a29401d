"""`select_next` and its kin pass over what is hidden or refused."""

import asyncio

import pytest
from homeassistant.exceptions import HomeAssistantError

from simulator.pauses import Pause
from tests.helpers import commands, now


def without(inputs, reply="XXX"):
    return {f"{name}{n}": reply for n in inputs for name in ("IN", "INPS0")}


async def step(user, action, **data):
    await user.call("select.input", f"select_{action}", **data)
    return user.state("select.input")[-1]


@pytest.mark.parametrize("model", ["427CMX", "5000EX"])
@pytest.mark.parametrize("reply", ["XXX", "ERR"])
async def test_missing_inputs(user, display, reply):
    display.overrides = without("3456", reply)
    await user.set_up()
    await user.select("input", "input_1")
    assert [await step(user, "next") for _ in range(4)] == list("2121")
    assert [await step(user, "previous") for _ in range(2)] == list("21")
    assert await step(user, "last") == "2"
    assert await step(user, "next", cycle=False) == "2"


async def test_input_that_is_echoed_and_ignored(user, display):
    display.overrides = without("2", "ECHO")
    await user.set_up()
    assert await step(user, "next") == "3"


async def test_known_gaps_cost_no_time(user, display):
    display.overrides = without("345")
    await user.set_up()
    for _ in range(2):
        await step(user, "next")
    began = now()
    assert [await step(user, "next") for _ in range(2)] == list("21")
    assert now() - began < 1


async def test_a_pause_is_no_gap(user, display):
    display.pause = Pause("XXX", 8)
    await user.set_up()
    assert [await step(user, "next") for _ in range(2)] == list("23")


async def test_hidden_inputs_are_not_even_tried(user, wire):
    await user.set_up()
    await user.answer(
        await user.name_inputs(), hidden_inputs=["input_1", "input_3", "input_5"]
    )
    actions = ("next", "next", "next", "previous", "first", "last")
    assert [await step(user, each) for each in actions] == list("242424")
    assert commands(wire) == ["01IN2", "01IN4"] * 3


async def test_quick_presses_each_count_from_the_real_input(user, display):
    await user.set_up()
    display.state.input = 2
    await asyncio.gather(step(user, "next"), step(user, "next"))
    assert display.state.input == 4


async def test_all_refused_says_so(user, display):
    display.overrides = without("2345")
    await user.set_up()
    with pytest.raises(HomeAssistantError, match="refused IN2"):
        await step(user, "next")


async def test_sizes_refused_on_one_input_are_tried_on_the_next(user, display):
    display.overrides = {"SZM": "XXX"}
    await user.set_up()
    with pytest.raises(HomeAssistantError, match="refused"):
        await user.call("select.screen_size", "select_next")
    display.overrides = {}
    await user.select("input", "input_2")
    await user.call("select.screen_size", "select_next")
    assert user.state("select.screen_size") == "zoom"


async def test_input_that_has_worked_since_is_no_gap(user, display):
    display.overrides = without("2")
    await user.set_up()
    assert await step(user, "next") == "3"
    display.overrides = {}
    await user.select("input", "input_2")
    await user.select("input", "input_1")
    assert await step(user, "next") == "2"


@pytest.mark.parametrize("manner", ["deaf", "XXX", "old"])
async def test_four_quick_presses_on_a_display_that_pauses(user, display, manner):
    display.pause = Pause(manner, 10)
    await user.set_up()
    await asyncio.gather(*(step(user, "next") for _ in range(4)))
    assert display.state.input == 5
