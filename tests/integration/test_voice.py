"""Google, Alexa and Assist, through Home Assistant's own code for each."""

from asyncio import gather, sleep
from unittest.mock import AsyncMock, Mock

import pytest
from homeassistant.components.alexa import smart_home as alexa_home
from homeassistant.components.google_assistant import smart_home as google_home
from homeassistant.components.media_player import DATA_COMPONENT
from homeassistant.components.media_player.intent import async_setup_intents
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import intent
from homeassistant.setup import async_setup_component

from tests.helpers import writes


@pytest.fixture
def model():
    return "LX508"


async def google(user, command, **params):
    devices = [{"id": user.entity_id("media_player")}]
    execution = [{"command": f"action.devices.commands.{command}", "params": params}]
    payload = {"commands": [{"devices": devices, "execution": execution}]}
    inputs = [{"intent": "action.devices.EXECUTE", "payload": payload}]
    config = Mock(should_report_state=False, entity_config={})
    response = await google_home.async_handle_message(
        user.hass, config, "me", None, {"requestId": "1", "inputs": inputs}, "cloud"
    )
    await sleep(5)
    assert response["payload"]["commands"][0]["status"] == "SUCCESS"


async def alexa(user, namespace, name, **payload):
    header = {"namespace": f"Alexa.{namespace}", "name": name, "payloadVersion": "3"}
    endpoint = {"endpointId": user.entity_id("media_player").replace(".", "#")}
    directive = {"header": header, "endpoint": endpoint, "payload": payload}
    config = Mock(set_authorized=AsyncMock(), entity_config={}, locale="en-GB")
    response = await alexa_home.async_handle_message(
        user.hass, config, {"directive": directive}
    )
    await sleep(5)
    assert response["event"]["header"]["name"] == "Response"


async def assist(user, percent):
    await async_setup_intents(user.hass)
    slots = {"volume_step": {"value": percent}}
    await intent.async_handle(user.hass, "test", "HassSetVolumeRelative", slots)


BY_SO_MUCH = [
    lambda user, percent: google(user, "volumeRelative", relativeSteps=percent),
    lambda user, percent: alexa(user, "Speaker", "AdjustVolume", volume=percent),
    assist,
]


@pytest.mark.parametrize("say", BY_SO_MUCH)
@pytest.mark.parametrize(
    ("shown", "true", "percent", "expected"),
    [(40, 8, -10, 2), (9, 40, 10, 46), (40, 3, -10, 0), (30, 30, 5, 33)],
)
async def test_relative_volume(user, display, say, shown, true, percent, expected):
    display.state.volume = shown
    await user.set_up()
    display.state.volume = true
    await say(user, percent)
    assert display.state.volume == expected
    assert user.attributes("media_player")["volume_level"] == expected / 60
    assert (display.state.popups, display.state.messages_shown) == (0, True)


@pytest.mark.parametrize(
    ("say", "shown", "percent", "expected"),
    [(each, 0, -10, 34) for each in BY_SO_MUCH]
    # For Alexa, Home Assistant refuses a level above the top before we are called.
    + [(each, 60, 10, 46) for each in BY_SO_MUCH[::2]],
)
async def test_from_the_end_of_the_range(user, display, say, shown, percent, expected):
    display.state.volume = shown
    await user.set_up()
    display.state.volume = 40
    await say(user, percent)
    assert display.state.volume == expected


@pytest.mark.parametrize("say", BY_SO_MUCH[::2])
async def test_step_that_is_larger_than_the_room(user, display, say):
    display.state.volume = 3
    await user.set_up()
    display.state.volume = 40
    await say(user, -20)
    assert display.state.volume == 28


async def test_unknown_caller_means_the_plain_level(user, hass, display):
    await user.set_up()
    display.state.volume = 8
    player = hass.data[DATA_COMPONENT].get_entity(user.entity_id("media_player"))
    await gather(player.async_set_volume_level(0.5))
    assert display.state.volume == 30


async def test_no_relative_volume_from_a_level_that_cannot_be_read(user, display, wire):
    await user.set_up()
    display.state.volume, display.overrides["VOL"] = 2, "ERR"
    with pytest.raises(HomeAssistantError):
        await assist(user, -10)
    assert writes(wire) == []


def scene(user):
    entities = {user.entity_id("media_player"): {"state": "on", "volume_level": 0.5}}
    call = user.hass.services.async_call
    return call("scene", "apply", {"entities": entities}, blocking=True)


@pytest.mark.parametrize(
    "ask",
    [
        lambda user: google(user, "setVolume", volumeLevel=50),
        lambda user: alexa(user, "Speaker", "SetVolume", volume=50),
        lambda user: user.player("volume_set", volume_level=0.5),
        scene,
    ],
)
async def test_a_named_level_is_exact(user, hass, display, ask):
    await async_setup_component(hass, "scene", {})
    await user.set_up()
    await google(user, "volumeRelative", relativeSteps=10)
    display.state.volume = 8
    await ask(user)
    assert display.state.volume == 30


@pytest.mark.parametrize(("name", "code"), [("TV", 83), ("SATELLITE", 84)])
async def test_alexa_reaches_the_tuners(user, display, name, code):
    await user.set_up()
    await alexa(user, "InputController", "SelectInput", input=name)
    assert display.state.input == code


async def test_tv_is_the_tuner_that_the_set_has(user, display):
    display.overrides["INC"] = "ERR"
    await user.set_up()
    await user.player("select_source", source="TV")
    assert user.attributes("media_player")["source"] == "TV analog"


async def test_an_input_of_the_users_may_be_called_tv(user, display):
    await user.set_up()
    await user.answer(await user.name_inputs(), input_4="TV")
    await alexa(user, "InputController", "SelectInput", input="TV")
    assert display.state.input == 4
    assert user.attributes("media_player")["source_list"].count("TV") == 1


@pytest.mark.parametrize(
    ("command", "expected"),
    [("NextInput", [3, 81, 83, 2]), ("PreviousInput", [83, 81, 3, 2])],
)
async def test_googles_next_input(user, display, command, expected):
    """It starts on a hidden input, and meets a refused one."""
    await user.set_up()
    hidden = ["input_1", "input_5", "input_6", "input_7"]
    hidden += ["tv_satellite", "media_gallery"]
    await user.answer(await user.name_inputs(), hidden_inputs=hidden)
    display.overrides["INPS04"] = "XXX"
    display.state.input = 2 if command == "NextInput" else 1
    seen = []
    for _ in expected:
        await google(user, command)
        await sleep(30)
        seen.append(display.state.input)
    assert seen == expected


@pytest.mark.parametrize("model", ["5000EX"])
async def test_google_may_ask_for_the_power(user):
    await user.set_up()
    assert "assumed_state" not in user.attributes("media_player")


async def test_channel_by_voice(user, display):
    await user.set_up()
    await google(user, "selectChannel", channelNumber="4")
    metadata = {"channel": {"number": "5"}, "channelMetadata": {}}
    await alexa(user, "ChannelController", "ChangeChannel", **metadata)
    assert display.state.keys == [4, 39, 5, 39]
