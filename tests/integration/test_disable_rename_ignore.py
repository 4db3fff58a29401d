"""Home Assistant's own switches on a device, an entry and a repair."""

from asyncio import Event, create_task, sleep

import pytest
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.device_registry import DeviceEntryDisabler

from simulator import SimulatedDisplay, chain
from simulator.dialects import DIALECTS
from tests.helpers import sent

from .user import DOMAIN

SECOND = "GHMM004568UC"
BY_USER = DeviceEntryDisabler.USER


def listed(hass):
    """The kinds of repair that the user sees."""
    issues = ir.async_get(hass).issues.values()
    return [each.translation_key for each in issues if not each.dismissed_version]


def ignore_all(hass):
    for _, issue_id in list(ir.async_get(hass).issues):
        ir.async_ignore_issue(hass, DOMAIN, issue_id, True)


@pytest.fixture(params=["shutdown", "wrong_display", "dialect"])
async def repair(request, user, wire, display):
    """The kind of a repair that the one display has."""
    if request.param == "dialect":
        wire.displays = [SimulatedDisplay(**DIALECTS["xor"])]
    await user.set_up()
    if request.param == "shutdown":
        display.trip("overheating")
    if request.param == "wrong_display":
        display.serial = "OTHER"
    await sleep(20)
    assert listed(user.hass) == [request.param]
    return request.param


@pytest.mark.parametrize("reload", [False, True])
async def test_disabled_display_is_left_alone(user, wire, reload):
    _, second = wire.displays = chain(["427CMX"] * 2)
    await user.set_up()
    await user.change_device(SECOND, disabled_by=BY_USER)
    await sleep(1)
    second.mains = False
    user.forget()
    if reload:
        await user.reload()
    await sleep(300)
    assert {each[:2] for each in sent(wire)} == {"01"}
    assert (user.log(), user.issues()) == ([], {})

    second.mains, second.state.input = True, 4
    await user.change_device(SECOND, disabled_by=None)
    await sleep(45)
    assert user.state("select.input", SECOND) == "input_4"


@pytest.mark.parametrize("model", ["5020FD"])
@pytest.mark.parametrize("how", ["disabled", "deleted"])
async def test_television_gets_its_messages_back(user, hass, wire, how):
    entry = await user.set_up(follow_remote=True)
    await sleep(12)
    user.forget()
    if how == "disabled":
        await user.change_device(disabled_by=BY_USER)
    else:
        hass.config_entries.async_remove_subentry(entry, user.subentry().subentry_id)
    await sleep(60)
    assert sent(wire) == ["**OSDS01"]


@pytest.mark.parametrize("model", ["5020FD", "1140HD"])
@pytest.mark.parametrize("how", ["disabled", "deleted", "unloaded", "stopped"])
@pytest.mark.parametrize("during", ["QS2", "INP", "INPS02"])
async def test_every_way_out_closes_the_display(user, hass, display, wire, how, during):
    entry = await user.set_up(follow_remote=True)
    await sleep(60)
    began = Event()
    wire.on_request = lambda request: request[2:] == during and began.set()
    if during == "INPS02":
        action = create_task(user.select("input", "input_2"))
    await began.wait()
    if how == "disabled":
        await user.change_device(disabled_by=BY_USER)
    elif how == "deleted":
        hass.config_entries.async_remove_subentry(entry, user.subentry().subentry_id)
    elif how == "unloaded":
        await hass.config_entries.async_unload(entry.entry_id)
    else:
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    if during == "INPS02":
        with pytest.raises(HomeAssistantError, match="before this was done"):
            await action
    await sleep(60)
    assert (sent(wire)[-1], display.state.messages_shown) == ("**OSDS01", True)
    assert user.log() == []


async def test_disabled_display_has_no_repair(user, hass, repair):
    await user.change_device(disabled_by=BY_USER)
    assert listed(hass) == []
    await user.reload()
    await sleep(60)
    assert listed(hass) == []
    await user.change_device(disabled_by=None)
    await sleep(60)
    assert listed(hass) == [repair]


async def test_disabled_port_has_no_repair(user, hass, repair):
    disable = hass.config_entries.async_set_disabled_by
    await disable(user.entry.entry_id, ConfigEntryDisabler.USER)
    await sleep(1)
    assert listed(hass) == []
    await disable(user.entry.entry_id, None)
    await sleep(20)
    assert listed(hass) == [repair]


async def test_ignored_repair_stays_ignored(user, hass, repair):
    ignore_all(hass)
    await user.reload()
    await sleep(20)
    for disabled_by in (BY_USER, None):
        await user.change_device(disabled_by=disabled_by, name_by_user="Hall")
        await sleep(60)
    assert (list(user.issues()), listed(hass)) == ([repair], [])


async def test_ignored_repair_returns_with_its_cause(user, hass, display):
    await user.set_up()
    right, display.serial = display.serial, "OTHER"
    await sleep(20)
    ignore_all(hass)
    await hass.config_entries.async_unload(user.entry.entry_id)
    display.serial = right
    await user.reload()
    display.serial = "OTHER"
    await sleep(20)
    assert listed(hass) == ["wrong_display"]


async def test_other_controller_stays_ignored_until_it_has_gone(user, hass, wire):
    await user.set_up()
    wire.poll_as_another_controller(["01QSU"], 4.99, 60)
    await sleep(100)
    assert listed(hass) == ["shared_port"]
    ignore_all(hass)
    await user.reload()
    await sleep(100)
    assert (list(user.issues()), listed(hass)) == (["shared_port"], [])
    await sleep(720)
    assert user.issues() == {}


async def test_removal_leaves_no_ignored_repair(user, hass, wire):
    entry = await user.set_up()
    wire.poll_as_another_controller(["01QSU"], 4.99, 20)
    await sleep(100)
    ignore_all(hass)
    assert list(user.issues()) == ["shared_port"]
    await hass.config_entries.async_remove(entry.entry_id)
    assert user.issues() == {}


async def test_repair_follows_the_name(user, repair):
    await user.change_device(name_by_user="Kitchen")
    assert user.issues()[repair]["name"] == "Kitchen"


@pytest.mark.parametrize("reload", [False, True])
async def test_errors_and_log_use_the_name(user, display, port, reload):
    await user.set_up()
    await user.change_device(name_by_user="Kitchen")
    if reload:
        await user.reload()
    await user.player("turn_off")
    with pytest.raises(HomeAssistantError, match=r"^Kitchen is off"):
        await user.select("input", "input_2")
    port.unplug()
    with pytest.raises(HomeAssistantError, match=r"^Kitchen cannot be reached"):
        await user.player("turn_on")
    await sleep(30)
    port.plugged_in = True
    await sleep(30)
    assert ["Kitchen" in line for line in user.log()] == [True, True]
    assert not any("427CMX" in line for line in user.log())
