import shutil
from asyncio import sleep

import pytest
from homeassistant.components import persistent_notification
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_capture_events


@pytest.fixture
async def automate(user, hass, tmp_path):
    """Set up the display, and return a way to use a blueprint with it."""
    await user.set_up()
    await hass.async_add_executor_job(
        shutil.copytree, "blueprints", tmp_path / "blueprints"
    )
    hass.config.config_dir = str(tmp_path)
    await async_setup_component(hass, "persistent_notification", {})

    async def use(name, **inputs):
        blueprint = {"path": f"pioneer_plasma/{name}.yaml", "input": inputs}
        assert await async_setup_component(
            hass, "automation", {"automation": {"use_blueprint": blueprint}}
        )
        assert [each.state for each in hass.states.async_all("automation")] == ["on"]

    return use


@pytest.fixture
def notices(user, hass):
    seen = []
    persistent_notification.async_register_callback(
        hass,
        lambda _, new: seen.extend(
            (each["title"], each["message"]) for each in new.values()
        ),
    )
    return seen


async def test_fault_notification(user, automate, notices, display):
    await automate(
        "fault_notification", fault_sensor=user.entity_id("binary_sensor.fault")
    )
    display.trip("y_sus")
    await sleep(60)
    assert notices == [
        (
            "PDP-427CMX shut down",
            "The display reports a fault. Cause: Y sustain circuit.",
        )
    ]


async def test_input_changed(user, hass, automate, display):
    fired = async_capture_events(hass, "changed")
    await automate(
        "input_changed",
        input_select=user.entity_id("select.input"),
        actions=[
            {
                "event": "changed",
                "event_data": {"change": "{{ from_input }} {{ to_input }}"},
            }
        ],
    )
    await user.player("turn_off")
    await user.player("turn_on")
    await sleep(30)
    display.mains = False
    await sleep(30)
    display.mains = True
    await sleep(30)
    await user.reload()
    assert fired == []
    display.state.input = 3
    await sleep(6)
    assert [each.data["change"] for each in fired] == ["input_1 input_3"]


@pytest.mark.parametrize("recovers", [False, True])
@pytest.mark.parametrize(
    ("field", "bad", "good", "words"),
    [
        ("still_picture", True, False, "a still picture"),
        ("signal", "L", "N", "no signal"),
    ],
)
async def test_burn_in_guard(
    user, automate, notices, display, recovers, field, bad, good, words
):
    await automate(
        "burn_in_guard",
        player=user.entity_id("media_player"),
        sensors=[
            user.entity_id("binary_sensor.still_picture"),
            user.entity_id("sensor.signal"),
        ],
        warn_after={"minutes": 2},
        switch_off_after={"minutes": 1},
    )
    setattr(display.state, field, bad)
    await sleep(115)
    assert notices == []
    await sleep(36)
    assert notices == [
        (
            "PDP-427CMX risks burn-in",
            f"The display has {words}, and will be switched off if that goes on.",
        )
    ]
    assert display.state.on
    if recovers:
        setattr(display.state, field, good)
    await sleep(65)
    assert display.state.on == recovers


async def test_too_hot(user, automate, notices, display):
    await automate(
        "too_hot", temperature_sensor=user.entity_id("sensor.temperature_outside")
    )
    display.state.outside = 43
    await sleep(100)
    assert notices == []
    await sleep(100)
    assert notices == [
        ("PDP-427CMX runs hot", "PDP-427CMX Outside air temperature is 43 °C.")
    ]
