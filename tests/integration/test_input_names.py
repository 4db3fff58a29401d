"""The owner's names for the inputs, wherever an input is named."""

from asyncio import sleep

import pytest
from homeassistant.components.automation import async_get_blueprints
from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component

from simulator import chain


async def name(user, **names):
    assert (await user.answer(await user.name_inputs(), **names))["type"] == "abort"


async def input_for(user, display, source):
    await user.player("select_source", source=source)
    return display.state.input


async def test_former_names(user, display):
    await user.set_up()
    await name(user, input_2="Blu-ray", input_3="Xbox")
    await name(user, input_2="Blu-ray player", input_3="Xbox")
    await name(user, input_2="Discs", input_4="xbox")
    await user.reload()
    sources = ("blu-ray", "Xbox", "Blu-ray player", "Input 3")
    assert [await input_for(user, display, each) for each in sources] == [2, 4, 2, 3]
    await name(user)
    assert [await input_for(user, display, each) for each in sources] == [2, 4, 2, 3]
    assert user.attributes("media_player")["source_list"] == [
        f"Input {number}" for number in range(1, 6)
    ]


async def test_names_that_are_swapped(user, display):
    await user.set_up()
    await name(user, input_2="PC", input_3="Mac")
    await name(user, input_2="Mac", input_3="PC")
    assert [await input_for(user, display, each) for each in ("PC", "Mac")] == [3, 2]


@pytest.mark.parametrize(
    ("language", "source"),
    [("de", "Eingang 2"), ("fr", "entrée 2"), ("es", "Entrada 2")],
)
async def test_usual_name_in_the_systems_language(
    user, hass, display, language, source
):
    await hass.config.async_update(language=language)
    await user.set_up()
    assert await input_for(user, display, source) == 2
    assert user.attributes("media_player")["source"] == "Input 2"
    with pytest.raises(ServiceValidationError):
        await input_for(user, display, source.replace("2", "9"))


async def test_form_says_which_is_in_use(user):
    await user.set_up()
    await name(user, input_1="Xbox *1*")
    form = await user.name_inputs()
    assert form["description_placeholders"]["input"] == r"Xbox \*1\*"


@pytest.mark.parametrize("model", ["5020FD"])
async def test_hidden_input_in_use_moves_no_other(user):
    await user.set_up()
    await name(user, hidden_inputs=["input_2"])
    before = user.attributes("media_player")["source_list"]
    await user.select("input", "input_2")
    await sleep(1)
    assert user.attributes("media_player")["source_list"] == [*before, "Input 2"]


async def listed(hass, blueprint, field):
    """The inputs that a blueprint's editor offers."""
    found = await async_get_blueprints(hass).async_get_blueprint(
        f"pioneer_plasma/{blueprint}.yaml"
    )
    _, *options = found.inputs[field]["selector"]["select"]["options"]
    return {each["value"]: each["label"] for each in options}


@pytest.mark.parametrize(
    ("blueprint", "field"), [("input_changed", "to_input"), ("opening_hours", "source")]
)
@pytest.mark.parametrize(
    "text", ["Xbox", 'a", b: !input c } #\\1 {{ 1 }} 🎮\ufffe', "Télé"]
)
async def test_blueprints_list(user, hass, blueprint, field, text):
    await async_setup_component(hass, "automation", {})
    await user.set_up()
    assert len(await listed(hass, blueprint, field)) == 5
    await name(user, input_3=text, hidden_inputs=["input_2", "input_4", "input_5"])
    for _ in range(2):
        assert await listed(hass, blueprint, field) == {
            "input_1": "Input 1",
            "input_3": text,
        }
        await user.reload()
    assert user.log() == []


async def test_blueprints_list_for_two_displays(user, hass, wire):
    wire.displays = chain(["427CMX"] * 2)
    await async_setup_component(hass, "automation", {})
    await user.set_up()
    await name(user, input_3="Xbox", hidden_inputs=["input_2"])
    labels = await listed(hass, "input_changed", "to_input")
    assert (labels["input_2"], labels["input_3"]) == ("Input 2", "Xbox / Input 3")
