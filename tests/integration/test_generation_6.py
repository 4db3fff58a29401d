"""Televisions of generation 6, with a receiver box or in one piece."""

from asyncio import sleep

import pytest
from homeassistant.exceptions import ServiceValidationError

from simulator import chain
from tests.helpers import sent, writes

pytestmark = pytest.mark.parametrize("model", ["506PE", "436SXE"])


@pytest.mark.parametrize("checksum", ["negated", "plain"])
async def test_what_it_shows(all_entities, user, display, model, checksum):
    display.checksum, display.state.fan = checksum, 2
    await user.set_up()
    await sleep(400)
    device = user.device()
    assert device.model == f'Pioneer television {model[:2]}" (6th generation)'
    assert (device.sw_version, user.subentry().data["checksum"]) == ("-0114M", checksum)
    names = {key.split("generation_")[-1]: it for key, it in user.states().items()}
    assert names == {
        "media_player.pioneer_television_" + model[:2] + "_6th_generation": "on",
        "input": "input_1",
        "power_state": "on",
        "fault": "off",
        "fault_cause": "none",
        "last_fault": "none",
        "shutdown": "unknown",
        "shutdown_warning": "off",
        "screen_mask": "off",
        "fan": "high",
        "operating_hours": "4321",
        "power_on_count": "3105",
        "volume": "21",
        "vertical_frequency": "60.02",
        "picture_level": "50.0",
    }
    assert (user.issues(), user.log(), display.state.popups) == ({}, [], 0)


async def test_controls(user, wire):
    await user.set_up()
    await user.player("turn_off")
    assert user.state("sensor.power_state") == "standby"
    await user.player("turn_on")
    await user.player("select_source", source="Input 2")
    await user.player("volume_up")
    await user.player("volume_mute", is_volume_muted=True)
    for command in ("VOLUP1", "SZMS03", "VMTS01", "CHNFWD", "INA", "ORBS01", "QPM"):
        with pytest.raises(ServiceValidationError, match="not supported"):
            await user.ask("send_command", command=command)
    assert writes(wire) == ["POF", "PON", "INPS02", "VOL022", "AMTS01"]


async def test_set_that_gives_no_settings(user, display):
    display.overrides = dict.fromkeys(("OSD",), "ERR")
    await user.set_up()
    await user.player("volume_set", volume_level=0.5)
    await user.player("volume_down")
    assert (display.state.volume, display.state.popups) == (29, 0)


@pytest.mark.parametrize(
    ("log", "code", "cause", "detail"),
    [
        ("power_down", "D0", "sequence_ic", None),
        ("shutdown", "50", "speaker_short", None),
        ("shutdown", "24", "iic_bus", "volume_ic"),
        ("main_board", "90", "home_gallery", None),
        ("main_board", "80", "supply_dip", None),
        ("main_board", "B0", "unidentified", None),
    ],
)
async def test_shutdown(user, display, events, log, code, cause, detail):
    await user.set_up()
    setattr(display.state, log, code)
    getattr(display.state, f"{log}_log").append((code, 4321, 15))
    display.turn_off("S")
    await sleep(60)
    assert events("event_type", "detail", "temperature") == [(cause, detail, None)]
    assert user.state("sensor.fault_cause") == cause


async def test_one_damaged_log_is_not_believed(user, display, wire, events):
    await user.set_up()
    await user.player("turn_off")

    def damage_once(request):
        first = request == "**QNG" and len(sent(wire, "QNG")) <= 1
        display.patches = {"QNG": (0, "5")} if first else {}

    user.forget()
    wire.on_request = damage_once
    await sleep(120)
    assert (events(), user.state("sensor.power_state")) == ([], "standby")


async def test_box_that_passes_nothing_on(user, wire, model):
    panels = dict.fromkeys(("QS2", "QIP", "QSI", "QPD", "QSD"), "ERR")
    (display,) = wire.displays = chain([model], overrides=panels)
    await user.set_up()
    await user.player("turn_off", user.subentry().subentry_id)
    assert not display.state.on
