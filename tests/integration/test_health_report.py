"""The action `get_health_report`."""

from asyncio import sleep

import pytest
from homeassistant.helpers.json import json_bytes
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from custom_components.pioneer_plasma.pdp.health.english import PHRASES
from tests.helpers import commands

from .test_hold import ALL
from .test_translations import WORDS


def test_english_is_the_librarys():
    ours = {key: text for key, text in WORDS["common"].items() if key[:7] == "report_"}
    assert ours == {f"report_{key}": text for key, text in PHRASES.items()}


@ALL
async def test_seen_and_logged_once(user, wire, display, model):
    await user.set_up()
    for cause in ("scan", "y_sus"):
        display.turn_on()
        await sleep(60)
        display.trip(cause)
        await sleep(40)
    user.forget()
    user.user_id = None
    report = await user.ask("get_health_report")
    assert [
        (it["cause_text"], it["time"][:10], it["hours_ago"])
        for it in report["shutdowns"]
    ] == [
        ("Y sustain circuit", "2026-12-21", 0),
        ("Scan circuit", "2026-12-21", 0),
    ]
    assert report["summary"] in report["text"].splitlines()
    assert "0 h of use ago, seen on 21 Dec 2026" in report["text"]
    assert (commands(wire), display.serial.encode() in json_bytes(report)) == (
        [],
        False,
    )


async def test_seen_after_the_logs_were_erased(user, display):
    await user.set_up()
    display.trip("scan")
    await sleep(10)
    display.turn_on()
    display.state.power_down_log = []
    await sleep(60)
    report = await user.ask("get_health_report", include_serial=True)
    assert report["summary"] == "1 shutdown on record: Scan circuit."
    assert (report["serial"], report["unread"]["temperature_panel"]) == (
        display.serial,
        "warming_up",
    )


@pytest.mark.parametrize("model", ["LX508"])
async def test_in_the_servers_language(user, hass, display):
    await hass.config.async_update(language="de")
    hass.config.units = US_CUSTOMARY_SYSTEM
    display.state.main_board_log = [("B0", 4000, 0)]
    await user.set_up()
    report = await user.ask("get_health_report")
    for line in (
        "1 verzeichnete Abschaltung: Überhitzung.",
        "- Datum dieses Berichts: 21.12.2026",
        "- Paneltemperatur jetzt: 106,7 °F",
        "- Lüfter: langsam",
        "- Überhitzung, bei 4.000 h auf dem Zähler der Hauptplatine, die blaue Leuchte"
        " blinkt 11-mal",
    ):
        assert line in report["text"].splitlines()
    assert (report["temperature_panel"], report["hour_meters"]["panel"]) == (41.5, 4321)


@pytest.mark.parametrize("model", ["5020FD"])
async def test_silent_standby(user, wire, display):
    display.silent_in_standby = True
    await user.set_up()
    await user.player("turn_off")
    await sleep(60)
    user.forget()
    report = await user.ask("get_health_report")
    assert report["summary"] == "Its logs of shutdowns could not be read."
    assert (set(report["unread"].values()), commands(wire)) == ({"no_answer"}, [])
