"""A family is one file: the engine needs nothing else from it."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import pytest

from custom_components.pioneer_plasma import pdp
from custom_components.pioneer_plasma.pdp import (
    FAMILIES,
    Display,
    Link,
    PowerState,
    Query,
    errors,
    probe,
)
from custom_components.pioneer_plasma.pdp.families.family import Layout
from custom_components.pioneer_plasma.pdp.families.power_signs import ReportedPower
from custom_components.pioneer_plasma.pdp.protocol import ALLOWED_COMMANDS, TellsPower
from tests.helpers import sent


def test_allow_list_is_what_the_families_spell():
    spelled = set().union(*(each.commands for each in FAMILIES.values()))
    assert spelled == ALLOWED_COMMANDS


@pytest.mark.parametrize("folder", ["link", "display"])
def test_engine_names_no_family_and_no_query(folder):
    paths = list((Path(pdp.__file__).parent / folder).rglob("*.py"))
    assert paths
    names = re.compile(rf"Query\.[A-Z]|FAMILIES|CMX|5000EX|\b({'|'.join(Query)})\b")
    assert [path.name for path in paths if names.search(path.read_text())] == []


@pytest.mark.parametrize(
    "model", ["504CMX", "425CMX", "427CMX", "FHD1", "507XD", "LX508", "KRP-600M"]
)
async def test_every_serial_number_is_redacted_unasked(port):
    async with Link(port.url) as link:
        (identity,) = await probe(link)
        for query in identity.family.layouts:
            with suppress(errors.UnknownCommandError):
                await link.query(identity.display_id, query)
        assert "4567" not in str(link.diagnostics()["last_replies"])


@dataclass(frozen=True)
class MadeUpStatus(TellsPower):
    on: bool
    power_state: PowerState


def decode_made_up_status(data):
    on = data[0] == "P"
    return MadeUpStatus(on, PowerState.ON if on else PowerState.STANDBY)


@pytest.mark.parametrize("model", ["5000EX"])
async def test_family_whose_status_is_another_query(port, display, wire, monkeypatch):
    known = FAMILIES["pdp_5000ex"]
    status = Query.OPERATION
    made_up = replace(
        known,
        key="made_up",
        recognised_by=(Query.VERSIONS, ".3"),
        power=ReportedPower(status),
        layouts={**known.layouts, status: Layout(23, decode_made_up_status)},
        sources={"on": status, "power_state": status, "input": None},
        settings={"input": known.settings["input"]},
        served_if={},
        paces={},
    )
    monkeypatch.setitem(FAMILIES, made_up.key, made_up)
    wire.on_request = lambda _: display.patches.update(
        QS1=(1, "3"), QS2=(0, "P" if display.state.on else "0")
    )
    async with Link(port.url) as link:
        (identity,) = await probe(link)
        assert identity.family is made_up
        shown = Display(link, identity)
        assert (await shown.poll()).on
        await shown.turn_off()
        with pytest.raises(errors.DisplayOffError):
            await shown.set("input", "input_2")
        await shown.turn_on()
        await shown.set("input", "input_2")
    assert (shown.snapshot.power_state, display.state.input) == ("on", 2)
    assert sent(wire, "QSI") == []
    assert "**QST" not in sent(wire)
