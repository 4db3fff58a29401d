"""Sentences to the real conversation agent, and a language model's tools."""

from asyncio import sleep

import pytest
import voluptuous as vol
from homeassistant.components import conversation
from homeassistant.components.homeassistant import exposed_entities
from homeassistant.core import Context
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import llm
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

from simulator import chain
from tests.helpers import commands, writes


@pytest.fixture
def model():
    return "5020FD"


@pytest.fixture
async def say(user, hass):
    """A display called Kuro, with an Xbox. Returns a way to talk to Assist."""
    for name in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, name, {})
    await user.set_up()
    await user.change_device(name_by_user="Kuro")
    await user.answer(await user.name_inputs(), input_2="Blu-ray", input_3="Xbox")
    user.forget()

    async def converse(text, language="en"):
        await hass.async_block_till_done()
        result = await conversation.async_converse(
            hass, text, None, Context(), language
        )
        return result.response.speech["plain"]["speech"]

    return converse


CHANNEL_80 = ["RMCS08", "RMCS00", "RMCS39"]
SENTENCES = {
    "en": {
        "switch the Kuro to Xbox": ["INPS03"],
        "Switch Kuro to the blu ray.": ["INPS02"],
        "change the input on the Kuro to input four": ["INPS04"],
        "switch the Kuro to input 3": ["INPS03"],
        "set the Kuro input to 2": ["INPS02"],
        "change the source on the Kuro to one": ["INPS01"],
        "Kuro input 5": ["INPS05"],
        "switch the Kuro to TV": ["IND"],
        "change Kuro to channel 80": CHANNEL_80,
        "channel eighty on the Kuro": CHANNEL_80,
        "set the Kuro to channel 7.1": ["RMCS07", "RMCS38", "RMCS01", "RMCS39"],
        "Kuro channel seven point one": ["RMCS07", "RMCS38", "RMCS01", "RMCS39"],
        "channel up on the Kuro": ["CHNFWD"],
        "Kuro channel down": ["CHNREV"],
        "pause the Kuro": ["RMCS51"],
        "resume Kuro": ["RMCS50"],
        "stop the Kuro": ["RMCS49"],
        "set the Kuro to movie mode": ["AVSS03"],
        "set the picture mode on the Kuro to game": ["AVSS04"],
        "set the Kuro to zoom": ["SZMS03"],
        "set the Kuro screen size to 4:3": ["SZMS01"],
        "set the Kuro to four by three": ["SZMS01"],
        "can you change the Kuro to channel 80": CHANNEL_80,
        "change Kuro to ch 80 please": CHANNEL_80,
        "change Kuro to 80": CHANNEL_80,
        "put channel 80 on the Kuro": CHANNEL_80,
        "change the Kuro to PlayStation 5": [],
        "turn on Kuro channel 80": CHANNEL_80,
        "select channel 80 on the Kuro": CHANNEL_80,
        "switch to 80 on the Kuro": CHANNEL_80,
        "increase the channel on Kuro": ["CHNFWD"],
        "turn down the Kuro channel": ["CHNREV"],
        "turn the Kuro up a channel": ["CHNFWD"],
        "go to the next channel on the Kuro": ["CHNFWD"],
        "Put the Kuro on Xbox": ["INPS03"],
        "could you please put the Xbox on the Kuro": ["INPS03"],
        "set the Kuro to full screen": ["SZMS02"],
        "is the Kuro all right?": [],
    },
    "de": {
        "Schalte den Kuro auf Xbox": ["INPS03"],
        "schalte Kuro auf Eingang vier um": ["INPS04"],
        "stelle den Eingang am Kuro auf 2": ["INPS02"],
        "Schalte den Kuro auf Kanal 80 um": CHANNEL_80,
        "Kanal achtzig am Kuro": CHANNEL_80,
        "nächster Kanal am Kuro": ["CHNFWD"],
        "Kuro einen Kanal zurück": ["CHNREV"],
        "pausiere den Kuro": ["RMCS51"],
        "Kuro fortsetzen": ["RMCS50"],
        "stoppe den Kuro": ["RMCS49"],
        "stelle den Bildmodus am Kuro auf Film": ["AVSS03"],
        "stelle den Kuro auf Zoom": ["SZMS03"],
        "Schalte den Kuro bitte um auf Xbox": ["INPS03"],
        "Kuro auf 80": CHANNEL_80,
        "Stelle den Kanal am Kuro auf 80 bitte": CHANNEL_80,
        "Schalte den Kuro auf den nächsten Sender": ["CHNFWD"],
        "Ist der Kuro in Ordnung?": [],
    },
    "fr": {
        "mets le Kuro sur la Xbox": ["INPS03"],
        "passe le Kuro sur l\u2019entrée 4": ["INPS04"],
        "mets la source du Kuro sur deux": ["INPS02"],
        "mets le Kuro sur la chaîne 80": CHANNEL_80,
        "chaîne quatre-vingts sur le Kuro": CHANNEL_80,
        "chaîne suivante sur le Kuro": ["CHNFWD"],
        "chaîne précédente sur le Kuro": ["CHNREV"],
        "mets le Kuro en pause": ["RMCS51"],
        "reprends la lecture sur le Kuro": ["RMCS50"],
        "arrête la lecture sur le Kuro": ["RMCS49"],
        "mets le Kuro en mode film": ["AVSS03"],
        "règle le format du Kuro sur plein écran": ["SZMS02"],
        "mets la chaîne suivante sur le Kuro": ["CHNFWD"],
        "mets le Kuro sur la 80 s'il te plaît": CHANNEL_80,
        "mets le Kuro en 4/3": ["SZMS01"],
        "Est-ce que le Kuro va bien ?": [],
    },
    "es": {
        "cambia el Kuro a la Xbox": ["INPS03"],
        "pon el Kuro en la entrada 4": ["INPS04"],
        "cambia la entrada del Kuro a 2": ["INPS02"],
        "cambia el Kuro al canal 80": CHANNEL_80,
        "pon el canal ochenta en el Kuro": CHANNEL_80,
        "canal siguiente en el Kuro": ["CHNFWD"],
        "baja el canal del Kuro": ["CHNREV"],
        "pausa el Kuro": ["RMCS51"],
        "reanuda el Kuro": ["RMCS50"],
        "detén el Kuro": ["RMCS49"],
        "pon el Kuro en modo película": ["AVSS03"],
        "cambia el formato del Kuro a zoom": ["SZMS03"],
        "cambia el Kuro al canal siguiente": ["CHNFWD"],
        "cambia el Kuro al 80": CHANNEL_80,
        "cambia el canal del Kuro al 80, por favor": CHANNEL_80,
        "¿Está bien el Kuro?": [],
    },
}
ALL_RIGHT = {
    "en": "Kuro is all right.",
    "de": "Mit Kuro ist alles in Ordnung.",
    "fr": "Kuro va bien.",
    "es": "Kuro está bien.",
}


@pytest.mark.parametrize("language", SENTENCES)
async def test_sentences(user, wire, say, language):
    done = {}
    for sentence in SENTENCES[language]:
        user.forget()
        answer = await say(sentence, language)
        done[sentence] = writes(wire)
    assert done == SENTENCES[language]
    assert answer == ALL_RIGHT[language]


async def test_answers(user, wire, say):
    assert await say("switch Kuro to input 3") == "Kuro is set to Xbox."
    assert await say("Kuro auf Eingang 4", "de") == "Kuro steht auf Eingang 4."
    assert (await say("Kuro channel up")).startswith("Kuro is on Input 4, which has no")
    await say("switch Kuro to TV")
    assert await say("change Kuro to channel 80") == "Kuro goes to channel 80."
    user.forget()
    assert await say("switch Kuro to input 9") == "Kuro has no input of that name."
    assert await say("switch Kuro to HDMI 2") == "Kuro has no input of that name."
    assert await say("set the Kuro size to 16:9") == "Kuro has nothing called 16:9."
    assert "only the number of a channel" in await say("change Kuro to channel BBC 1")
    assert writes(wire) == []


@pytest.mark.parametrize(
    ("name", "said"), [("PS5", "PS 5"), ("PS5", "PS five"), ("Xbox 360", "Xbox360")]
)
async def test_number_in_an_inputs_name(user, wire, say, name, said):
    await user.answer(await user.name_inputs(), input_4=name)
    assert await say(f"switch the Kuro to {said}") == f"Kuro is set to {name}."
    assert writes(wire) == ["INPS04"]


async def test_two_inputs_that_differ_by_a_space(user, wire, say):
    await user.answer(await user.name_inputs(), input_4="PC1", input_5="PC 1")
    await say("switch the Kuro to PC1")
    await say("switch the Kuro to PC 1")
    assert writes(wire) == ["INPS04", "INPS05"]


async def test_no_other_number_becomes_the_volume(wire, say):
    for sentence in (
        "set the Kuro brightness to 90",
        "set the contrast of the Kuro to 80 percent",
        "Kuro bass 80%",
        "increase Kuro brightness by 20",
        "turn up the Kuro brightness",
        "turn the Kuro colour down",
        "set Kuro sleep timer to 90",
        "dim the Kuro to 80",
    ):
        assert await say(sentence) == "That setting of Kuro cannot be changed by voice."
    for sentence in ("set Kuro to BBC 1", "set the Kuro to PlayStation 4"):
        assert await say(sentence) == "Kuro has no input of that name."
    assert writes(wire) == []


@pytest.mark.parametrize(
    "sentence",
    [
        "set the Kuro volume to 50",
        "set the Kuro to 50 percent",
        "set the Kuro to volume 50",
        "change the Kuro to a volume of 50",
        "set Kuro to level 50",
    ],
)
async def test_a_volume_is_still_a_volume(wire, say, sentence):
    await say(sentence)
    assert writes(wire) == ["VOL030"]


async def test_brightness_is_left_to_a_light_or_room(user, hass, wire, say):
    call_it(user, "TV", "Lounge")
    ar.async_get(hass).async_create("Lounge")
    assert "by voice" in await say("set the TV brightness to 40")
    attributes = {"friendly_name": "TV", "supported_color_modes": ["brightness"]}
    hass.states.async_set("light.tv", "on", attributes)
    assert await async_setup_component(hass, "light", {})
    lights = async_mock_service(hass, "light", "turn_on")
    await say("set the TV brightness to 40")
    assert [each.data["brightness_pct"] for each in lights] == [40]
    assert "by voice" not in await say("set the lounge brightness to 40")
    await say("pause the TV")
    assert writes(wire) == ["RMCS51"]
    hass.states.async_set("light.tv", "on", attributes | {"friendly_name": "Lamp"})
    assert "by voice" in await say("set the TV brightness to 40")


async def test_standby(user, display, say):
    await user.player("turn_off")
    assert (await say("Kuro auf Kanal 5", "de")).startswith("Kuro ist aus")
    assert await say("switch the Kuro to Xbox") == "Kuro is set to Xbox."
    assert (display.state.on, display.state.input) == (True, 3)


async def test_health(user, wire, display, port, say):
    async def health():
        await sleep(40)
        return await say("is the Kuro okay")

    display.state.warning = True
    assert await health() == "Kuro warns that it is about to shut down."
    display.trip("overheating")
    down = "Kuro has shut down on a fault: Overheating. Read its repair notice before"
    assert (await health()).startswith(down)
    assert (await say("switch the Kuro to Xbox")).startswith(down)
    assert writes(wire) == []
    display.turn_on()
    assert (await health()).endswith("but it shut down recently: Overheating.")
    await sleep(3600)
    display.mains = False
    assert await health() == "Kuro does not say how it is at the moment."
    port.unplug()
    await user.reload()
    assert await health() == "Kuro does not answer."


async def test_start_that_trips(user, display, say):
    await user.player("turn_off")
    display.trips_on_start = "scan"
    assert "has shut down on a fault: Scan circuit" in await say("switch Kuro to Xbox")


def call_it(user, *aliases):
    player = user.entity_id("media_player")
    er.async_get(user.hass).async_update_entity(
        player, aliases=[er.COMPUTED_NAME, *aliases]
    )


@pytest.mark.parametrize(
    "name",
    ['Kuro 50" (9th generation)', "TV", "Télé", "a|b [c] {d} <e>; \\f@", "Mum's TV"],
)
async def test_any_name_is_only_a_name(user, wire, say, name):
    call_it(user, name)
    await user.answer(await user.name_inputs(), input_4=f"{name} 2")
    assert await say(f"switch the {name} to {name} 2") == f"{name} is set to {name} 2."
    await say("pause a")
    await say("pause the lights")
    assert writes(wire) == ["INPS04"]


async def test_only_while_it_is_exposed(user, hass, wire, say):
    for exposed in (False, True, False):
        exposed_entities.async_expose_entity(
            hass, "conversation", user.entity_id("media_player"), exposed
        )
        assert ("all right" in await say("is the Kuro all right")) == exposed
        await say("switch the Kuro to Xbox")
    assert writes(wire) == ["INPS03"]


async def test_other_sentences_are_left_alone(user, hass, wire, display, say):
    call_it(user, "TV", "screen", "Lounge")
    ar.async_get(hass).async_create("Lounge")
    hass.states.async_set("cover.screen", "opening", {"friendly_name": "Screen"})
    attributes = {"friendly_name": "TV", "supported_features": 1}
    hass.states.async_set("media_player.bedroom", "playing", attributes)
    hass.states.async_set("light.kuro_lamp", "off", {"friendly_name": "Kuro lamp"})
    lights = async_mock_service(hass, "light", "turn_on")
    for sentence in (
        "pause the TV",
        "switch the TV to Xbox",
        "stop the screen",
        "pause the lounge",
        "turn on the Kuro lamp",
    ):
        await say(sentence)
    assert (writes(wire), len(lights)) == ([], 1)
    await say("set the Kuro volume to 50%")
    assert writes(wire) == ["VOL030"]


@pytest.mark.parametrize("model", ["427CMX"])
async def test_each_display_has_its_own_inputs(user, wire, display, say):
    wire.displays = [display, chain(["427CMX"] * 2)[1]]
    await user.answer(await user.add_display(), id="02")
    await sleep(10)
    assert (
        await say("switch PDP-427CMX 02 to Xbox")
        == "PDP-427CMX 02 has no input of that name."
    )
    assert await say("pause the Kuro") == "Kuro cannot do that."
    await say("switch pdp 427cmx 02 to input 3")
    assert commands(wire) == ["02IN3"]


@pytest.mark.parametrize("model", ["427CMX"])
async def test_two_displays_spell_an_input_differently(user, wire, display, say):
    wire.displays = [display, chain(["427CMX"] * 2)[1]]
    await user.answer(await user.add_display(), id="02")
    await sleep(10)
    await user.answer(await user.name_inputs(), input_4="PS5")
    await user.answer(await user.name_inputs(1), input_5="PS 5")
    for name in ("PS5", "PS 5"):
        assert await say(f"switch Kuro to {name}") == "Kuro is set to PS5."
        assert (await say(f"switch PDP-427CMX 02 to {name}")).endswith("set to PS 5.")


@pytest.fixture
def tools(hass, say):
    async def get():
        context = llm.LLMContext("test", Context(), "en", "conversation", None)
        api = await llm.async_get_api(hass, "assist", context)
        return api, [each for each in api.tools if each.name.startswith("pioneer")]

    return get


async def test_tools(wire, tools):
    api, ours = await tools()
    assert "- Kuro: Input 1, Blu-ray, Xbox, Input 4" in api.api_prompt
    calls = {
        "select_input": {"input": "tv"},
        "set_channel": {"channel": 80},
        "press_key": {"key": "pause"},
        "set_picture_mode": {"picture_mode": "movie"},
        "set_screen_size": {"screen_size": "zoom"},
        "get_health": {},
    }
    assert [each.name for each in ours] == [f"pioneer_plasma__{it}" for it in calls]
    for tool, arguments in zip(ours, calls.values(), strict=True):
        result = await api.async_call_tool(
            llm.ToolInput(tool.name, {"name": "kuro", **arguments})
        )
        assert not result.error
    assert result.data == {"result": "Kuro is all right."}
    assert writes(wire) == ["IND", *CHANNEL_80, "RMCS51", "AVSS03", "SZMS03"]


async def test_tools_reach_no_command_and_no_hidden_display(user, hass, wire, tools):
    api, (select_input, set_channel, press_key, *_) = await tools()

    def call(tool, name="Kuro", **arguments):
        return api.async_call_tool(
            llm.ToolInput(tool.name, {"name": name, **arguments})
        )

    assert (await call(select_input, input="POF")).error
    assert (await call(set_channel, channel="1\x03\x02**POF")).error
    with pytest.raises(vol.Invalid):
        await call(press_key, key="power")
    player = user.entity_id("media_player")
    exposed_entities.async_expose_entity(hass, "conversation", player, False)
    assert (await call(press_key, key="stop")).error
    assert ((await tools())[1], writes(wire)) == ([], [])
