"""A television used as with a remote control: keys, channels, and HomeKit's remote."""

from asyncio import gather, sleep

import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.setup import async_setup_component

from tests.helpers import sent, writes

HOMEKIT_EVENT = "homekit_tv_remote_key_pressed"


@pytest.fixture
def model():
    return "5020FD"


async def press(user, *keys, **more):
    await user.call("remote.remote", "send_command", command=list(keys), **more)


async def tune(user, channel, kind="channel"):
    await user.player("play_media", media_content_type=kind, media_content_id=channel)


@pytest.mark.parametrize(
    ("command", "names"),
    [
        ("RMCS14", "ok OK center ENTER DPAD_CENTER KEYCODE_DPAD_CENTER select"),
        ("RMCS12", "UP DPAD_UP arrow-up"),
        ("RMCS42", "back BACK"),
        ("RMCS25", "menu HOME SETTINGS"),
        ("RMCS41", "info"),
        ("RMCS38", "DASH"),
        ("RMCS15", "RED PROG_RED"),
        ("RMCS52", "FASTFORWARD MEDIA_FAST_FORWARD"),
        ("RMCS49", "MEDIA_STOP"),
        ("RMCS54", "hdmi_control"),
        ("VOLUP1", "volume_up VOLUMEUP"),
        ("VOLDW1", "VOLUME_DOWN VolumeDown"),
        ("CHNFWD", "channel_up CHANNELUP next MEDIA_NEXT"),
        ("CHNREV", "CHANNEL_DOWN previous"),
    ],
)
async def test_names_of_a_key(user, wire, command, names):
    await user.set_up()
    await press(user, *names.split())
    assert writes(wire) == [command] * len(names.split())


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("MUTE", ["AMTS00", "AMTS01"]),
        ("power", ["POF", "PON"]),
        ("MEDIA_PLAY_PAUSE", ["RMCS51", "RMCS50"]),
    ],
)
async def test_keys_that_toggle(user, display, wire, key, expected):
    await user.set_up()
    display.state.muted = True  # By its own remote control, unseen.
    await press(user, key, key)
    assert writes(wire) == expected


@pytest.mark.parametrize("name", ["-1", "", "media", "12", "up;down"])
async def test_what_is_no_key(user, wire, name):
    await user.set_up()
    with pytest.raises(ServiceValidationError, match="no key called"):
        await press(user, name)
    assert sent(wire) == []


async def test_keys_cannot_be_held(user, wire):
    await user.set_up()
    with pytest.raises(ServiceValidationError, match="cannot be held"):
        await press(user, "up", hold_secs=0.5)
    assert sent(wire) == []


@pytest.mark.parametrize("key", ["up", "OK", "volume_up"])
async def test_a_key_as_a_command_points_to_the_remote(user, wire, key):
    await user.set_up()
    with pytest.raises(ServiceValidationError, match=r"remote\.send_command"):
        await user.ask("send_command", command=key)
    assert sent(wire) == []


async def test_playback(user, display):
    await user.set_up()
    for action in ("play", "play_pause", "play_pause", "pause", "stop", "play_pause"):
        await user.player(f"media_{action}")
    assert display.state.keys == [50, 51, 50, 51, 49, 50]


@pytest.mark.parametrize(
    ("model", "channel", "expected"),
    [
        ("5020FD", "12", "RMCS01 RMCS02 RMCS39"),
        ("5020FD", 7.1, "RMCS07 RMCS38 RMCS01 RMCS39"),
        ("5020FD", " 07-10 ", "RMCS07 RMCS38 RMCS01 RMCS00 RMCS39"),
        ("507XD", "12", "INC012"),
        ("1140HD", "12", "INA012"),
        ("1140HD", "7.1", "INA000007001"),
    ],
)
async def test_channel(user, wire, channel, expected):
    await user.set_up()
    await sleep(120)
    await tune(user, channel)
    assert writes(wire) == expected.split()


@pytest.mark.parametrize("model", ["507XD"])
async def test_channel_shows_its_tuner(user):
    await user.set_up()
    await tune(user, "12")
    await sleep(20)
    assert user.state("select.input") == "tv_digital"


async def test_two_channels_do_not_mix(user, display):
    await user.set_up()
    await gather(tune(user, "12"), tune(user, "34"))
    assert display.state.keys == [1, 2, 39, 3, 4, 39]


async def test_set_without_a_channel_enter_key(user, display):
    await user.set_up()
    display.overrides["RMCS39"] = "XXX"
    await tune(user, "12")
    assert display.state.keys == [1, 2]


@pytest.mark.parametrize(
    ("model", "channel", "kind", "message"),
    [
        *(
            ("5020FD", each, "channel", "not a channel number")
            for each in ("BBC 1", "", "-1", "7.", "1.2.3", "12345", "٣", "1\x03\x02")
        ),
        ("5020FD", "12", "music", "cannot play media of the type music"),
        ("507XD", "7.1", "channel", "not supported"),
        ("507XD", "1000", "channel", "not supported"),
    ],
)
async def test_what_is_no_channel(user, wire, channel, kind, message):
    await user.set_up()
    with pytest.raises(ServiceValidationError, match=message):
        await tune(user, channel, kind)
    assert sent(wire) == []


@pytest.mark.parametrize("channel", [12.0, "12.0", "12.00", "12,0", " 012 ", 12])
async def test_channel_from_a_number_helper(user, display, channel):
    await user.set_up()
    await tune(user, channel)
    assert display.state.keys == [1, 2, 39]


async def homekit(user, *keys, player=None):
    for key in keys:
        data = {"key_name": key, "entity_id": player or user.entity_id("media_player")}
        user.hass.bus.async_fire(HOMEKIT_EVENT, data)
    await sleep(5)


async def test_homekit_keys(user, display):
    await user.set_up()
    await user.reload()
    arrows = [f"arrow_{each}" for each in ("up", "down", "left", "right")]
    await homekit(user, *arrows, "select", "back", "exit", "information", "play_pause")
    await homekit(user, "select", player="media_player.another")
    assert display.state.keys == [12, 13, 11, 10, 14, 42, 56, 41, 51]


@pytest.mark.parametrize(("command", "code"), [("display", 41), ("home_menu", 25)])
async def test_the_users_automation_keeps_its_key(user, hass, display, command, code):
    await user.set_up()
    trigger = {"trigger": "event", "event_type": HOMEKIT_EVENT}
    action = {"action": "remote.send_command", "data": {"command": command}}
    automation = {
        "triggers": trigger | {"event_data": {"key_name": "information"}},
        "actions": [
            {"delay": 1},
            action | {"entity_id": user.entity_id("remote.remote")},
        ],
    }
    await async_setup_component(hass, "automation", {"automation": automation})
    await homekit(user, "arrow_up", "information")
    assert display.state.keys == [12, code]


@pytest.mark.parametrize("mode", ["single", "queued"])
async def test_the_users_automation_is_still_running(user, hass, display, mode):
    await user.set_up()
    trigger = {"trigger": "event", "event_type": HOMEKIT_EVENT}
    automation = {
        "mode": mode,
        "triggers": trigger | {"event_data": {"key_name": "information"}},
        "actions": {"delay": 7},
    }
    await async_setup_component(hass, "automation", {"automation": automation})
    await homekit(user, "information")
    await homekit(user, "information", "arrow_up")
    await sleep(10)
    assert display.state.keys == [12]


@pytest.mark.parametrize(("other", "keys"), [("receiver", [14]), ("tv", [])])
async def test_universal_player_with_two_children(user, hass, display, other, keys):
    hass.states.async_set("media_player.other", "playing", {"device_class": other})
    children = ["media_player.other", "media_player.kuro_50_9th_generation"]
    config = {"platform": "universal", "name": "Lounge", "children": children}
    await async_setup_component(hass, "media_player", {"media_player": config})
    await user.set_up()
    await homekit(user, "select", player="media_player.lounge")
    assert display.state.keys == keys


async def test_homekit_key_in_standby(user, display):
    display.turn_off()
    await user.set_up()
    await homekit(user, "select")
    (line,) = user.log()
    assert "is off (in standby)" in line


@pytest.mark.parametrize("model", ["5020FD", "427CMX", "5000EX"])
@pytest.mark.parametrize("by", ["device_id", "area_id"])
async def test_whole_device_as_a_target(all_entities, user, hass, wire, by):
    await async_setup_component(hass, "homeassistant", {})
    entry = await user.set_up()
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    area = ar.async_get(hass).async_create("Lounge")
    dr.async_get(hass).async_update_device(device.id, area_id=area.id)
    target = {by: device.id if by == "device_id" else area.id}
    for action in ("turn_on", "turn_off", "turn_off", "turn_on", "toggle", "toggle"):
        await hass.services.async_call("homeassistant", action, target, blocking=True)
        await sleep(30)
    assert list(dict.fromkeys(writes(wire)).keys() - {"PON", "POF"}) == []
    assert wire.displays[0].state.power_ons == 3105 + 2
    assert user.state("media_player") == "on"


async def test_toggle_turns_on_a_set_whose_power_is_unknown(user, hass, display):
    entry = await user.set_up()
    await hass.config_entries.async_unload(entry.entry_id)
    display.turn_off()
    display.silent_in_standby = True
    await hass.config_entries.async_setup(entry.entry_id)
    assert user.state("media_player") == "unknown"
    await user.player("toggle")
    assert display.state.on


@pytest.mark.parametrize("action", ["media_stop", "media_pause"])
@pytest.mark.parametrize("how", ["standby", "silent standby", "fault"])
@pytest.mark.parametrize("seconds", [6, 60])
async def test_nothing_to_stop(user, hass, display, action, how, seconds):
    await user.set_up()
    display.silent_in_standby = how == "silent standby"
    display.trip("scan") if how == "fault" else display.turn_off()
    await sleep(seconds)
    everyone = {"entity_id": "all"}
    await hass.services.async_call("media_player", action, everyone, blocking=True)
    assert (display.state.keys, user.state("media_player")) == ([], "off")


async def test_stop_that_gets_lost_is_an_error(user, display):
    await user.set_up()
    display.overrides["RMC"] = None
    with pytest.raises(HomeAssistantError, match="No answer"):
        await user.player("media_stop")
