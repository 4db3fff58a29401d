"""A television's tuners and inputs, which differ by region."""

from asyncio import sleep

import pytest
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from tests.helpers import sent, writes

NUMBERED = [f"input_{n}" for n in range(1, 8)]
both_numberings = pytest.mark.parametrize("codes", [(83, 84), (82, 83)])


@pytest.fixture
def model():
    return "LX508"


@pytest.mark.parametrize(
    ("model", "more"),
    [
        ("LX508", "tv_analog tv_digital tv_satellite media_gallery"),
        ("507XD", "tv_analog tv_digital tv_satellite media_gallery"),
        ("5020FD", "input_8 tv_analog tv_digital media_gallery"),
        ("KRP-600M", "tv_analog tv_digital media_gallery"),
    ],
)
async def test_inputs_of_the_region(user, more):
    await user.set_up()
    assert user.attributes("select.input")["options"] == NUMBERED + more.split()


@both_numberings
@pytest.mark.parametrize("model", ["LX508", "507XD"])
@pytest.mark.parametrize("first", ["tv_digital", "tv_satellite"])
async def test_european_tuners(user, display, wire, codes, first):
    display.state.tuner_codes = codes
    await user.set_up()
    expected = {"tv_digital": ("INC", codes[0]), "tv_satellite": ("IND", codes[1])}
    for option in (first, *expected, *expected):
        await user.select("input", option)
        await user.reload() if codes == (83, 84) else await sleep(30)
        assert (writes(wire)[-1], display.state.input) == expected[option]
        assert user.state("select.input") == option


@both_numberings
async def test_refused_satellite_tuner_is_not_shown(user, display, codes):
    display.state.tuner_codes, display.state.input = codes, codes[0]
    display.overrides["IND"] = "XXX"
    await user.set_up()
    with pytest.raises(HomeAssistantError, match="refused"):
        await user.select("input", "tv_satellite")
    assert user.state("select.input") == "tv_digital"


@pytest.mark.parametrize("model", ["5020FD"])
async def test_american_inputs(user, wire):
    await user.set_up()
    await user.select("input", "tv_digital")
    await user.select("input", "input_8")
    assert (writes(wire), user.state("select.input")) == (["IND", "INPS08"], "input_8")


@pytest.mark.parametrize(("model", "command"), [("5020FD", "INC"), ("LX508", "INP 8")])
async def test_another_regions_command_is_not_sent(user, wire, command):
    await user.set_up()
    with pytest.raises(ServiceValidationError, match="not supported"):
        await user.ask("send_command", command=command)
    assert sent(wire) == []


@pytest.mark.parametrize("remembered", [True, False])
async def test_region_of_a_set_that_was_silent_at_the_start(
    user, hass, hass_storage, display, wire, remembered
):
    entry = await user.set_up()
    await hass.config_entries.async_unload(entry.entry_id)
    if not remembered:
        del hass_storage[f"pioneer_plasma.displays.{entry.entry_id}"]
    display.turn_off()
    display.silent_in_standby = True
    await hass.config_entries.async_setup(entry.entry_id)
    await sleep(30)
    options = user.attributes("select.input")["options"]
    assert ("tv_satellite" in options) == remembered
    await user.player("turn_on")
    await user.select("input", "tv_digital")
    assert writes(wire) == ["PON", "INC"]
    await sleep(10)
    assert "Satellite" in user.attributes("media_player")["source_list"]
