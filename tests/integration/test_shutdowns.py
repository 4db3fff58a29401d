"""Each shutdown is counted once, kept, and explained."""

from asyncio import sleep
from contextlib import suppress

import pytest
from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import CoreState
from homeassistant.exceptions import HomeAssistantError

from simulator import chain

from .user import away

ALL = pytest.mark.parametrize("model", ["425CMX", "427CMX", "5000EX"])
WITH_LOGS = pytest.mark.parametrize("model", ["427CMX", "5000EX"])


def run_for_an_hour(display):
    display.turn_on()
    display.warm_up = 0
    display.state.hours += 1


@ALL
@pytest.mark.parametrize("how", ["outage", "restart"])
async def test_one_event_and_it_outlives_everything(user, display, events, how):
    await user.set_up()
    assert user.state("sensor.last_fault") == "none"
    display.trip("iic_bus")
    await sleep(100)
    time = user.attributes("sensor.last_fault")["time"]
    assert time.startswith("2026-12-21T20:00:")
    async with away(user, display, how):
        pass
    await user.player("turn_on")
    await sleep(400)
    async with away(user, display, how):
        pass
    assert events("event_type", "detail", "hours", "temperature") == [
        ("iic_bus", "eeprom", 4321, None)
    ]
    assert (user.state("sensor.last_fault"), user.state("binary_sensor.fault")) == (
        "iic_bus",
        "off",
    )
    last = user.attributes("sensor.last_fault")
    assert (last["hours"], last["time"], user.issues().keys()) == (
        4321,
        time,
        {"shutdown"},
    )


@ALL
@pytest.mark.parametrize("by", ["action", "remote"])
@pytest.mark.parametrize("after", [0, 3, 30])
@pytest.mark.parametrize("cause", ["y_sus", "scan"])
async def test_second_and_third_trip(user, hass, display, events, by, after, cause):
    await user.set_up()
    display.trip("y_sus")
    await sleep(6)
    for _ in range(2):
        if after:
            hass.loop.call_later(after, display.trip, cause)
        else:
            display.trips_on_start = cause
        if by == "remote":
            display.turn_on()
        else:
            with suppress(HomeAssistantError):
                await user.player("turn_on")
        await sleep(after + 12)
    await sleep(400)
    assert events() == ["y_sus", cause, cause]
    assert user.state("sensor.last_fault") == user.state("sensor.fault_cause") == cause


@pytest.mark.parametrize("model", ["425CMX", "427CMX"])
async def test_trips_in_quick_succession(user, display, events):
    await user.set_up()
    display.trips_on_start = "y_sus"
    display.trip("y_sus")
    for _ in range(10):
        with pytest.raises(HomeAssistantError):
            await user.player("turn_on")
    display.trips_on_start = None
    await user.player("turn_on")
    await sleep(400)
    assert events() == ["y_sus"] * 11


@ALL
async def test_ignored_pon_is_no_shutdown(user, display, events):
    await user.set_up()
    display.trip("y_sus")
    await sleep(6)
    display.overrides["PON"] = "ECHO"
    with suppress(HomeAssistantError):
        await user.player("turn_on")
    await sleep(100)
    assert events() == ["y_sus"]


@WITH_LOGS
@pytest.mark.parametrize("how", ["outage", "restart"])
@pytest.mark.parametrize("on_again", [True, False])
async def test_shutdowns_while_nobody_looked(user, display, events, how, on_again):
    await user.set_up()
    async with away(user, display, how):
        for cause in ("scan", "fan_stopped", "overheating", "scan"):
            run_for_an_hour(display)
            display.trip(cause)
        if on_again:
            run_for_an_hour(display)
    async with away(user, display, how):
        pass
    assert events("event_type", "hours") == [
        ("scan", 4322),
        ("fan_stopped", 4323),
        ("overheating", 4324),
        ("scan", 4325),
    ]
    assert user.state("sensor.last_fault") == "scan"
    assert user.issues()["shutdown"]["when"].startswith("Some time before 21 Dec 2026")


@pytest.mark.parametrize("model", ["425CMX"])
@pytest.mark.parametrize("how", ["outage", "restart"])
async def test_without_logs_while_nobody_looked(user, display, events, how):
    await user.set_up()
    for _ in range(2):
        async with away(user, display, how):
            run_for_an_hour(display)
            display.trip("scan")
    assert events("event_type", "hours") == [("scan", 4322), ("scan", 4323)]
    history = await user.ask("get_fault_history")
    assert history["power_downs"] is None
    assert [(each["cause_text"], each["hours"]) for each in history["seen"]] == [
        ("Scan circuit", 4323),
        ("Scan circuit", 4322),
    ]


async def test_trip_and_start_between_two_polls(user, display, events):
    await user.set_up()
    display.trip("address")
    run_for_an_hour(display)
    await sleep(310)
    assert events() == ["address"]


@ALL
@pytest.mark.parametrize("on", [True, False])
async def test_what_was_there_at_set_up_fires_nothing(user, display, events, on, model):
    for cause in ("scan", "overheating"):
        run_for_an_hour(display)
        display.trip(cause)
    if on:
        run_for_an_hour(display)
    await user.set_up()
    await sleep(100)
    known = not (on and model == "425CMX")
    assert user.state("sensor.last_fault") == ("overheating" if known else "none")
    assert user.attributes("sensor.last_fault")["time"] is None
    assert (events(), list(user.issues())) == ([], [] if on else ["shutdown"])
    run_for_an_hour(display)
    await sleep(10)
    async with away(user, display, "restart"):
        display.trip("overheating")
    assert events() == ["overheating"]


@pytest.mark.parametrize("logs", ["refused in standby", "written at the next start"])
async def test_log_that_comes_late_repeats_nothing(user, display, wire, events, logs):
    await user.set_up()
    display.trip("y_sus")
    record = display.state.power_down_log.pop()
    if logs == "refused in standby":
        display.overrides = dict.fromkeys(("QPD", "QSD", "QNG"), "XXX")
    await sleep(100)
    display.overrides.clear()
    display.state.power_down_log.append(record)
    await user.player("turn_on")
    await sleep(400)
    assert events() == ["y_sus"]


@pytest.mark.parametrize("how", ["watched", "restart"])
async def test_one_shutdown_in_two_logs(user, display, events, how):
    await user.set_up()

    def trip():
        display.trip("y_sus")
        display.state.main_board_log.append(("D0", 4321, 15))

    if how == "watched":
        trip()
    else:
        async with away(user, display, how):
            trip()
    await sleep(100)
    assert events() == ["y_sus"]


@WITH_LOGS
async def test_main_board_names_the_cause(user, display, events):
    await user.set_up()
    changes = user.watch()
    display.trip("fan_stopped")
    await sleep(60)
    await user.reload()
    assert [
        each.attributes["cause"]
        for each in changes
        if each.entity_id.endswith("_fault") and each.state == "on"
    ] == ["fan_stopped"] * 2
    assert user.state("sensor.fault_cause") == "fan_stopped"
    assert user.state("sensor.power_state") == "fault"
    await user.player("turn_on")
    await sleep(30)
    await user.player("turn_off")
    await sleep(60)
    await user.reload()
    assert user.state("sensor.power_state") == "standby"
    assert events("event_type", "detail", "temperature") == [("fan_stopped", "1", 52)]


@pytest.mark.parametrize("seen_on", [True, False])
async def test_old_record_of_the_main_board_is_not_the_cause(user, display, seen_on):
    display.state.main_board_log.append(("A1", 4321 if seen_on else 100, 0))
    if seen_on:
        await user.set_up()
        await sleep(6)
    display.turn_off("S")
    await (sleep(6) if seen_on else user.set_up())
    assert user.state("sensor.fault_cause") == "unidentified"


async def test_events_wait_until_home_assistant_has_started(
    user, hass, display, events
):
    await user.set_up()
    async with away(user, display, "restart"):
        display.trip("scan")
        hass.set_state(CoreState.not_running)
    await user.reload()
    assert events() == []
    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await sleep(0.1)
    assert events() == ["scan"]


async def test_list_is_bounded(user, display):
    display.warm_up = 0
    await user.set_up()
    for _ in range(55):
        run_for_an_hour(display)
        display.trip("scan")
        await sleep(6)
    seen = (await user.ask("get_fault_history"))["seen"]
    assert [each["hours"] for each in seen] == list(range(4376, 4326, -1))


@pytest.mark.parametrize("loaded", [True, False])
async def test_record_goes_with_its_display(user, hass, hass_storage, wire, loaded):
    wire.displays = chain(["427CMX"] * 2)
    entry = await user.set_up()
    key, kept = (
        f"pioneer_plasma.shutdowns.{entry.entry_id}",
        user.subentry().subentry_id,
    )
    wire.displays[1].trip("scan")
    await sleep(10)
    if not loaded:
        await hass.config_entries.async_unload(entry.entry_id)
    hass.config_entries.async_remove_subentry(entry, user.subentry(1).subentry_id)
    await (sleep(1) if loaded else user.reload())
    await sleep(1)
    assert (list(hass_storage[key]["data"]), user.issues()) == ([kept], {})
    wire.displays[0].trip("scan")
    await sleep(10)
    await hass.config_entries.async_remove(entry.entry_id)
    await sleep(10)
    assert (key in hass_storage, user.issues()) == (False, {})


@pytest.mark.parametrize(
    "damage",
    [
        lambda stored, record: stored.update(data=["?"]),
        lambda stored, record: stored.pop("data"),
        lambda stored, record: record.clear(),
        lambda stored, record: record["seen"][0].update(time=None),
    ],
)
async def test_damaged_store_loses_only_the_list(
    user, hass_storage, display, events, damage
):
    entry = await user.set_up()
    display.trip("scan")
    await sleep(10)
    async with away(user, display, "restart"):
        stored = hass_storage[f"pioneer_plasma.shutdowns.{entry.entry_id}"]
        damage(stored, *stored["data"].values())
    assert (events(), user.state("sensor.last_fault")) == (["scan"], "scan")
    assert (await user.ask("get_fault_history"))["seen"] == []
    display.turn_on()
    display.trip("address")
    await sleep(10)
    assert events() == ["scan", "address"]
