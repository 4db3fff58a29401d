"""What users have stored must open whole in every later release. Only add to this."""

import json
from asyncio import sleep
from pathlib import Path

from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import MockConfigEntry

from simulator import SimulatedDisplay, Wire, chain
from tests.helpers import sent
from tools.memory_port import MemoryPort

# Written by the released code itself, with the entities that it made.
RELEASED = json.loads(Path("tests/released/config_entry_1.json").read_text())

VERSION_1 = {
    "version": 1,
    "minor_version": 1,
    "data": {"device": "memory://bench", "baudrate": 9600},
    "options": {"scan_interval": 10},
    "subentries_data": [
        {
            "subentry_type": "display",
            "subentry_id": "FIRST",
            "title": "Lobby",
            "unique_id": "GHMM004567UC",
            "data": {
                "id": "01",
                "family": "cmx_generation_7",
                "model": "PDP-427CMX",
                "serial": "GHMM004567UC",
                "checksum": "negated",
                "input_names": {"input_1": "PC"},
                "hidden_inputs": ["input_3", "input_4", "input_5"],
            },
        },
        {
            "subentry_type": "display",
            "subentry_id": "SECOND",
            "title": "Hall",
            "unique_id": None,
            "data": {
                "id": "02",
                "family": "cmx_generation_5",
                "model": None,
                "serial": None,
                "checksum": "plain",
            },
        },
    ],
}


async def test_version_1(user, hass, wire):
    wire.displays = _, second = chain(["427CMX", "425CMX"])
    second.serial, second.plain_checksum = "-" * 15, True
    entry = MockConfigEntry(domain="pioneer_plasma", **VERSION_1)
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    assert user.attributes("media_player")["source_list"] == ["PC", "Input 2"]
    assert user.entity_id("select.input", "SECOND") == "select.hall_input"
    assert user.state("sensor.temperature_outside", "SECOND") == "23"


async def test_as_the_released_code_stored_it(user, hass, wire):
    wire.displays = _, second, _ = chain(["427CMX", "425CMX", "507CMX"])
    second.serial, second.plain_checksum = "-" * 15, True
    fields = ("entry_id", "version", "minor_version", "title", "data", "options")
    for stored in RELEASED["entries"]:
        MockConfigEntry(
            domain="pioneer_plasma",
            subentries_data=stored["subentries"],
            **{name: stored[name] for name in fields},
        ).add_to_hass(hass)
    with MemoryPort(Wire([SimulatedDisplay("5000EX", None, "EXMM000001UC")]), "other"):
        assert await hass.config_entries.async_setup(RELEASED["entries"][0]["entry_id"])
        user.forget()
        await sleep(101)
        states = user.states()
        sources = user.attributes("media_player")["source_list"]

    entities = er.async_get(hass).entities
    known = {each.entity_id: each.unique_id for each in entities.values()}
    assert known.items() >= RELEASED["entities"].items()
    assert [states[each] for each in known if "media_player" in each] == ["on"] * 4
    assert "unavailable" not in states.values()
    assert sources == ["PC", "Télé", "Input 3"]
    assert sent(wire).count("01QST") == 10
    for stored in RELEASED["entries"]:
        entry = hass.config_entries.async_get_entry(stored["entry_id"])
        kept = [each.as_dict() for each in entry.subentries.values()]
        assert (kept, entry.options) == (stored["subentries"], stored["options"])
