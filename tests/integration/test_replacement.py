"""A new display takes the place of an old one."""

import logging
from asyncio import sleep
from contextlib import AsyncExitStack
from datetime import timedelta
from functools import partial

import pytest
from homeassistant.components.recorder import statistics
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
    do_adhoc_statistics,
)

from simulator import SimulatedDisplay, chain

from .user import DOMAIN, FIRST_SERIAL

NEW = "SPARE000001UC"


async def swap(wire, model=None, serial=NEW, **state):
    """Put another display in the first one's place, and wait for its notice."""
    old = wire.displays[0]
    new = SimulatedDisplay(model or old.model_key, old.id, serial)
    vars(new.state).update(state)
    wire.displays = [new, *wire.displays[1:]]
    await sleep(20)
    return new


async def replace(user):
    menu = await user.open_repair("wrong_display")
    step = await user.go_on(menu, next_step_id="replace")
    if step["type"] == "form":
        step = await user.go_on(step)
    await sleep(20)
    return step.get("reason", step["type"])


def registered(hass):
    return {each.id: each.entity_id for each in er.async_get(hass).entities.values()}


@pytest.mark.parametrize(
    ("model", "successor", "name"),
    [
        ("427CMX", "507CMX", "PDP-507CMX"),
        ("425CMX", "427CMX", "PDP-427CMX"),
        ("LX508", "5020FD", 'Kuro 50" (9th generation)'),
    ],
)
async def test_takes_over(user, hass, wire, display, successor, name):
    await user.set_up()
    await user.answer(
        await user.name_inputs(), input_2="Xbox", hidden_inputs=["input_3"]
    )
    area = ar.async_get(hass).async_create("Foyer")
    await user.change_device(name_by_user="Left", area_id=area.id)
    display.trip("y_sus")
    await sleep(40)
    old_device, entities = user.device(), registered(hass)
    new = await swap(wire, successor, hours=31000, on=False)
    assert "*" not in str([user.issues()["wrong_display"], user.log()])

    assert await replace(user) == "create_entry"
    device = user.device(NEW)
    assert (device.id, device.name_by_user) == (old_device.id, "Left")
    assert (device.area_id, device.serial_number) == (area.id, NEW)
    assert device.model == name
    assert registered(hass).items() >= entities.items()
    assert not [each for each in registered(hass).values() if each.endswith("_2_2")]
    shown = ("sensor.last_fault", "event.shutdown", "sensor.operating_hours")
    assert [user.state(each, NEW) for each in shown] == ["none", "unknown", "31000"]
    assert user.issues() == {}

    user.user_id = None
    await user.player("turn_on", NEW)
    await user.player("select_source", NEW, source="Xbox")
    assert (new.state.on, new.state.input) == (True, 2)
    assert "Input 3" not in user.attributes("media_player", NEW)["source_list"]
    new.trip("scan")
    await sleep(40)
    assert user.issues()["shutdown"]["earlier"] == "- None"


async def test_replacement_without_a_serial_number(user, wire):
    await user.set_up()
    await swap(wire, "425CMX", "-" * 15)
    assert await replace(user) == "create_entry"
    player = user.entity_id("media_player", user.subentry().subentry_id)
    assert (player, user.states()[player]) == ("media_player.pdp_427cmx", "on")


async def test_spare_that_was_set_up_before(user, hass, wire, display):
    display.serial = NEW
    await hass.config_entries.async_remove((await user.set_up()).entry_id)
    display.serial = FIRST_SERIAL
    await user.set_up()
    device = user.device()
    await swap(wire)
    assert await replace(user) == "create_entry"
    assert (user.device(NEW).id, user.state("media_player", NEW)) == (device.id, "on")


async def test_the_others_keep_their_shutdowns(user, wire):
    wire.displays = _, second = chain(["427CMX"] * 2)
    await user.set_up()
    second.trip("scan")
    await swap(wire)
    await replace(user)
    assert user.issues()["shutdown"]["serial"] == second.serial


async def test_swapped_cables(user, wire):
    wire.displays = first, second = chain(["427CMX"] * 2)
    await user.set_up()
    first.id, second.mains = "03", False
    await swap(wire, serial=second.serial)
    wire.displays[0].id = "01"
    await sleep(70)
    assert await replace(user) == "already_set_up"


async def test_nothing_changes_without_a_new_display(user, wire, display):
    await user.set_up()
    stored = user.subentry().as_dict()
    new = await swap(wire)
    menu = await user.open_repair("wrong_display")
    assert (await user.go_on(menu, next_step_id="keep"))["reason"] == "keep"
    new.mains = False
    assert await replace(user) == "not_identified"
    assert (user.subentry().as_dict(), list(user.issues())) == (
        stored,
        ["wrong_display"],
    )


async def test_only_the_display_that_was_named_takes_over(user, wire):
    await user.set_up()
    await swap(wire)
    menu = await user.open_repair("wrong_display")
    form = await user.go_on(menu, next_step_id="replace")
    assert form["description_placeholders"]["serial"] == NEW
    await swap(wire, serial="THIRD")
    assert (await user.go_on(form))["description_placeholders"]["serial"] == "THIRD"


@pytest.mark.parametrize(
    "what", ["old one is back", "port is lost", "display is deleted"]
)
async def test_dialog_that_is_outdated(user, hass, wire, display, port, what):
    hass.config_entries.async_update_entry(
        await user.set_up(), options={"scan_interval": 300}
    )
    await sleep(10)
    await swap(wire)
    await sleep(300)
    menu = await user.open_repair("wrong_display")
    form = await user.go_on(menu, next_step_id="replace")
    ir.async_ignore_issue(
        hass, DOMAIN, "wrong_display_" + user.subentry().subentry_id, True
    )
    if what == "old one is back":
        wire.displays = [display]
    else:
        await hass.config_entries.async_unload(user.entry.entry_id)
    if what == "display is deleted":
        hass.config_entries.async_remove_subentry(
            user.entry, user.subentry().subentry_id
        )
    assert (await user.go_on(form))["reason"] == "outdated"


async def test_replacement_that_is_down(user, wire):
    await user.set_up()
    (await swap(wire, serial=FIRST_SERIAL.lower())).trip("scan")
    await replace(user)
    user.user_id = None
    await user.player("turn_on", FIRST_SERIAL.lower())
    assert (list(user.issues()), wire.displays[0].state.on) == (["shutdown"], False)


@pytest.fixture
async def recorder(async_test_recorder, clock, user, hass, caplog):
    caplog.set_level(logging.WARNING, "sqlalchemy.engine")
    async with AsyncExitStack() as stack:
        with clock.standing_still():
            instance = await stack.enter_async_context(async_test_recorder(hass))
        yield instance
        with clock.standing_still():
            await stack.aclose()


@pytest.mark.parametrize(
    ("hours", "gap"), [(31000, 0), (31000, 600), (8900, 0), (100, 600)]
)
async def test_statistics(recorder, clock, user, hass, wire, display, hours, gap):
    display.state.hours = 9000
    await user.set_up()
    compiled = dt_util.utcnow().replace(second=0, microsecond=0)

    async def wait(seconds):
        nonlocal compiled
        await sleep(seconds)
        with clock.standing_still():
            while compiled + timedelta(minutes=5) < dt_util.utcnow():
                await async_wait_recording_done(hass)
                do_adhoc_statistics(hass, start=compiled)
                compiled += timedelta(minutes=5)
            for _ in range(2):
                await async_wait_recording_done(hass)

    await wait(300)
    display.state.hours += 2
    await wait(300)
    new = await swap(wire, hours=hours, power_ons=9999)
    await wait(gap)
    await replace(user)
    await wait(300)
    await user.reload()
    new.state.hours += 1
    for seconds in (600, 60):
        await wait(seconds)
    ids = [
        user.entity_id(f"sensor.{it}", NEW)
        for it in ("operating_hours", "power_on_count")
    ]
    read = partial(statistics.get_last_short_term_statistics, hass, 1)
    rows = [
        (await recorder.async_add_executor_job(read, each, True, {"sum"}))[each]
        for each in ids
    ]
    assert [row["sum"] for (row,) in rows] == [3, 0]
