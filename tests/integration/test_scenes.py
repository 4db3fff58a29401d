"""After actions that overlap, in whatever order, the last word has won."""

import asyncio
from functools import partial
from itertools import permutations

import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.setup import async_setup_component

from simulator import chain
from simulator.pauses import Pause
from tests.helpers import commands, now


@pytest.fixture(autouse=True)
async def scenes(all_entities, user, hass):
    await async_setup_component(hass, "homeassistant", {})
    await async_setup_component(hass, "scene", {})


async def apply(user, states):
    entities = {user.entity_id(name): state for name, state in dict(states).items()}
    await user.hass.services.async_call(
        "scene", "apply", {"entities": entities}, blocking=True
    )


async def after(seconds, action):
    await asyncio.sleep(seconds)
    await action()


@pytest.mark.parametrize(
    "pause", [None, Pause("deaf", 9), Pause("XXX", 9), Pause("old", 9)]
)
@pytest.mark.parametrize(
    "states",
    list(
        permutations(
            {
                "select.screen_size": "zoom",
                "number.contrast": "90",
                "media_player": {"state": "on", "source": "Input 2"},
            }.items()
        )
    ),
)
async def test_from_standby(user, display, states, pause):
    display.turn_off()
    display.pause = pause
    await user.set_up()
    await apply(user, states)
    state = display.state
    assert (state.on, state.input, state.size) == (True, 2, 3)
    assert state.contrasts == [128, 90, 128, 128, 128]
    assert user.log() == []


@pytest.mark.parametrize("player_first", [True, False])
async def test_levels_go_to_the_players_source(user, wire, player_first):
    await user.set_up()
    states = [
        ("select.screen_size", "zoom"),
        ("number.sub_volume", "7"),
        ("media_player", {"state": "on", "source": "Input 2"}),
    ]
    await apply(user, states[::-1] if player_first else states)
    first, *others = commands(wire)
    assert (first, sorted(others)) == ("01IN2", ["01SVL007", "01SZMS03"])


async def test_restoring_standby(user, hass, display, wire):
    display.turn_off()
    await user.set_up()
    entities = [user.entity_id("media_player"), user.entity_id("select.input")]
    call = partial(hass.services.async_call, "scene", blocking=True)
    await call("create", {"scene_id": "before", "snapshot_entities": entities})
    await user.player("turn_on")
    await user.select("input", "input_2")
    await call("turn_on", {"entity_id": "scene.before"})
    assert commands(wire) == ["01PON", "01IN2", "01IN1", "01POF"]


@pytest.mark.parametrize("model", ["427CMX", "5000EX"])
@pytest.mark.parametrize("gap", [0, 0.02, 0.8])
async def test_source_ahead_of_turn_on(user, display, gap):
    display.turn_off()
    await user.set_up()
    await asyncio.gather(
        user.player("select_source", source="Input 2"),
        after(gap, partial(user.player, "turn_on")),
    )
    assert (display.state.on, display.state.input) == (True, 2)


@pytest.mark.parametrize("gap", [0, 0.2])
async def test_turn_off_ahead_of_a_setting(user, wire, gap):
    await user.set_up()
    await asyncio.gather(
        user.player("turn_off"), after(gap, partial(user.select, "input", "input_2"))
    )
    assert commands(wire) == ["01IN2", "01POF"]


@pytest.mark.parametrize("step", [1, -1])
async def test_settings_with_turn_off_in_standby_are_skipped(user, display, wire, step):
    display.turn_off()
    await user.set_up()
    await apply(user, [("select.input", "input_2"), ("media_player", "off")][::step])
    assert commands(wire) == []


async def test_setting_that_comes_too_late_for_turn_off_says_so(user, display):
    display.pause = Pause("deaf", 5)
    await user.set_up()
    turning_off = asyncio.create_task(user.player("turn_off"))
    with pytest.raises(ServiceValidationError, match="is off"):
        await after(0.5, partial(user.select, "input", "input_2"))
    await turning_off


async def test_settings_get_no_second_start_from_a_display_that_trips(
    user, display, wire
):
    display.turn_off()
    display.trips_on_start = "y_sus"
    await user.set_up()
    results = await asyncio.gather(
        user.select("input", "input_2"), user.player("turn_on"), return_exceptions=True
    )
    assert all(isinstance(each, HomeAssistantError) for each in results)
    assert [each.translation_key for each in results] == ["shut_down", "tripped"]
    assert commands(wire) == ["01PON"]


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    ("two_screen", "pinp", "expected"),
    [
        (0, "pinp_upper_left", ["01SZMS03", "01MSTS04", "01SSIS03"]),
        (4, "off", ["01SSIS03", "01MSTS00", "01SZMS03"]),
    ],
)
async def test_sub_input_with_two_screens_and_size_with_one(
    user, display, wire, step, two_screen, pinp, expected
):
    display.state.two_screen = two_screen
    await user.set_up()
    states = [
        ("select.sub_input", "input_3"),
        ("select.pinp", pinp),
        ("select.screen_size", "zoom"),
    ]
    await apply(user, states[::step])
    assert commands(wire) == expected


async def test_input_that_arrives_during_a_write(user, wire):
    await user.set_up()
    await asyncio.gather(
        user.select("screen_size", "zoom"),
        after(0.02, partial(user.select, "input", "input_2")),
    )
    assert commands(wire) == ["01SZMS03", "01IN2", "01SZMS03"]


@pytest.mark.parametrize("gap", [0, 0.05, 0.3])
async def test_contradictions_end_with_the_last_word(user, display, wire, gap):
    display.pause = Pause("deaf", 3)
    await user.set_up()
    contrast = partial(user.call, "number.contrast", "set_value")
    actions = [
        partial(user.select, "input", "input_2"),
        partial(contrast, value=10),
        partial(user.select, "input", "input_3"),
        partial(contrast, value=20),
    ]
    await asyncio.gather(*(after(n * gap, each) for n, each in enumerate(actions)))
    await asyncio.gather(user.player("turn_off"), user.player("turn_on"))
    assert display.state.contrasts == [128, 128, 20, 128, 128]
    assert commands(wire)[-2:] == ["01IN3", "01CNT020"]


async def test_lone_setting_is_sent_at_once(user, wire):
    await user.set_up()
    began = now()
    await user.select("screen_size", "zoom")
    sent_at, request = wire.requests[0]
    assert (request, sent_at) == ("01SZMS03", pytest.approx(began, abs=0.012))


@pytest.mark.parametrize(
    ("models", "latency"),
    [(["427CMX"] * 16, 0), (["427CMX", "425CMX"] * 20, 0), (["5020FD"], 1.2)],
    ids=["16", "40", "slow bridge"],
)
async def test_scene_that_takes_long_is_seen_through(user, hass, wire, models, latency):
    wire.displays = displays = chain(models, pause=Pause("deaf", 9))
    for each in displays:
        each.turn_off()
    await user.set_up()
    wire.latency = latency
    await asyncio.sleep(60)
    states = {
        "select.screen_size": "zoom",
        "switch.picture_mute": "on",
        "media_player": {"state": "on", "source": "Input 2"},
    }
    entities = {
        user.entity_id(name, each.serial): state
        for each in displays
        for name, state in states.items()
    }
    await hass.services.async_call(
        "scene", "apply", {"entities": entities}, blocking=True
    )
    assert {
        (each.state.input, each.state.size, each.state.picture_mute)
        for each in displays
    } == {(2, 3, True)}


@pytest.mark.parametrize("reply", ["XXX", "ERR", "ECHO"])
@pytest.mark.parametrize(
    "input_3",
    [
        ("select.input", "input_3"),
        ("media_player", {"state": "on", "source": "Input 3"}),
    ],
)
async def test_failed_input_leaves_the_old_ones_settings(user, display, input_3, reply):
    display.overrides = {"IN3": reply, "INPS03": reply}
    await user.set_up()
    states = [
        ("number.contrast", "30"),
        ("select.screen_size", "zoom"),
        ("select.lock_mode", "buttons"),
    ]
    with pytest.raises(HomeAssistantError, match="IN3"):
        await apply(user, [*states, input_3])
    await asyncio.sleep(30)
    state = display.state
    assert (state.contrasts, state.size, state.lock) == ([128] * 5, 2, 1)


async def test_next_input_goes_before_its_levels(user, wire):
    await user.set_up()
    await asyncio.gather(
        user.call("number.contrast", "set_value", value=90),
        user.call("select.input", "select_next"),
    )
    assert commands(wire) == ["01IN2", "01CNT090"]


@pytest.mark.parametrize("model", ["507XD", "FHD1", "5020FD"])
@pytest.mark.parametrize("silent", [False, True])
async def test_volume_after_a_restart_in_standby(user, display, silent):
    display.silent_in_standby = silent
    await user.set_up()
    await user.player("turn_off")
    await user.reload()
    await asyncio.sleep(60)
    await apply(user, {"media_player": {"state": "on", "volume_level": 0.5}})
    assert display.state.volume == 30


@pytest.mark.parametrize("step", [1, -1])
async def test_second_scene_on_the_heels_of_the_first(user, display, wire, step):
    display.pause = Pause("deaf", 3)
    await user.set_up()
    first = [("number.brightness", "20"), ("select.input", "input_2")]
    second = [("number.contrast", "30"), ("select.input", "input_3")]
    await asyncio.gather(
        apply(user, first), after(0.7, partial(apply, user, second[::step]))
    )
    assert commands(wire) == ["01IN2", "01IN3", "01CNT030", "01BRT020"]


async def test_setting_waits_for_no_turn_on_that_was_cancelled(user, display, wire):
    display.turn_off()
    await user.set_up()
    setting = asyncio.create_task(user.select("input", "input_2"))
    await asyncio.sleep(0.01)
    turning_on = asyncio.create_task(user.player("turn_on"))
    await asyncio.sleep(0.01)
    turning_on.cancel()
    with pytest.raises(ServiceValidationError, match="is off"):
        await setting
    assert len(wire.requests) < 5


async def scene_of_calls(user, order, number, size, volume):
    calls = {
        "on": partial(user.player, "turn_on"),
        "input": partial(user.select, "input", f"input_{number}"),
        "size": partial(user.select, "screen_size", size),
        "volume": partial(user.player, "volume_set", volume_level=volume / 42),
    }
    await asyncio.gather(*(calls[each]() for each in order))


@pytest.mark.parametrize("order", list(permutations(["on", "input", "size", "volume"])))
async def test_scene_just_after_turn_off_in_standby(user, display, wire, order):
    display.turn_off()
    await user.set_up()
    scene = partial(scene_of_calls, user, order, 2, "wide", 28)
    await asyncio.gather(user.player("turn_off"), after(0.07, scene))
    assert commands(wire) == ["01PON", "01IN2", "01VOL028", "01SZMS05"]


@pytest.mark.parametrize("order", [("input", "size"), ("size", "input")])
@pytest.mark.parametrize("gap", [0, 0.02, 0.1, 0.2])
async def test_same_size_for_a_second_input(user, display, order, gap):
    await user.set_up()
    await asyncio.gather(
        scene_of_calls(user, order, 1, "zoom", 0),
        after(gap, partial(scene_of_calls, user, order, 3, "zoom", 0)),
    )
    assert (display.state.input, display.state.size) == (3, 3)


async def test_calls_that_wait_for_each_other_stand_alone(user, display):
    await user.set_up()
    await user.select("input", "input_2")
    await user.select("screen_size", "wide")
    await user.select("input", "input_3")
    assert (display.state.size, display.sizes[2]) == (2, 5)


async def test_scene_with_volume_leaves_the_old_inputs_size(user, display):
    await user.set_up()
    player = {"state": "on", "source": "Input 2", "volume_level": 0.5}
    await apply(user, {"select.screen_size": "zoom", "media_player": player})
    assert (display.state.size, display.sizes) == (3, {1: 2})


@pytest.mark.parametrize("model", ["427CMX", "5020FD"])
async def test_turn_on_during_a_start_that_trips_sends_no_second_pon(
    user, hass, display, wire
):
    display.turn_off()
    await user.set_up()
    await user.player("turn_on")
    hass.loop.call_later(3, display.trip, "y_sus")
    results = await asyncio.gather(
        user.select("input", "input_2"),
        after(1, partial(user.player, "turn_on")),
        return_exceptions=True,
    )
    assert [each.translation_key for each in results] == ["shut_down", "tripped"]
    assert [each[2:] for each in commands(wire)] == ["PON"]


async def test_cancelled_setting_is_not_sent_again_after_a_pause(user, display):
    display.overrides["SZM"] = "XXX"
    await user.set_up()
    await user.select("input", "input_2")
    setting = asyncio.create_task(user.select("screen_size", "zoom"))
    await asyncio.sleep(0.5)
    setting.cancel()
    display.overrides.clear()
    await asyncio.sleep(30)
    assert display.state.size == 2


async def test_long_drag_of_the_contrast(user, display):
    await user.set_up()
    contrast = partial(user.call, "number.contrast", "set_value")
    await asyncio.gather(
        *(after(n / 30, partial(contrast, value=n)) for n in range(1, 151))
    )
    assert display.state.contrasts[0] == 150


async def test_cancelled_size_gives_way_to_the_one_before(user, display, wire):
    await user.set_up()
    zoom = asyncio.create_task(user.select("screen_size", "zoom"))
    await asyncio.sleep(0.02)
    wide = asyncio.create_task(user.select("screen_size", "wide"))
    wire.on_request = lambda text: text == "01SZMS05" and wide.cancel()
    await zoom
    assert (commands(wire), display.state.size) == (
        ["01SZMS03", "01SZMS05", "01SZMS03"],
        3,
    )


async def test_refused_input_fails_sizes_on_both_sides_of_a_press(user, display):
    display.overrides = {"IN3": "XXX", "INPS03": "XXX"}
    await user.set_up()
    await asyncio.gather(
        user.select("input", "input_3"),
        user.select("screen_size", "wide"),
        user.player("volume_up"),
        user.select("screen_size", "wide"),
        return_exceptions=True,
    )
    assert (display.state.size, display.state.volume) == (2, 22)


async def saved_scene(user, states):
    """Save a scene, and return a way to run it."""
    entities = {user.entity_id(name): state for name, state in states}
    call = partial(user.hass.services.async_call, "scene", blocking=True)
    await call("create", {"scene_id": "film", "entities": entities})
    return partial(call, "turn_on", {"entity_id": "scene.film"})


def at_the_set(display, **changes):
    for name, value in changes.items():
        with display.changing() as state:
            setattr(state, name, value)


@pytest.mark.parametrize("model", ["5020FD", "507XD"])
@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("turned_off", [True, False])
@pytest.mark.parametrize("by", ["source", "select"])
async def test_again_after_the_remote(user, display, step, turned_off, by):
    await user.set_up()
    player = {"state": "on", "volume_level": 14 / 60}
    states = [("select.screen_size", "zoom"), ("switch.picture_mute", "off")]
    if by == "source":
        states += [("media_player", player | {"source": "Input 3"})]
    else:
        states += [("select.input", "input_3"), ("media_player", player)]
    run = await saved_scene(user, states[::step])
    await run()
    at_the_set(display, size=5, input=1, volume=30, picture_mute=True)
    if turned_off:
        display.turn_off()
    await asyncio.sleep(60)
    await run()
    state = display.state
    assert (state.input, state.size, state.volume, state.picture_mute) == (3, 3, 14, 0)
    assert (display.sizes[1], user.state("select.screen_size")) == (2, "zoom")


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("on", [True, False])
async def test_level_that_the_old_input_has_too(user, display, step, on):
    display.state.contrasts[2], display.sizes[3], display.state.on = 200, 5, on
    await user.set_up()
    states = [
        ("number.contrast", "128"),
        ("select.screen_size", "full"),
        ("media_player", {"state": "on", "source": "Input 3"}),
    ]
    await apply(user, states[::step])
    assert (display.state.contrasts, display.state.size) == ([128] * 5, 2)


async def test_what_polls_vouch_for_is_not_sent_again(user, wire):
    await user.set_up()
    changes = user.watch()
    await apply(user, {"select.screen_size": "full", "select.lock_mode": "off"})
    assert (commands(wire), changes) == ([], [])


@pytest.mark.parametrize("model", ["5020FD"])
async def test_scene_that_leaves_a_set_in_standby_alone(user, display):
    await user.set_up()
    await user.player("turn_off")
    await apply(user, {"select.screen_size": "full"})
    await apply(user, {"select.screen_size": "full", "media_player": "off"})
    assert (display.state.on, user.state("select.screen_size")) == (False, "full")


@pytest.mark.parametrize("model", ["5020FD"])
async def test_value_returns_if_the_scene_has_none(user):
    await user.set_up()
    await apply(user, {"select.screen_size": "unknown"})
    await asyncio.sleep(3)
    assert user.state("select.screen_size") == "full"
