"""The PDP-434CMX, 504CMX and 505CMX."""

import asyncio

import pytest
from homeassistant.exceptions import ServiceValidationError

from simulator import chain
from tests.helpers import commands, sent

SECOND, THIRD = "GHMM004568UC", "GHMM004569UC"
# Built from the protocol page: no signal, input 3, sub input 1, wide, PoutP, locked.
STATUS = "45MPLNIN3IS1461***051026GHMM004567UC   ******18250"


@pytest.fixture
def model():
    return "504CMX"


@pytest.mark.parametrize("echoes", [True, False])
async def test_everything_in_the_status(all_entities, user, display, echoes):
    display.patches["GST"], display.echoes_queries = (0, STATUS), echoes
    await user.set_up()
    assert user.subentry().title == 'CMX 50" (4th generation)'
    expected = {
        "media_player": "on",
        "sensor.signal": "no_signal",
        "sensor.sub_signal": "normal",
        "select.input": "input_3",
        "sensor.sub_input": "input_1",
        "select.screen_size": "wide",
        "select.pinp": "poutp",
        "sensor.lock_mode": "buttons",
        "binary_sensor.lock": "off",
        "sensor.temperature_inside": "51",
        "sensor.temperature_outside": "26",
        "sensor.operating_hours": "18250",
        "sensor.power_state": "on",
        "sensor.fault_cause": "none",
        "sensor.last_fault": "none",
        "binary_sensor.fault": "off",
        "binary_sensor.shutdown_warning": "off",
        "event.shutdown": "unknown",
    }
    assert user.states() == {user.entity_id(k): v for k, v in expected.items()}
    assert "volume_level" not in user.attributes("media_player")


async def test_its_own_codes_are_sent(user, wire):
    await user.set_up()
    await user.select("input", "input_2")
    for size in ("wide", "cinema", "full_1035i"):
        await user.select("screen_size", size)
    await user.select("pinp", "poutp")
    await user.player("turn_off")
    await user.player("turn_on")
    expected = "IN2 SZMS04 SZMS06 SZMS08 MSTS06 POF PON"
    assert commands(wire) == [f"01{each}" for each in expected.split()]


async def test_takes_nothing_of_the_later_generations(user, wire):
    await user.set_up()
    for command in ("FCLS00", "SZMS05", "INPS01", "MSTS08", "VOL020", "OSDS00", "QST"):
        with pytest.raises(ServiceValidationError, match="not supported"):
            await user.ask("send_command", command=command)
    assert sent(wire) == []


@pytest.mark.parametrize(
    ("patch", "cause"),
    [
        ((3, "C0"), "dcdc_converter"),
        ((3, "D0"), "drive_ic"),
        ((8, "1000000"), "supply_dip"),
        ((8, "0100000"), "drive_ic"),
        ((8, "0010000"), "eeprom"),
        ((8, "0001000"), "audio"),
        ((8, "0000100"), "volume_ic"),
        ((8, "0000010"), "backup_rom"),
        ((8, "0000001"), "overheating"),
    ],
)
async def test_causes(user, display, patch, cause):
    await user.set_up()
    display.turn_off("S")
    display.patches["GS2"] = patch
    await asyncio.sleep(6)
    assert user.attributes("event.shutdown")["event_type"] == cause


async def test_warning_and_log(user, display):
    display.state.warning = True
    display.state.power_down_log = [("7B", 1234, 56)]
    await user.set_up()
    assert user.state("binary_sensor.shutdown_warning") == "on"
    (record,) = (await user.ask("get_fault_history"))["power_downs"]
    names = ("cause", "detail", "hours", "minutes", "temperature")
    assert [record[each] for each in names] == ["y_sus", "x_sus", 1234, 56, None]


@pytest.mark.parametrize("to_qst", ["ERR", None])
@pytest.mark.parametrize("latency", [0, 0.4])
async def test_on_a_chain_with_later_models(user, wire, to_qst, latency):
    wire.displays, wire.latency = chain(["504CMX", "427CMX", "434CMX"]), latency
    for each in wire.displays[::2]:
        each.overrides["QST"] = to_qst
    await user.set_up()
    await asyncio.sleep(20)
    await user.select("screen_size", "wide", SECOND)
    await user.select("screen_size", "wide", THIRD)
    await asyncio.sleep(60)
    assert commands(wire) == ["02SZMS05", "03SZMS04"]
    assert {each[:3] for each in sent(wire)} == {"01G", "02Q", "02S", "03G", "03S"}


@pytest.mark.parametrize(
    ("to_qst", "baudrate", "echoes"),
    [("ERR", 4800, True), (None, 9600, True), ("ERR", 9600, False)],
)
async def test_search(user, display, wire, to_qst, baudrate, echoes):
    display.id, display.overrides, wire.baudrate = "C8", {"QST": to_qst}, baudrate
    display.echoes_queries = echoes
    await user.choose(await user.begin(), "search")
    assert user.subentry().data["id"] == "C8"


async def test_without_an_id_it_is_given_one(user, display):
    display.id = None
    form = await user.choose(await user.begin(), "assign_id")
    assert (await user.answer(form))["type"] == "create_entry"


@pytest.mark.parametrize("model", ["427CMX"])
async def test_later_model_is_not_asked_in_the_old_way(user, wire):
    await user.begin()
    assert [each for each in sent(wire, "G") if each.startswith("01")] == []
