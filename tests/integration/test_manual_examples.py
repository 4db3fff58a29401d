"""Each example in the manual, run as it is written, from a bad start."""

import re
from asyncio import sleep
from pathlib import Path

import pytest
import yaml
from homeassistant.core import Context
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.script import Script, async_validate_actions_config
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.pioneer_plasma import pdp
from tests.helpers import commands, writes

KURO = pytest.mark.parametrize("model", ["5020FD"])


def examples(language):
    """The manual's code blocks, each under its nearest heading."""
    found = {}
    for page in Path("docs").glob("*.md"):
        for part in re.split(r"^#+ ", page.read_text(), flags=re.MULTILINE):
            if blocks := re.findall(rf"```{language}\n(.*?)```", part, re.DOTALL):
                found[part.partition("\n")[0]] = blocks
    return found


YAML = examples("yaml")


def test_no_example_is_left_out():
    tested = re.findall(r'(?:run\(user, |YAML\[)"(.*?)"', Path(__file__).read_text())
    # The first is for ser2net, which a system test runs. The second is a response.
    not_ours = {"Over the network", "`pioneer_plasma.get_fault_history`"}
    assert YAML.keys() - set(tested) == not_ours


async def run(user, heading):
    """Run an example's actions, as an automation would."""
    hass, actions = user.hass, yaml.safe_load(YAML[heading][0])
    for domain in ("media_player", "remote"):
        if "kuro" in str(actions):
            renamed = {"new_entity_id": f"{domain}.kuro"}
            er.async_get(hass).async_update_entity(user.entity_id(domain), **renamed)
            await hass.async_block_till_done()
    sequence = await async_validate_actions_config(hass, cv.SCRIPT_SCHEMA(actions))
    await Script(hass, sequence, heading, "automation").async_run(context=Context())


@pytest.mark.parametrize("start", ["standby", "power management", "warming up"])
async def test_turn_on_and_choose_an_input(user, display, start):
    display.turn_off("W" if start == "power management" else "N")
    await user.set_up()
    if start == "warming up":
        display.turn_on()
    await run(user, "Turn on and choose an input")
    assert (display.state.on, display.state.input) == (True, 2)


@pytest.mark.parametrize("tripped", [False, True])
@pytest.mark.parametrize("restarted", [False, True])
async def test_smart_plug(user, hass, wire, display, tripped, restarted):
    await user.set_up()
    display.trip("scan") if tripped else display.turn_off()
    display.mains = False
    await sleep(3600)
    if restarted:
        await user.reload()

    async def switch_on(_):
        display.mains = True

    hass.services.async_register("switch", "turn_on", switch_on)
    await run(user, "Use a smart plug")
    assert commands(wire) == ([] if tripped else ["01PON"])


@pytest.mark.parametrize("offset", [3600, -3600, 30])
@pytest.mark.parametrize("in_standby", [False, True])
async def test_clock(user, hass, wire, display, offset, in_standby):
    display.state.clock_offset = offset
    await user.set_up()
    if in_standby:
        await user.player("turn_off")
    automation = yaml.safe_load(YAML["Keep a CMX's clock right"][0])
    assert await async_setup_component(hass, "automation", {"automation": automation})
    await sleep(700)
    await user.player("turn_on")
    await sleep(1300)
    assert abs(display.state.clock_offset) < 61
    assert sum("TPH" in each for each in commands(wire)) == (offset != 30)
    assert user.log() == []
    await hass.services.async_call("automation", "turn_off", {"entity_id": "all"})


async def warming_up(user, display):
    """Set up a display in standby, whose remote has just turned it on."""
    display.turn_off()
    await user.set_up()
    display.turn_on()


@KURO
async def test_channel(user, wire, display):
    await warming_up(user, display)
    await run(user, "Change the channel")
    assert writes(wire) == ["RMCS07", "RMCS38", "RMCS01", "RMCS39"]


@KURO
async def test_keys(user, display):
    await warming_up(user, display)
    await run(user, "Press a Kuro's keys")
    assert display.state.keys == [25, 13, 14]


@KURO
async def test_amplifier(user, hass, display):
    recipe = yaml.safe_load(YAML["Use an amplifier's volume"][0])
    await async_setup_component(hass, "media_player", recipe)
    display.turn_off()
    await user.set_up()
    er.async_get(hass).async_update_entity(
        user.entity_id("media_player"), new_entity_id="media_player.kuro"
    )
    await sleep(1)
    calls = async_capture_events(hass, "call_service")
    lounge = {"entity_id": "media_player.lounge"}
    for action, data in {
        "turn_on": {},
        "select_source": {"source": "Input 2"},
        "volume_set": {"volume_level": 0.5},
    }.items():
        await hass.services.async_call("media_player", action, lounge | data, True)
    hass.bus.async_fire(
        "homekit_tv_remote_key_pressed", lounge | {"key_name": "select"}
    )
    await sleep(5)
    state = display.state
    assert (state.on, state.input, state.volume, state.keys) == (True, 2, 21, [14])
    assert calls[-1].data["service_data"] == {
        "entity_id": ["media_player.amplifier"],
        "volume_level": 0.5,
    }
    await hass.services.async_call("media_player", "turn_off", lounge, True)
    assert not state.on


async def test_send_command(user, display):
    await warming_up(user, display)
    await run(user, "`pioneer_plasma.send_command`")
    assert not display.state.on


async def test_library(port, display, capsys):
    ((code,),) = examples("python").values()
    code = code.replace("pioneer_plasma", pdp.__name__).replace(
        "/dev/ttyUSB0", port.url
    )
    exec(code.replace("asyncio.run(main())", ""), names := {})
    await names["main"]()
    assert (capsys.readouterr().out, display.state.input) == ("PDP-427CMX 4321\n", 2)
