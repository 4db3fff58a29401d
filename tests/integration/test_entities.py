"""What the entities show."""

from asyncio import sleep
from datetime import datetime, timedelta, timezone
from itertools import pairwise

import pytest
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util

from tests.helpers import sent

from .user import history

CMX = pytest.mark.parametrize("model", ["425CMX", "427CMX"])


@pytest.mark.parametrize("model", ["425CMX", "427CMX", "5000EX"])
async def test_every_entity(all_entities, user, hass, snapshot):
    entry = await user.set_up()
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    shown = {}
    for each in entities:
        state = hass.states.get(each.entity_id)
        shown[each.entity_id] = {
            "unique_id": each.unique_id,
            "key": each.translation_key,
            "category": each.entity_category,
            "state": state.state,
            **{str(name): value for name, value in state.attributes.items()},
        }
    assert shown == snapshot


async def test_disabled_by_default(user, hass):
    entry = await user.set_up()
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    assert {each.translation_key for each in entities if each.disabled} == {
        *("sub_signal", "clock", "mask", "vertical_frequency", "picture_level"),
        *("temperature_panel_max", "sub_volume", "contrast", "brightness"),
        *(f"sub_volume_{number}" for number in range(1, 6)),
    }


@pytest.mark.parametrize(
    ("model", "name", "firmware"),
    [
        ("425CMX", "PDP-425CMX", "105M"),
        ("507CMX", "PDP-507CMX", "105M"),
        ("5000EX", "PDP-5000EX", "-0203M"),
    ],
)
async def test_device(user, hass, name, firmware):
    entry = await user.set_up()
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    assert (device.name, device.model, device.manufacturer) == (name, name, "Pioneer")
    assert (device.serial_number, device.sw_version) == ("GHMM004567UC", firmware)


async def test_model_is_learnt_later_if_set_up_missed_it(user, hass, display):
    display.overrides["QAP"] = "XXX"
    entry = await user.set_up()
    display.overrides.clear()
    await sleep(140)
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    assert (device.name, device.model) == ("Pioneer CMX", "PDP-427CMX")


@CMX
async def test_follows_the_remote(user, display):
    await user.set_up()
    state = display.state
    state.input, state.sub_input, state.size, state.two_screen = 3, 1, 10, 12
    state.lock, state.signal, state.volume, state.muted = 3, "O", 42, True
    state.inside, state.outside, state.slot = 51, -5, 40
    await sleep(5.5)
    assert user.state("select.input") == "input_3"
    assert user.state("select.sub_input") == "input_1"
    assert user.state("select.screen_size") == "2_35_1"
    assert user.state("select.pinp") == "side_by_side_4_right"
    assert user.state("select.lock_mode") == "buttons_and_remote"
    assert user.state("binary_sensor.lock") == "off"
    assert user.state("sensor.signal") == "out_of_range"
    assert user.state("sensor.volume") == "42"
    assert user.state("sensor.temperature_inside") == "51"
    assert user.state("sensor.temperature_outside") == "-5"
    assert user.state("sensor.temperature_slot") == "40"
    player = user.attributes("media_player")
    assert (player["source"], player["volume_level"], player["is_volume_muted"]) == (
        "Input 3",
        1,
        True,
    )


@pytest.mark.parametrize(
    ("reason", "power_state"), [("N", "standby"), ("W", "power_management")]
)
async def test_standby_is_not_an_outage(
    all_entities, user, display, reason, power_state
):
    display.state.still_picture = True
    await user.set_up()
    changes = user.watch()
    display.turn_off(reason)
    await sleep(60)
    assert user.state("media_player") == "off"
    assert user.state("sensor.power_state") == power_state
    assert user.state("binary_sensor.fault") == "off"
    assert user.state("binary_sensor.still_picture") == "off"
    assert user.state("sensor.fault_cause") == "none"
    for key in (
        "signal",
        "clock",
        "clock_drift",
        "temperature_outside",
        "temperature_panel",
    ):
        assert user.state(f"sensor.{key}") == "unknown"
    assert [
        each
        for each in changes
        if each.domain == "select" or each.state == "unavailable"
    ] == []


async def test_turned_on_by_remote(user, display):
    display.turn_off()
    await user.set_up()
    changes = user.watch()
    display.warm_up = 11
    await sleep(4)
    display.turn_on()
    await sleep(20)
    assert history(changes, user.entity_id("media_player"))[0] == "on"
    await sleep(160)
    assert user.state("sensor.temperature_outside") == "unknown"
    await sleep(25)
    assert history(changes, user.entity_id("sensor.temperature_outside")) == ["23"]
    assert "unavailable" not in {each.state for each in changes}
    assert user.log() == []


@pytest.mark.parametrize("model", ["425CMX", "427CMX", "5000EX"])
async def test_quiet_when_nothing_happens(user, display):
    display.state.clock_offset = 7.49
    await user.set_up()
    changes = user.watch()
    for step in range(60):
        # On the edge of a second, readings fall on either side of it.
        display.state.clock_offset = 7.49 + (0.45 if step % 3 else -0.45)
        await sleep(10.3)
    assert changes == []
    assert user.log() == []


@pytest.mark.parametrize(
    ("moment", "offset"),
    [
        ("2026-12-22 23:59:30", 90),
        ("2026-12-23 00:00:10", -90),
        ("2026-12-26 23:59:30", 90),
        ("2026-12-27 00:00:10", -90),
        ("2026-12-23 12:00:00", 2 * 86400),
    ],
)
async def test_clock_drift_across_midnight_and_the_week(
    all_entities, user, display, freezer, moment, offset
):
    freezer.move_to(moment)
    display.state.clock_offset = offset
    await user.set_up()
    assert int(user.state("sensor.clock_drift")) == pytest.approx(offset, abs=1)
    shown = datetime.fromisoformat(user.state("sensor.clock"))
    assert (shown - dt_util.now()).total_seconds() == pytest.approx(offset, abs=2)


async def test_clock_drift_when_summer_time_begins(user, hass, display, freezer):
    await hass.config.async_set_time_zone("Europe/Berlin")
    freezer.move_to("2027-03-28 00:59:00+00:00")
    display.local_time = lambda: datetime.now(timezone(timedelta(hours=1)))
    await user.set_up()
    assert int(user.state("sensor.clock_drift")) == pytest.approx(0, abs=1)
    await sleep(95)
    assert int(user.state("sensor.clock_drift")) == pytest.approx(-3600, abs=1)


@pytest.mark.parametrize(
    ("query", "offset", "text", "unknown"),
    [
        ("QST", 12, "7", {"select.screen_size"}),
        ("QST", 13, "8", {"select.pinp"}),
        ("QST", 4, "?", {"sensor.signal"}),
        ("QST", 9, "IN9", {"select.sub_input"}),
        ("QST", 15, "***", {"sensor.temperature_inside"}),
        ("QST", 15, " 45", set()),
        ("QST", 18, "2_3", {"sensor.temperature_outside"}),
        ("QST", 44, "4321 ", set()),
        ("QST", 44, "\xb2\xb2\xb2\xb2\xb2", {"sensor.operating_hours"}),
        ("QST", 26, "\xe9\xff", set()),
        ("QSU", 0, "043", {"sensor.volume"}),
        ("QCI", 0, "24", {"sensor.clock_drift"}),
        ("QCI", 14, "*", set()),
        ("QS2", 3, "C", {"sensor.fault_cause"}),
        ("QS2", 13, "7", {"binary_sensor.shutdown_warning"}),
        ("QSI", 58, "9", {"binary_sensor.protection_active"}),
    ],
)
async def test_odd_value_costs_only_itself(user, display, query, offset, text, unknown):
    await user.set_up()
    before = user.states()
    display.patches[query] = (offset, text)
    await sleep(31)
    assert user.states() == before | {
        user.entity_id(name): "unknown" for name in unknown
    }
    assert user.log() == []


async def test_picture_settings_belong_to_their_input(all_entities, user, display):
    display.state.contrasts[3] = 200
    await user.set_up()
    changes = user.watch()
    await user.select("input", "input_4")
    assert user.state("number.sub_volume") == "5"
    await sleep(6)
    assert history(changes, user.entity_id("number.contrast")) == ["unknown", "200"]


async def test_polling_plan(all_entities, user, wire):
    await user.set_up()
    await sleep(901)
    cycles = " ".join(each[2:] for each in sent(wire)).split("QST")[1:]
    assert len(cycles) == 180
    assert all(
        each.split()[0] == "QSU" and len(each.split()) <= 2 for each in cycles[:-1]
    )
    for query, oldest in {
        "QCI": 30,
        "QS2": 30,
        "QSI": 30,
        "QIP": 300,
        "QPI": 300,
    }.items():
        times = [at for at, request in wire.requests if request[2:] == query]
        times = [wire.requests[0][0] - 5, *times, wire.requests[-1][0]]
        assert max(b - a for a, b in pairwise(times)) <= oldest, query


async def test_standby_is_polled_with_status_alone(user, display, wire):
    await user.set_up()
    display.turn_off()
    await sleep(601)
    assert sent(wire) == ["01QST"] * 120


async def test_queries_that_no_entity_needs_are_not_sent(user, hass, wire):
    await user.set_up()
    for name in ("sensor.clock_drift", "binary_sensor.protection_active"):
        er.async_get(hass).async_update_entity(
            user.entity_id(name), disabled_by=er.RegistryEntryDisabler.USER
        )
    await sleep(40)
    user.forget()
    await sleep(600)
    assert set(sent(wire)) == {"01QST", "01QSU", "01QS2", "01QIP"}


@pytest.mark.parametrize(
    ("model", "degrees"), [("425CMX", "41.2"), ("427CMX", "41.5"), ("5000EX", "41.5")]
)
async def test_temperature_read_while_settling_is_never_shown(user, display, degrees):
    await user.set_up()
    display.turn_off()
    await sleep(600)
    changes = user.watch()
    await user.player("turn_on")
    await sleep(215)
    assert history(changes, user.entity_id("sensor.temperature_panel")) == [degrees]
