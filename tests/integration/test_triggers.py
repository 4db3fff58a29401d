from asyncio import sleep

import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.trigger import async_get_all_descriptions
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_capture_events

from simulator import chain


@pytest.fixture
async def automate(user, hass, wire, model):
    """Two CMX, or one set. Returns a way to follow a trigger's variables, as text."""
    wire.displays = chain([model] * (2 if model == "427CMX" else 1))
    await user.set_up()
    fired = async_capture_events(hass, "fired")

    async def follow(name, target, text, **options):
        trigger = {"trigger": f"pioneer_plasma.{name}", "target": target}
        automation = {
            "mode": "queued",
            "triggers": [trigger | ({"options": options} if options else {})],
            "actions": [{"event": "fired", "event_data": {"text": text}}],
        }
        assert await async_setup_component(
            hass, "automation", {"automation": automation}
        )
        return lambda: [each.data["text"] for each in fired]

    return follow


@pytest.mark.parametrize("kind", ["entity_id", "device_id", "area_id"])
async def test_shut_down(user, hass, wire, automate, kind):
    player = er.async_get(hass).async_get(user.entity_id("media_player"))
    area = ar.async_get(hass).async_create("Hall")
    dr.async_get(hass).async_update_device(
        player.device_id, area_id=area.id, name_by_user="{{ Hall }}"
    )
    ids = {
        "entity_id": player.entity_id,
        "device_id": player.device_id,
        "area_id": area.id,
    }
    fired = await automate(
        "shut_down", {kind: ids[kind]}, "{{ trigger.cause }}: {{ trigger.message }}"
    )
    for each in wire.displays:
        each.trip("y_sus")
    await sleep(10)
    await user.reload()
    await sleep(10)
    assert fired() == [
        "y_sus: {{ Hall }} shut down on a fault. Cause: Y sustain circuit."
    ]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, ["input_1 input_2", "input_2 input_3"]),
        ({"input": []}, ["input_1 input_2", "input_2 input_3"]),
        ({"input": "input_2"}, ["input_1 input_2"]),
        ({"input": ["input_3", "input_4"]}, ["input_2 input_3"]),
    ],
)
async def test_input_changed(user, wire, automate, options, expected):
    fired = await automate(
        "input_changed",
        {"entity_id": user.entity_id("media_player")},
        "{{ trigger.from_input }} {{ trigger.to_input }}",
        **options,
    )
    ours, other = wire.displays
    other.state.input = 2
    await user.select("input", "input_2")
    await user.player("turn_off")
    await user.player("turn_on")
    await sleep(30)
    ours.mains = False
    await sleep(60)
    ours.mains = True
    await sleep(60)
    await user.reload()
    ours.state.input = 3
    await sleep(6)
    assert fired() == expected


@pytest.mark.parametrize("model", ["5020FD", "507XD"])
@pytest.mark.parametrize("by", ["source", "select"])
async def test_back_to_the_input_that_is_shown(user, wire, automate, by):
    target = {"entity_id": user.entity_id("media_player")}
    fired = await automate(
        "input_changed",
        target,
        "{{ trigger.from_input }} {{ trigger.to_input }}",
        input="input_3",
    )
    (display,) = wire.displays
    for really in (1, 1, 3):
        display.state.input = really
        await sleep(30)
        if by == "source":
            await user.player("select_source", source="Input 3")
        else:
            await user.select("input", "input_3")
    await sleep(30)
    assert (fired(), display.state.popups) == (["input_1 input_3"] * 2, 0)


@pytest.mark.parametrize("model", ["5020FD", "507XD"])
async def test_first_input_after_a_restart_in_standby(user, automate):
    target = {"entity_id": user.entity_id("media_player")}
    fired = await automate("input_changed", target, "{{ trigger.from_input }}")
    await user.player("turn_off")
    await user.reload()
    await sleep(300)
    await user.player("turn_on")
    await user.player("select_source", source="Input 3")
    await sleep(30)
    assert fired() == ["input_1"]


async def test_editor_is_offered_both(hass, automate):
    await automate("shut_down", {"entity_id": "media_player.other"}, "")
    offered = await async_get_all_descriptions(hass)
    assert offered["pioneer_plasma.shut_down"]["target"]
    field = offered["pioneer_plasma.input_changed"]["fields"]["input"]
    assert field["selector"]["state"]["attribute"] == "source"
    assert field["context"] == {"filter_target": "target"}


async def test_input_by_its_name(user, wire, automate):
    await user.answer(await user.name_inputs(), input_2="Xbox", input_4="input_5")
    target = {"entity_id": user.entity_id("media_player")}
    chosen = ["Xbox", "Input 3", "input_5"]
    fired = await automate(
        "input_changed", target, "{{ trigger.to_input }}", input=chosen
    )
    await user.answer(await user.name_inputs(), input_2="Games", input_4="input_5")
    for number in (2, 3, 4, 5, 1):
        wire.displays[0].state.input = number
        await sleep(6)
    assert fired() == ["input_2", "input_3", "input_5"]


async def test_input_that_no_display_has_is_reported(user, automate):
    target = {"entity_id": user.entity_id("media_player")}
    await automate("input_changed", target, "", input="Xbux")
    (line,) = user.log()
    assert "No display has an input called Xbux" in line


@pytest.mark.parametrize("target", [{}, {"device_id": [], "entity_id": []}])
async def test_empty_target_is_reported(user, automate, target):
    await automate("shut_down", target, "")
    (line,) = user.log()
    assert "This trigger has no display" in line
