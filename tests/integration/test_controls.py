"""Writes, and their read-back."""

from asyncio import create_task, gather, sleep
from itertools import product

import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from tests.helpers import commands, now, sent

from .user import history


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("input", {"input_2": "IN2", "input_5": "IN5", "input_1": "IN1"}),
        ("sub_input", {"input_4": "SSIS04"}),
        (
            "screen_size",
            {
                "dot_by_dot": "SZMS00",
                "4_3": "SZMS01",
                "full": "SZMS02",
                "zoom": "SZMS03",
                "wide": "SZMS05",
                "14_9": "SZMS06",
                "underscan": "SZMS09",
                "2_35_1": "SZMS10",
            },
        ),
        (
            "pinp",
            {
                "side_by_side_1": "MSTS01",
                "pinp_lower_right": "MSTS02",
                "pinp_upper_right": "MSTS03",
                "pinp_upper_left": "MSTS04",
                "pinp_lower_left": "MSTS05",
                "side_by_side_2_left": "MSTS06",
                "side_by_side_2_right": "MSTS09",
                "side_by_side_3": "MSTS10",
                "side_by_side_4_left": "MSTS11",
                "side_by_side_4_right": "MSTS12",
                "off": "MSTS00",
            },
        ),
        (
            "lock_mode",
            {
                "buttons": "FCLS01",
                "remote": "FCLS02",
                "buttons_and_remote": "FCLS03",
                "memory": "FCLS04",
                "off": "FCLS00",
            },
        ),
    ],
)
async def test_select(user, wire, key, expected):
    await user.set_up()
    for option, command in expected.items():
        user.forget()
        await user.select(key, option)
        assert sent(wire) == [f"01{command}", "01QST"]
        assert user.state(f"select.{key}") == option


@pytest.mark.parametrize("reply", ["ERR", "XXX", "ECHO", None])
async def test_second_spelling_is_tried_and_remembered(user, display, wire, reply):
    display.overrides = {"IN2": reply, "IN3": reply, "MSTS00": reply}
    await user.set_up()
    await user.select("input", "input_2")
    assert list(dict.fromkeys(commands(wire))) == ["01IN2", "01INPS02"]
    await user.select("pinp", "side_by_side_1")
    await user.select("pinp", "off")
    assert commands(wire)[-1] == "01MSCS00"
    user.forget()
    await user.select("input", "input_3")
    assert commands(wire) == ["01INPS03"]
    assert (user.state("select.input"), user.state("select.pinp")) == ("input_3", "off")


@pytest.mark.parametrize(
    ("reply", "key", "words"),
    [
        ("ERR", "unknown_command", "SZMS03 is not supported by PDP-427CMX"),
        ("XXX", "refused", "PDP-427CMX refused SZMS03"),
        ("ECHO", "ignored", "accepted SZMS03 but ignored it"),
        (None, "no_answer", "No answer from PDP-427CMX"),
    ],
)
async def test_failure_says_why(user, display, reply, key, words):
    display.overrides["SZM"] = reply
    await user.set_up()
    with pytest.raises(HomeAssistantError, match=words) as caught:
        await user.select("screen_size", "zoom")
    assert caught.value.translation_key == key
    assert user.state("select.screen_size") == "full"


async def test_display_that_is_slow_to_change(user, hass, display, wire):
    display.overrides["IN"] = "ECHO"
    await user.set_up()
    hass.loop.call_later(1, setattr, display.state, "input", 2)
    await user.select("input", "input_2")
    assert commands(wire) == ["01IN2"]


@pytest.mark.parametrize("seen_yet", [True, False])
@pytest.mark.parametrize(
    ("name", "action", "data"),
    [
        ("select.input", "select_option", {"option": "input_2"}),
        ("media_player", "volume_set", {"volume_level": 0.1}),
    ],
)
async def test_change_in_standby_says_so(user, display, seen_yet, name, action, data):
    await user.set_up()
    display.turn_off()
    await sleep(6 * seen_yet)
    with pytest.raises(ServiceValidationError, match="in standby"):
        await user.call(name, action, **data)
    assert (user.state("media_player"), user.state("select.input")) == (
        "off",
        "input_1",
    )


@pytest.mark.parametrize(("remote_input", "before"), [(4, "input_1"), (3, "input_3")])
async def test_remote_between_write_and_read_back_wins(
    user, display, wire, remote_input, before
):
    await user.set_up()
    await user.select("input", before)
    user.forget()
    wire.on_request = lambda text: (
        text == "01QST" and setattr(display.state, "input", remote_input)
    )
    with pytest.raises(HomeAssistantError):
        await user.select("input", "input_2")
    assert user.state("select.input") == f"input_{remote_input}"
    assert commands(wire) == ["01IN2"]


async def test_volume_steps_one_at_a_time_and_stops_at_the_ends(user, display, wire):
    await user.set_up()
    display.state.volume = 40
    for expected in ("41", "42", "42"):
        await user.player("volume_up")
        assert user.state("sensor.volume") == expected
    display.state.volume = 1
    for _ in range(2):
        await user.player("volume_down")
        assert user.state("sensor.volume") == "0"
    assert commands(wire) == ["01VOLUP1", "01VOLUP1", "01VOLDW1"]


@pytest.mark.parametrize(
    "fault", ["lost_reply", "lost_request", "corrupt_byte", "late"]
)
async def test_step_and_swap_never_act_twice(user, display, wire, fault):
    display.state.two_screen = 2
    await user.set_up()
    wire.plan(fault, "VOLUP1")
    await user.player("volume_up")
    wire.plan(fault, "MSTS08")
    await user.call("button.swap_screens", "press")
    assert (display.state.volume, display.state.input, display.state.sub_input) == (
        22,
        2,
        1,
    )
    assert user.state("select.input") == "input_2"


async def test_volume_step_falls_back_to_a_level(user, display, wire):
    display.overrides["VOLUP"] = "ERR"
    await user.set_up()
    await user.player("volume_up")
    assert commands(wire) == ["01VOLUP1", "01VOL022"]


async def test_volume_mute_and_source(user, wire):
    await user.set_up()
    await user.player("volume_set", volume_level=0.25)
    await user.player("volume_mute", is_volume_muted=True)
    await user.player("select_source", source="Input 4")
    assert commands(wire) == ["01VOL010", "01AMTS01", "01IN4"]
    player = user.attributes("media_player")
    assert (player["volume_level"], player["is_volume_muted"], player["source"]) == (
        10 / 42,
        True,
        "Input 4",
    )


async def test_write_that_cannot_be_read_back_says_so(user, display):
    display.overrides["QSU"] = "ERR"
    await user.set_up()
    with pytest.raises(HomeAssistantError, match="does not report the result"):
        await user.player("volume_set", volume_level=0)
    await user.player("volume_up")
    assert display.state.volume == 1


async def test_dragging_the_slider(user, display, wire):
    await user.set_up()
    calls = []
    for level in range(1, 31):
        calls.append(create_task(user.player("volume_set", volume_level=level / 42)))
        await sleep(1 / 30)
    released = now()
    await gather(*calls)
    assert now() - released < 0.2
    assert (display.state.volume, user.state("sensor.volume")) == (30, "30")
    assert len(commands(wire)) < 30


async def test_numbers(all_entities, user, display, wire):
    await user.set_up()
    display.state.input = 2
    for key, value in (("sub_volume", 7), ("contrast", 255), ("brightness", 0)):
        await user.call(f"number.{key}", "set_value", value=value)
        assert user.state(f"number.{key}") == str(value)
    assert commands(wire) == ["01SVL007", "01CNT255", "01BRT000"]
    assert display.state.sub_volumes == [20, 7, 20, 5, 0]


async def test_swap_needs_two_pictures(user, display, wire):
    await user.set_up()
    with pytest.raises(ServiceValidationError, match="only one picture"):
        await user.call("button.swap_screens", "press")
    display.state.two_screen, display.state.sub_input = 1, 1
    await user.call("button.swap_screens", "press")
    await user.call("button.auto_setup", "press")
    assert commands(wire) == ["01MSTS08", "01AST"]


async def test_sync_clock(user, display, wire):
    display.state.clock_offset = 2 * 86400 + 3 * 3600 + 17 * 60
    await user.set_up()
    await user.call("button.sync_clock", "press")
    assert commands(wire) == ["01TPM000", "01TPH020", "01TPW002"]
    assert int(user.state("sensor.clock_drift")) == pytest.approx(0, abs=1)


async def test_sync_clock_as_the_week_ends(user, display, freezer):
    freezer.move_to("2026-12-26 23:59:50+00:00")
    display.state.clock_offset = -5000
    await user.set_up()
    await sleep(-now() % 86400 - 0.02)
    await user.call("button.sync_clock", "press")
    assert abs(int(user.state("sensor.clock_drift"))) <= 60


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({"TPH": "ECHO"}, "ignored it"),
        ({"TPW": "ERR"}, "not supported"),
        ({"QCI": "ERR"}, "does not report"),
    ],
)
async def test_sync_clock_that_fails(user, display, overrides, words):
    display.state.clock_offset = 3600
    display.overrides = overrides
    await user.set_up()
    with pytest.raises(HomeAssistantError, match=words):
        await user.call("button.sync_clock", "press")


@pytest.mark.parametrize("while_warming", [None, "XXX"])
@pytest.mark.parametrize("model", ["427CMX", "5000EX"])
async def test_turn_on_then_choose_input(user, display, wire, while_warming):
    display.turn_off()
    display.warm_up, display.reply_while_warming = 15, while_warming
    await user.set_up()
    changes, began = user.watch(), now()
    await user.player("turn_on")
    assert user.state("media_player") == "on"
    assert now() - began < 1
    await user.player("turn_on")
    await user.select("input", "input_2")
    assert (display.state.input, user.state("select.input")) == (2, "input_2")
    await sleep(30)
    assert set(history(changes, user.entity_id("media_player"))) == {"on"}
    assert len(sent(wire, "PON")) == 1
    assert user.log() == []


async def test_commands_refused_after_the_status_says_on(user, hass, display):
    display.turn_off()
    display.warm_up, display.overrides = 0, {"IN": "XXX", "POF": "XXX"}
    await user.set_up()
    hass.loop.call_later(9, display.overrides.clear)
    await user.player("turn_on")
    await user.select("input", "input_2")
    assert user.state("select.input") == "input_2"


@pytest.mark.parametrize("model", ["427CMX", "5000EX"])
@pytest.mark.parametrize("seen_yet", [True, False])
async def test_asking_for_the_state_it_is_in_succeeds(user, display, seen_yet):
    display.warm_up = 0
    await user.set_up()
    display.turn_off()
    await sleep(6 * seen_yet)
    await user.player("turn_off")
    assert user.state("media_player") == "off"
    display.turn_on()
    await sleep(6 * seen_yet)
    await user.player("turn_on")
    assert user.state("media_player") == "on"


@pytest.mark.parametrize(
    ("model", "fault"),
    [
        *product(["427CMX", "5000EX"], [None, "lost_reply", "corrupt_byte"]),
        ("427CMX", "lost_request"),
    ],
)
async def test_off_and_on(user, display, wire, fault):
    await user.set_up()
    for action, command, state in (
        ("turn_off", "POF", "off"),
        ("turn_on", "PON", "on"),
    ):
        if fault:
            wire.plan(fault, command)
        await user.player(action)
        assert (user.state("media_player"), display.state.on) == (state, state == "on")


@pytest.mark.parametrize(
    ("action", "command"), [("turn_on", "PON"), ("turn_off", "POF")]
)
@pytest.mark.parametrize(
    ("reply", "words"), [("ECHO", "ignored it"), ("XXX", "refused")]
)
async def test_power_command_that_does_nothing(
    user, display, wire, action, command, reply, words
):
    display.state.on = action == "turn_off"
    display.overrides[command] = reply
    await user.set_up()
    before = user.state("media_player")
    with pytest.raises(HomeAssistantError, match=words):
        await user.player(action)
    assert user.state("media_player") == before
    assert commands(wire) == [f"01{command}"]


async def test_display_that_never_wakes(user, display, wire):
    display.turn_off()
    display.warm_up = 1000
    await user.set_up()
    await user.player("turn_on")
    with pytest.raises(HomeAssistantError, match="No answer"):
        await user.select("input", "input_2")
    await sleep(6)
    assert user.state("media_player") == "unavailable"
    assert commands(wire) == ["01PON"]


async def test_lost_request_after_the_remote_was_used(user, display, wire):
    await user.set_up()
    display.state.input = 3
    wire.plan("lost_request", "IN2")
    await user.select("input", "input_2")
    assert commands(wire) == ["01IN2", "01IN2"]


async def test_picture_mute_is_assumed_until_standby(user, wire):
    await user.set_up()
    assert user.state("switch.picture_mute") == "unknown"
    assert user.attributes("switch.picture_mute")["assumed_state"]
    for state in ("off", "on"):
        await user.call("switch.picture_mute", f"turn_{state}")
        assert user.state("switch.picture_mute") == state
    assert commands(wire) == ["01VMTS00", "01VMTS01"]
    await user.player("turn_off")
    assert user.state("switch.picture_mute") == "unknown"


async def test_picture_mute_is_unknown_after_a_mains_cut(user, display):
    await user.set_up()
    await user.call("switch.picture_mute", "turn_on")
    display.mains = False
    await sleep(300)
    display.mains = True
    await sleep(120)
    assert user.state("switch.picture_mute") == "unknown"
