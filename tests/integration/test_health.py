"""Faults, their causes and logs, and the queries that a display may not answer."""

from asyncio import gather, sleep

import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from tests.helpers import commands, sent

SERVICE_QUERIES = ("QS1", "QS2", "QIP", "QSI")


def faults(user, changes):
    return [
        (each.state, each.attributes.get("cause"))
        for each in changes
        if each.entity_id == user.entity_id("binary_sensor.fault")
    ]


@pytest.mark.parametrize("model", ["425CMX", "427CMX", "5000EX"])
@pytest.mark.parametrize("cause", ["y_sus", "overheating"])
async def test_fault_turns_on_with_its_cause(user, display, cause):
    await user.set_up()
    changes = user.watch()
    display.trip(cause)
    await sleep(60)
    assert faults(user, changes) == [("on", cause)]
    assert user.state("sensor.fault_cause") == cause
    assert (user.state("sensor.power_state"), user.state("media_player")) == (
        "fault",
        "off",
    )
    await user.player("turn_on")
    await sleep(20)
    assert faults(user, changes) == [("on", cause), ("off", "none")]
    assert user.state("sensor.fault_cause") == "none"


async def test_fault_found_by_a_read_back_has_its_cause(user, display):
    await user.set_up()
    changes = user.watch()
    display.trip("scan")
    with pytest.raises(ServiceValidationError, match="shut down on a fault"):
        await user.select("input", "input_2")
    assert faults(user, changes) == [("on", "scan")]


async def test_fault_from_before_the_start(user, display):
    display.trip("x_drive")
    await user.set_up()
    assert user.attributes("binary_sensor.fault")["cause"] == "x_drive"


@pytest.mark.parametrize("overrides", [{}, {"QS2": "ERR"}, {"QS2": None}])
async def test_fault_that_the_panel_does_not_name(user, display, overrides):
    await user.set_up()
    changes = user.watch()
    display.overrides = overrides
    display.trip("fan_stopped")
    await sleep(60)
    assert faults(user, changes) == [("on", "fan_stopped")]


@pytest.mark.parametrize("model", ["427CMX", "5000EX"])
async def test_tripping_again_gets_no_second_pon(user, display, wire, model):
    display.trip("y_sus")
    display.trips_on_start = "address"
    await user.set_up()
    if model == "5000EX":
        await user.player("turn_on")
    else:
        with pytest.raises(HomeAssistantError, match="shut down on a fault"):
            await user.player("turn_on")
    await sleep(10)
    assert (user.state("media_player"), user.state("sensor.power_state")) == (
        "off",
        "fault",
    )
    assert user.attributes("binary_sensor.fault")["cause"] == "address"
    await sleep(300)
    assert len(commands(wire)) == 1


@pytest.mark.parametrize("fault", ["lost_reply", "lost_request"])
async def test_tripped_display_gets_one_pon_even_without_an_echo(
    user, display, wire, fault
):
    display.trip("y_sus")
    display.trips_on_start = "y_sus"
    await user.set_up()
    wire.plan(fault, "PON")
    with pytest.raises(HomeAssistantError):
        await user.player("turn_on")
    assert commands(wire) == ["01PON"]


async def test_power_management_after_pon(user, display, wire):
    display.turn_off("W")
    await user.set_up()
    await user.player("turn_on")
    await sleep(4)
    display.turn_off("W")
    await sleep(10)
    assert user.state("sensor.power_state") == "power_management"
    assert commands(wire) == ["01PON"]


async def test_warnings(all_entities, user, display):
    await user.set_up()
    state = display.state
    state.still_picture = state.mask = state.warning = True
    state.protections, state.frequency, state.picture_level = "2111", 5000, 1023
    await sleep(30)
    for key in ("still_picture", "mask", "shutdown_warning", "protection_active"):
        assert user.state(f"binary_sensor.{key}") == "on"
    assert user.state("sensor.vertical_frequency") == "50.0"
    assert user.state("sensor.picture_level") == "100.0"


@pytest.mark.parametrize("reply", ["ERR", "XXX", None, "another length"])
async def test_display_without_service_queries(user, display, wire, reply):
    if reply == "another length":
        display.patches = dict.fromkeys(SERVICE_QUERIES, (200, "00"))
    else:
        display.overrides = dict.fromkeys(SERVICE_QUERIES, reply)
    await user.set_up()
    assert user.state("sensor.fault_cause") == "unavailable"
    assert user.state("sensor.power_on_count") == "unavailable"
    assert user.state("binary_sensor.protection_active") == "unavailable"
    changes = user.watch()
    await sleep(1800)
    assert changes == []
    await user.select("input", "input_2")
    assert (user.state("sensor.volume"), user.state("binary_sensor.fault")) == (
        "21",
        "off",
    )
    assert all(len(sent(wire, query)) <= 4 for query in SERVICE_QUERIES)
    assert user.log() == []


async def test_query_that_stops_and_starts_again(user, display):
    await user.set_up()
    before = user.states()
    display.overrides["QSI"] = None
    await sleep(60)
    assert user.states() == before | {
        user.entity_id("binary_sensor.protection_active"): "unavailable"
    }
    display.overrides.clear()
    await sleep(70)
    assert user.states() == before


WORDS = {
    "y_sus": "Y sustain circuit",
    "scan": "Scan circuit",
    "iic_bus": "Internal I²C bus",
    "fan_stopped": "Fan stopped",
    "eeprom": "EEPROM",
    "1": "Code 1",
}


def record(cause, detail, code, hours, minutes, temperature=None):
    return {
        "cause_text": WORDS[cause],
        "detail_text": WORDS.get(detail),
        "cause": cause,
        "detail": detail,
        "code": code,
        "hours": hours,
        "minutes": minutes,
        "temperature": temperature,
    }


async def test_fault_history(user, display):
    await user.set_up()
    for hours, cause in (
        (100, "scan"),
        (200, "iic_bus"),
        (300, "fan_stopped"),
        (400, "y_sus"),
    ):
        display.state.hours = hours
        display.trip(cause)
    assert await user.ask("get_fault_history") == {
        "power_downs": [
            record("y_sus", None, "70", 400, 15),
            record("scan", None, "30", 100, 15),
        ],
        "shutdowns": [record("iic_bus", "eeprom", "21", 200, 15)],
        "main_board": [record("fan_stopped", "1", "A1", 300, None, 52)],
        "seen": [],
    }


async def test_fault_history_with_logs_that_cannot_be_read(user, display):
    await user.set_up()
    display.overrides = {"QPD": "ERR", "QSD": None}
    assert await user.ask("get_fault_history") == {
        "power_downs": None,
        "shutdowns": None,
        "main_board": [],
        "seen": [],
    }
    display.overrides["QNG"] = "XXX"
    with pytest.raises(HomeAssistantError, match="QPD is not supported"):
        await user.ask("get_fault_history")


@pytest.mark.parametrize("model", ["425CMX"])
async def test_generation_5_has_no_logs(user, wire):
    await user.set_up()
    assert await user.ask("get_fault_history") == {
        "power_downs": None,
        "shutdowns": None,
        "main_board": None,
        "seen": [],
    }
    assert sent(wire) == []


@pytest.mark.parametrize("model", ["427CMX", "5000EX"])
async def test_requests_that_queued_behind_a_trip_send_nothing(user, display, wire):
    display.turn_off()
    display.trips_on_start = "y_sus"
    await user.set_up()
    await gather(*(user.player("turn_on") for _ in range(20)), return_exceptions=True)
    assert len(commands(wire)) == 1


async def test_query_refused_in_standby_is_tried_again_once_on(user, display):
    display.trip("y_sus")
    display.overrides["QS2"] = "XXX"
    await user.set_up()
    await sleep(900)
    display.overrides.clear()
    await user.player("turn_on")
    await sleep(40)
    assert user.state("binary_sensor.still_picture") == "off"
