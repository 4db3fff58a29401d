"""The pulse meter, which tells how worn a panel is."""

from asyncio import sleep

import pytest

from tests.helpers import sent

pytestmark = pytest.mark.parametrize("model", ["427CMX", "5000EX", "507XD", "5020FD"])


async def test_highest_block_is_read_seldom(user, display, wire):
    display.patches["QPM"] = (0, "0000000700000012000009000000000000000031")
    await user.set_up()
    assert user.state("sensor.panel_pulses") == "900"
    assert user.attributes("sensor.panel_pulses")["blocks"] == [7, 12, 900, 0, 31]
    display.patches["QPM"] = (0, "00000901" * 5)
    await sleep(3700)
    assert (user.state("sensor.panel_pulses"), len(sent(wire, "QPM"))) == ("901", 1)


@pytest.mark.parametrize("reply", ["ERR", "XXX", None])
async def test_display_without_the_meter(user, display, reply):
    display.overrides["QPM"] = reply
    await user.set_up()
    await sleep(900)
    assert user.entity_id("sensor.panel_pulses") is None
    assert (user.state("media_player"), user.log()) == ("on", [])


async def test_meter_that_answers_only_while_on(user, display):
    display.turn_off()
    display.overrides["QPM"] = "XXX"
    await user.set_up()
    display.overrides.clear()
    await user.player("turn_on")
    await sleep(120)
    assert user.state("sensor.panel_pulses") == "422950"
