"""The triggers for a display that stops answering or loses its signal."""

from asyncio import sleep

import pytest
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import device_registry as dr
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_capture_events

from .test_hold import ALL

NAMES = ("stopped_answering", "started_answering", "signal_lost", "signal_returned")
STOPPED, BACK = "stopped_answering", "started_answering outage"
STORE = "pioneer_plasma.interruptions"


@pytest.fixture
async def follow(user, hass):
    """Returns a way to follow all four triggers, less the first answer at a start."""
    fired = async_capture_events(hass, "fired")

    async def begin(**options):
        await user.set_up()
        triggers = [
            {
                "trigger": f"pioneer_plasma.{name}",
                "id": name,
                "target": {"device_id": user.device().id},
                "options": options,
            }
            for name in NAMES
        ]
        text = "{{ trigger.id }} {{ trigger.reason | default('') }}"
        actions = [{"event": "fired", "event_data": {"text": text}}]
        automation = {"mode": "queued", "triggers": triggers, "actions": actions}
        await async_setup_component(hass, "automation", {"automation": automation})
        await sleep(10)
        return lambda: [
            text for each in fired if not (text := each.data["text"]).endswith(" start")
        ]

    return begin


@pytest.mark.parametrize("model", ["427CMX", "504CMX"])
@pytest.mark.parametrize("how", ["mains", "port"])
async def test_outage(user, follow, display, port, how):
    fired = await follow(**{"for": 300})
    for seconds, expected in (
        (200, []),
        (400, [STOPPED, BACK]),
        (9000, [STOPPED, BACK] * 2),
    ):
        port.unplug() if how == "port" else setattr(display, "mains", False)
        await sleep(seconds)
        port.plugged_in = display.mains = True
        await sleep(70)
        assert fired() == expected


@pytest.mark.parametrize("told_before", [True, False])
@pytest.mark.parametrize("how", ["mains", "port"])
async def test_reloads_neither_repeat_nor_lose_it(
    user, follow, display, port, how, told_before
):
    fired = await follow(**{"for": 300})
    port.unplug() if how == "port" else setattr(display, "mains", False)
    await sleep(400 if told_before else 0)
    for _ in range(5):
        await user.reload()
        await sleep(200)
    assert fired() == [STOPPED]
    port.plugged_in = display.mains = True
    await sleep(30)
    assert fired() == [STOPPED, BACK]


@ALL
async def test_what_is_no_outage(user, hass, follow, port):
    fired = await follow()
    await user.reload()
    await sleep(30)
    await hass.config_entries.async_unload(user.entry.entry_id)
    await sleep(600)
    port.unplug()
    await user.reload()
    await sleep(40)  # A bridge may be slow to come up.
    port.plugged_in = True
    await sleep(30)
    for disabled_by in (dr.DeviceEntryDisabler.USER, None):
        await user.change_device(disabled_by=disabled_by)
        await sleep(200)
    for disabled_by in (ConfigEntryDisabler.USER, None):
        await hass.config_entries.async_set_disabled_by(
            user.entry.entry_id, disabled_by
        )
        await sleep(200)
    await user.player("turn_off")
    await sleep(200)
    assert fired() == []


@pytest.mark.parametrize("model", ["507XD", "5020FD"])
async def test_silent_standby(user, follow, display):
    display.silent_in_standby = True
    fired = await follow()
    for off in (lambda: user.player("turn_off"), None):
        await off() if off else display.turn_off()
        await sleep(300)
        await user.reload()
        await sleep(300)
        await user.player("turn_on")
        await sleep(100)
    await user.player("turn_off")
    display.mains = False
    await sleep(300)
    assert fired() == []

    with pytest.raises(Exception, match="No answer"):
        await user.player("turn_on")
    await sleep(60)
    await user.reload()
    await sleep(300)
    assert fired() == [STOPPED]
    display.mains = True
    await user.player("turn_on")
    await sleep(60)
    assert fired() == [STOPPED, BACK]


@pytest.mark.parametrize("model", ["507XD", "5020FD", "5000EX"])
async def test_television_that_answers_in_standby(user, follow, display):
    fired = await follow()
    await user.player("turn_off")
    await sleep(100)
    await user.player("turn_on")
    await user.reload()
    await sleep(60)
    display.mains = False
    await sleep(60)
    assert fired() == [STOPPED]


@pytest.mark.parametrize("model", ["5020FD"])
async def test_televisions_adapter(follow, port):
    fired = await follow()
    port.unplug()
    await sleep(60)
    assert fired() == [STOPPED]


@pytest.mark.parametrize(
    ("signal", "saving", "reason"),
    [
        ("L", False, "no_signal"),
        ("O", False, "out_of_range"),
        ("L", True, "power_management"),
    ],
)
async def test_signal(user, follow, display, signal, saving, reason):
    fired = await follow(**{"for": 120})
    for seconds in (100, 0):
        display.state.signal = signal if seconds else "N"
        await sleep(seconds or 10)
    display.state.signal = signal
    await sleep(60)
    if saving:
        display.turn_off("W")
    await sleep(50)
    assert fired() == []
    await sleep(30)
    await user.reload()
    await sleep(600)
    assert fired() == [f"signal_lost {reason}"]
    display.state.signal = "N"
    display.turn_on()
    await sleep(30)
    assert fired()[1:] == ["signal_returned"]


async def test_signal_over_a_standby(user, follow, display):
    fired = await follow(**{"for": 120})
    for signal in "LLN":
        display.state.signal = signal
        await user.player("turn_on")
        await sleep(200)
        await user.player("turn_off")
        await sleep(600)
    assert fired() == ["signal_lost no_signal"] * 2 + ["signal_returned"]


async def test_file_lasts_as_long_as_the_outage(user, follow, display, hass_storage):
    await follow(**{"for": 60})
    display.mains = False
    await sleep(100)
    (stored,) = hass_storage[STORE]["data"].values()
    assert 60 <= stored["answers"]["seconds"] < 66
    display.mains = True
    await sleep(30)
    assert STORE not in hass_storage
