"""The Kuro: who it is, its health, and its controls."""

from asyncio import create_task, sleep

import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from simulator.pauses import Pause
from tests.helpers import sent, writes

KUROS = ["LX508", "5020FD", "KRP-600M"]


@pytest.fixture
def model():
    return "5020FD"


@pytest.mark.parametrize(
    ("model", "title"),
    [
        ("4280HD", 'Kuro 42" (8th generation)'),
        ("LX508", 'Kuro 50" (8th generation)'),
        ("5020FD", 'Kuro 50" (9th generation)'),
        ("KRP-600M", "Kuro (9th generation)"),
        ("507XD", 'Pioneer television 50" (7th generation)'),
    ],
)
@pytest.mark.parametrize("checksum", ["negated", "plain", "xor", "always_4a"])
@pytest.mark.parametrize("on", [True, False])
async def test_set_up(user, display, title, checksum, on):
    display.checksum, display.state.on = checksum, on
    await user.set_up()
    assert user.subentry().title == title
    assert user.state("media_player") == ("on" if on else "off")
    assert (display.state.popups, display.state.messages_shown) == (0, True)


@pytest.mark.parametrize("length", [112, 116])
async def test_versions_of_any_length(user, display, length):
    await user.set_up()
    display.splices["QS1"] = (length, 116, "")
    await user.reload()
    assert (user.state("media_player"), user.issues()) == ("on", {})


async def test_monitor_that_is_silent_to_qs1(user, display):
    display.overrides["QS1"] = None
    await user.set_up()
    assert user.state("select.input") == "input_1"


async def test_older_television_is_named(user, display):
    display.patches["QS1"] = (0, "65")
    shown = (await user.begin())["description_placeholders"]
    assert shown["model"] == 'Pioneer PDP 50", generation 5'
    assert "QS1: 'QS165" in shown["replies"]


@pytest.mark.parametrize("model", KUROS)
async def test_health(all_entities, user, display):
    state = display.state
    state.still_picture, state.protections, state.fan = True, "1121", 2
    await user.set_up()
    expected = {
        "binary_sensor.fault": "off",
        "binary_sensor.still_picture": "on",
        "binary_sensor.protection_active": "on",
        "sensor.temperature_panel": "41.5",
        "sensor.temperature_panel_max": "63.2",
        "sensor.operating_hours": "4321",
        "sensor.power_on_count": "3105",
        "sensor.fan": "high",
        "sensor.room_light": "3",
    }
    assert {name: user.state(name) for name in expected} == expected


@pytest.mark.parametrize("padded", ["023.5", " 23.5", "23.5 ", "*23.5", "23.5*"])
async def test_temperature_with_any_padding(user, display, padded):
    display.patches["QS3"] = (39, padded)
    await user.set_up()
    assert user.state("sensor.temperature_panel") == "23.5"


@pytest.mark.parametrize(("model", "at"), [("LX508", 4), ("5020FD", 47)])
async def test_no_fan_with_a_receiver_box(user, display, at):
    display.patches["QS1"] = (at, "S")
    await user.set_up()
    await sleep(60)
    assert user.entity_id("sensor.fan") is None


@pytest.mark.parametrize("model", KUROS)
@pytest.mark.parametrize("cause", ["y_sus", "too_cold", "overheating", "fan_stopped"])
async def test_shutdown(user, display, cause):
    await user.set_up()
    changes = user.watch()
    display.trip(cause)
    await sleep(100)
    assert user.state("sensor.power_state") == "fault"
    assert user.state("sensor.fault_cause") == user.state("sensor.last_fault") == cause
    (event,) = [each.attributes for each in changes if each.domain == "event"]
    assert (event["event_type"], event["temperature"]) == (cause, None)


async def test_old_record_of_the_main_board_is_no_fault(user, display):
    display.state.main_board_log = [("A0", 100, 0)]
    display.turn_off()
    await user.set_up()
    assert user.state("sensor.power_state") == "standby"
    await user.reload()
    await sleep(60)
    assert user.state("sensor.power_state") == "standby"
    assert user.state("sensor.last_fault") == "fan_stopped"


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("input", {"input_7": "INPS07", "tv_analog": "INA", "tv_digital": "IND"}),
        ("input", {"media_gallery": "INH"}),
        ("screen_size", {"wide": "SZMS05", "auto": "SZMS11", "wide_2": "SZMS12"}),
        ("picture_mode", {"sport": "AVSS05", "isf_auto": "AVSS11"}),
    ],
)
@pytest.mark.parametrize("pause", [None, Pause("deaf", 9), Pause("XXX", 9)])
async def test_select(user, display, wire, key, expected, pause):
    display.pause = pause
    await user.set_up()
    for option in expected:
        await user.select(key, option)
        assert user.state(f"select.{key}") == option
    await sleep(30)
    assert list(dict.fromkeys(writes(wire))) == list(expected.values())
    assert (display.state.popups, display.state.messages_shown) == (0, True)


async def test_sound_picture_and_channel(user, display, wire):
    await user.set_up()
    await user.player("volume_set", volume_level=1)
    await user.player("volume_up")
    await user.player("volume_down")
    await user.player("volume_mute", is_volume_muted=True)
    await user.call("switch.picture_mute", "turn_on")
    await user.player("media_next_track")
    await user.player("media_previous_track")
    assert writes(wire) == ["VOL060", "VOLDW1", "AMTS01", "VMTS01", "CHNFWD", "CHNREV"]
    assert user.attributes("media_player")["volume_level"] == 59 / 60
    assert "assumed_state" not in user.attributes("switch.picture_mute")


@pytest.mark.parametrize("model", ["1140HD"])
async def test_picture_mode_of_generation_7(user, wire):
    await user.set_up()
    await sleep(120)
    await user.select("picture_mode", "isf_night")
    assert user.state("select.picture_mode") == "isf_night"
    assert set(writes(wire)) == {"AVSS09"}


@pytest.mark.parametrize("model", ["507XD"])
async def test_no_picture_mode_until_the_set_has_given_it(user):
    await user.set_up()
    await sleep(120)
    assert (user.entity_id("select.picture_mode"), user.log()) == (None, [])


async def test_ignored_write_says_so(user, display):
    await user.set_up()
    display.overrides["AVSS"] = "ECHO"
    with pytest.raises(HomeAssistantError, match="ignored"):
        await user.select("picture_mode", "movie")


async def test_keys(user, display):
    await user.set_up()
    keys = ["Home menu", "UP", "7", "exit"]
    await user.call("remote.remote", "send_command", command=keys, num_repeats=2)
    assert display.state.keys == [25, 12, 7, 56] * 2
    with pytest.raises(ServiceValidationError, match="no key called guide"):
        await user.call("remote.remote", "send_command", command=["up", "guide"])
    assert len(display.state.keys) == 8
    for state in ("off", "on"):
        await user.call("remote.remote", f"turn_{state}")
        assert user.state("remote.remote") == user.state("media_player") == state


@pytest.mark.parametrize("fault", ["lost_request", "lost_reply", "corrupt_byte"])
@pytest.mark.parametrize("command", ["RMCS14", "CHNFWD"])
async def test_key_is_never_sent_twice(user, wire, fault, command):
    await user.set_up()
    wire.plan(fault, command)
    with pytest.raises(HomeAssistantError, match="No answer"):
        await user.ask("send_command", command=command)
    assert writes(wire) == [command]


@pytest.mark.parametrize(
    ("model", "foreign"),
    [
        ("5020FD", "IN2 MSTS06 FCLS00 FCM ORBS01 SZMS06 AST QST QIP GST"),
        ("LX508", "SZMS11 AVSS05 AVSS10"),
        ("507XD", "RMCS12 AVSS01 AVSS05 QS3 FCM"),
        ("5000EX", "INA INPS07 CHNFWD RMCS12"),
        ("427CMX", "VOL043 VOL INP INA SZMS04 SZMS11 AVSS01 RMCS12 QS3 GST"),
    ],
)
async def test_another_familys_command_is_not_sent(user, wire, foreign):
    await user.set_up()
    for command in foreign.split():
        with pytest.raises(ServiceValidationError, match="not supported"):
            await user.ask("send_command", command=command)
    assert sent(wire) == []


@pytest.mark.parametrize("model", ["LX508"])
@pytest.mark.parametrize("reply", ["XXX", None])
async def test_no_generation_is_guessed_in_standby(user, display, reply):
    display.state.on, display.overrides = False, {"QS1": reply}
    assert (await user.begin())["step_id"] == "no_answer"


async def test_key_in_standby_with_turn_on_is_pressed_once(user, display, wire):
    await user.set_up()
    await sleep(2)
    display.turn_off()
    key = create_task(user.call("remote.remote", "send_command", command="enter"))
    await sleep(0.5)
    await user.player("turn_on")
    await key
    assert (writes(wire), display.state.keys) == (["RMCS14", "PON", "RMCS14"], [14])


async def test_no_second_pon_while_the_log_cannot_be_read(user, display, wire):
    display.turn_off()
    await user.set_up()
    display.trips_on_start, display.overrides["QNG"] = "fan_stopped", None
    wire.plan("lost_reply", "PON")
    with pytest.raises(HomeAssistantError):
        await user.player("turn_on")
    assert writes(wire) == ["PON"]


@pytest.mark.parametrize(
    ("model", "reply", "fan"),
    [
        ("507XD", "QMT1285", "high"),
        ("507XD", "QMT1283", "middle"),
        ("507XD", "QMT1280", "stopped"),
        ("1140HD", "QMT128241", "high"),
        ("1140HD", None, "low"),
    ],
)
async def test_fan_of_generation_7(user, display, reply, fan):
    display.overrides = {"QMT": reply} if reply else {}
    await user.set_up()
    await sleep(60)
    assert user.state("sensor.fan") == fan


@pytest.mark.parametrize("model", ["507XD"])
@pytest.mark.parametrize("reply", ["ERR", "QMT****", "QMT12851"])
async def test_no_fan_that_it_does_not_give(user, display, reply):
    display.overrides["QMT"] = reply
    await user.set_up()
    await sleep(60)
    assert user.entity_id("sensor.fan") is None


@pytest.mark.parametrize("model", ["KRP-500A"])
@pytest.mark.parametrize("box_logs", [None, "A0", "60"])
@pytest.mark.parametrize("restarts", [False, True])
async def test_panel_fan_of_a_set_with_a_box(
    user, hass, display, events, box_logs, restarts
):
    display.state.panel_board_log.append(("B0", 100, 0))
    entry = await user.set_up()
    await sleep(60)
    if restarts:
        await hass.config_entries.async_unload(entry.entry_id)
    display.trip("fan_stopped")
    if box_logs:
        display.state.main_board_log.append((box_logs, 4000, 0))
    await (user.reload() if restarts else sleep(6))
    assert user.state("sensor.fault_cause") == "fan_stopped"
    await user.player("turn_on")
    await sleep(400)
    assert events() == ["fan_stopped"]
    history = await user.ask("get_fault_history")
    assert [each["code"] for each in history["panel_board"]] == ["A1", "B0"]


@pytest.mark.parametrize("model", ["KRP-500A"])
@pytest.mark.parametrize("reply", ["ERR", "XXX", None])
async def test_box_that_does_not_pass_that_log_on(user, display, events, reply):
    display.overrides["QAL"] = reply
    await user.set_up()
    display.turn_off()
    await sleep(60)
    assert user.state("sensor.power_state") == "standby"
    await user.player("turn_on")
    await sleep(60)
    display.state.main_board_log.append(("B0", 4321, 15))
    display.turn_off("S")
    await sleep(60)
    assert (events(), user.log()) == (["overheating"], [])


@pytest.mark.parametrize("model", ["5020FD", "LX508"])
async def test_one_piece_is_not_asked_for_that_log(user, wire):
    await user.set_up()
    await user.player("turn_off")
    await sleep(100)
    assert (
        "panel_board" in await user.ask("get_fault_history"),
        sent(wire, "QAL"),
    ) == (False, [])
