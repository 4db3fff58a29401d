"""What the release with seven families stored and offered. Only add to this."""

import json
from asyncio import sleep
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.util.yaml import load_yaml_dict
from pytest_homeassistant_custom_component.common import MockConfigEntry

from simulator import Wire, chain
from tests.helpers import sent
from tools.memory_port import MemoryPort

RELEASED = Path("tests/released")
SHIPPED = Path("custom_components/pioneer_plasma")
LINES = [["427CMX", "425CMX", "504CMX"], ["5020FD"], ["LX508"], ["507XD"], ["5000EX"]]


@contextmanager
def plugged_in():
    """A port for each line. A display's serial number is its model."""
    with ExitStack() as stack:
        ports = []
        for number, models in enumerate(LINES):
            wire = Wire(chain(models))
            for display in wire.displays:
                display.serial = display.model_key
            ports.append(stack.enter_context(MemoryPort(wire, f"line{number}")))
        ports[0].wire.displays[1].checksum = "xor"
        yield ports


def offered(hass):
    """Entities and their values, actions, triggers and blueprint inputs, in words."""
    found = set()
    for entity in er.async_get(hass).entities.values():
        name = f"{entity.domain} {entity.unique_id}"
        lists = entity.capabilities or {}
        values = [*lists.get("options", ()), *lists.get("source_list", ())]
        # The causes of a fault are the same for every display.
        is_cause = entity.translation_key in ("fault_cause", "last_fault")
        owner = entity.translation_key if is_cause else name
        found |= {name, *(f"{owner} {value}" for value in values)}
    for kind in ("services", "triggers"):
        for name, each in load_yaml_dict(SHIPPED / f"{kind}.yaml").items():
            fields = each.get("fields", ())
            found |= {f"{kind} {name}", *(f"{kind} {name} {key}" for key in fields)}
    for path in (SHIPPED / "blueprints").glob("*.yaml"):
        for key, each in load_yaml_dict(path)["blueprint"]["input"].items():
            # An input may be a section of inputs.
            found |= {f"{path.name} {name}" for name in each.get("input", [key])}
    return found


@pytest.fixture
def stored():
    """Written by the released code itself, after three shutdowns."""
    return json.loads((RELEASED / "stores_1.json").read_text())


@pytest.fixture
async def ports(all_entities, user, hass, hass_storage, stored):
    hass_storage.update(json.loads(json.dumps(stored["storage"])))
    fields = ("entry_id", "version", "minor_version", "title", "data", "options")
    for entry in stored["entries"]:
        MockConfigEntry(
            domain="pioneer_plasma",
            subentries_data=entry["subentries"],
            **{name: entry[name] for name in fields},
        ).add_to_hass(hass)
    with plugged_in() as ports:
        cmx, kuro = (port.wire.displays[0].state for port in ports[:2])
        cmx.power_down_log = [("70", 4321, 15)]
        cmx.main_board_log = [("A1", 4322, 15)]
        kuro.shutdown_log = [("41", 4321, 15)]
        cmx.hours, cmx.power_ons, kuro.power_ons = 4322, 3107, 3106
        assert await hass.config_entries.async_setup(stored["entries"][0]["entry_id"])
        await sleep(300)
        yield ports
        for entry in stored["entries"]:
            await hass.config_entries.async_unload(entry["entry_id"])


async def test_all_that_was_offered_still_is(hass, ports):
    released = (RELEASED / "offered.txt").read_text().splitlines()[1:]
    assert set(released) - offered(hass) == set()


async def test_entries_open_whole(user, hass, ports, stored):
    for each in stored["entries"]:
        entry = hass.config_entries.async_get_entry(each["entry_id"])
        kept = [subentry.as_dict() for subentry in entry.subentries.values()]
        assert (kept, entry.options) == (each["subentries"], each["options"])
    assert {user.state("media_player", each) for line in LINES for each in line} == {
        "on"
    }


@pytest.mark.parametrize(
    ("serial", "causes"),
    [("427CMX", ["fan_stopped", "y_sus"]), ("5020FD", ["overheating"])],
)
async def test_shutdowns_are_kept_and_not_told_again(user, hass, ports, serial, causes):
    player = user.entity_id("media_player", serial)
    history = await hass.services.async_call(
        "pioneer_plasma",
        "get_fault_history",
        {"entity_id": player},
        blocking=True,
        return_response=True,
    )
    assert [each["cause"] for each in history[player]["seen"]] == causes
    assert user.state("sensor.last_fault", serial) == causes[0]
    assert user.state("event.shutdown", serial) == "unknown"


async def test_messages_that_the_user_hid_are_not_shown(ports):
    assert sent(ports[3].wire, "OSD") == ["**OSDS00"]


async def test_blueprint_that_was_deleted_stays_away(ports, tmp_path):
    assert list(tmp_path.glob("blueprints/automation/pioneer_plasma/too_hot*")) == []
