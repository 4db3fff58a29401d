"""Displays that come, go and move, and the names of their inputs."""

from asyncio import sleep

import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr

from simulator import SimulatedDisplay, chain
from tests.helpers import commands, sent


async def test_add_and_remove_without_disturbing_the_others(user, hass, wire):
    entry = await user.set_up()
    before, changes = user.states(), user.watch()
    wire.displays.append(SimulatedDisplay("425CMX", "02", "SECOND"))
    result = await user.answer(await user.add_display())
    assert result["title"] == "PDP-425CMX 02"
    await user.select("input", "input_3", "SECOND")
    assert [each.state.input for each in wire.displays] == [1, 3]
    hass.config_entries.async_remove_subentry(entry, user.subentry(1).subentry_id)
    await sleep(6)
    user.forget()
    await sleep(20)
    assert {each[:2] for each in sent(wire)} == {"01"}
    assert user.states() == before
    assert [each for each in changes if each.entity_id in before] == []


async def test_new_display_gets_the_next_free_id(user, wire):
    await user.set_up()
    wire.displays.append(SimulatedDisplay(id=None, serial="SECOND"))
    form = await user.choose(await user.answer(await user.add_display()), "assign_id")
    assert (await user.answer(form))["type"] == "create_entry"
    assert commands(wire) == ["02IDS"]
    assert user.state("media_player", "SECOND") == "on"


async def test_id_of_an_unplugged_display_is_not_given_again(user, display, wire):
    await user.set_up()
    display.mains = False
    form = await user.choose(await user.answer(await user.add_display()), "assign_id")
    assert (await user.answer(form, id="1"))["errors"] == {"id": "id_in_use"}
    assert commands(wire) == []


async def test_search_adds_the_rest_of_a_chain(user, wire):
    await user.set_up()
    changes = user.watch()
    wire.displays += [
        SimulatedDisplay(id="0A", serial="A"),
        SimulatedDisplay(id="0B", serial="B"),
    ]
    await user.choose(await user.answer(await user.add_display()), "search")
    assert (user.state("media_player", "A"), user.state("media_player", "B")) == (
        "on",
        "on",
    )
    assert user.entity_id("media_player") not in {each.entity_id for each in changes}


async def test_port_without_displays_takes_a_new_one(user, hass, wire):
    entry = await user.set_up()
    hass.config_entries.async_remove_subentry(entry, user.subentry().subentry_id)
    await sleep(12)
    wire.displays = chain(["5000EX"])
    assert (await user.answer(await user.add_display()))["title"] == "PDP-5000EX"
    assert (await user.add_display())["reason"] == "no_chain"


async def test_displays_that_cannot_be_added(user, hass, port):
    entry = await user.set_up()
    assert (await user.answer(await user.add_display(), id="01"))[
        "reason"
    ] == "display_already_configured"
    port.unplug()
    assert (await user.answer(await user.add_display()))["reason"] == "cannot_connect"
    await hass.config_entries.async_unload(entry.entry_id)
    assert (await user.answer(await user.add_display()))["reason"] == "entry_not_loaded"


@pytest.mark.parametrize("serial", ["OTHER", "-" * 15, ""])
async def test_another_display_at_a_known_id(user, hass, display, wire, serial):
    await user.set_up()
    changes = user.watch()
    wire.displays = [SimulatedDisplay(serial=serial)]
    wire.displays[0].state.input = 5
    await sleep(30)
    assert {each.state for each in changes} == {"unavailable"}
    assert list(user.issues()) == ["wrong_display"]
    assert (await user.answer(await user.add_display(), id="01"))[
        "reason"
    ] == "id_taken"
    wire.displays = [display]
    await sleep(6)
    assert (user.state("select.input"), list(user.issues())) == ("input_1", [])


async def test_deleting_the_old_display_clears_the_issue(user, hass, display):
    entry = await user.set_up()
    display.serial = "OTHER"
    await sleep(6)
    assert list(user.issues()) == ["wrong_display"]
    hass.config_entries.async_remove_subentry(entry, user.subentry().subentry_id)
    assert (await user.answer(await user.add_display()))["type"] == "create_entry"
    assert list(user.issues()) == []


async def test_display_with_a_new_id_keeps_its_entities(user, display):
    await user.set_up()
    before = user.states()
    display.id = "07"
    await sleep(10)
    assert (await user.answer(await user.add_display(), id="7"))[
        "reason"
    ] == "display_moved"
    assert user.states() == before


async def test_names(user, display):
    await user.set_up()
    changes = user.watch()
    result = await user.answer(
        await user.name_inputs(),
        input_1=" Apple\tTV\n",
        input_2="  ",
        input_3="Te\u0301le\u0301 居間",
        input_4="{{ 1 }}",
        hidden_inputs=["input_5"],
    )
    assert result["reason"] == "reconfigure_successful"
    assert result.get("translation_domain") is None  # So our own text is shown.
    assert [each.domain for each in changes] == ["media_player", "select", "select"]
    await user.reload()
    player = user.attributes("media_player")
    assert player["source_list"] == ["Apple TV", "Input 2", "Télé 居間", "{{ 1 }}"]
    assert (player["source"], user.state("select.input")) == ("Apple TV", "input_1")
    for source, number in {
        "télé 居間": 3,
        "Apple TV": 1,
        "Input 3": 3,
        "input_5": 5,
    }.items():
        await user.player("select_source", source=source)
        assert display.state.input == number
    assert user.attributes("media_player")["source"] == "Input 5"
    with pytest.raises(ServiceValidationError, match="no source called Xbox"):
        await user.player("select_source", source="Xbox")
    await user.answer(await user.name_inputs())
    assert user.attributes("media_player")["source_list"] == [
        f"Input {n}" for n in range(1, 6)
    ]


@pytest.mark.parametrize(
    ("fields", "errors"),
    [
        ({"input_1": "PC", "input_4": " pc"}, {"input_4": "duplicate_name"}),
        ({"input_1": "input 2"}, {"input_1": "duplicate_name"}),
        (
            {"hidden_inputs": [f"input_{n}" for n in range(1, 6)]},
            {"hidden_inputs": "all_hidden"},
        ),
    ],
)
async def test_names_that_cannot_be(user, fields, errors):
    await user.set_up()
    form = await user.answer(await user.name_inputs(), **fields)
    assert form["errors"] == errors
    kept = {
        str(key): key.description["suggested_value"]
        for key in form["data_schema"].schema
        if key.description
    }
    assert kept == fields


@pytest.mark.parametrize("model", ["5020FD"])
async def test_naming_form_says_whose_inputs_and_which_is_in_use(user, hass, display):
    entry = await user.set_up()
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    dr.async_get(hass).async_update_device(device.id, name_by_user="*Den*")
    display.state.input = 4
    shown = (await user.name_inputs())["description_placeholders"]
    assert shown == {"name": r"\*Den\*", "input": "Input 4"}
    await hass.config_entries.async_unload(entry.entry_id)
    shown = (await user.name_inputs())["description_placeholders"]
    assert shown["input"] == "Not known"
