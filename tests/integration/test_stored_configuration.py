"""What users have stored must open whole in every later release. Only add to this."""

from pytest_homeassistant_custom_component.common import MockConfigEntry

from simulator import chain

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
