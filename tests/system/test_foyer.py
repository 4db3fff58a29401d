"""Three days of six displays that nobody watches, with real files and a restart."""

from asyncio import sleep
from contextlib import asynccontextmanager
from datetime import datetime

import pytest
from homeassistant import bootstrap, loader
from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import async_test_home_assistant

from simulator import SimulatedDisplay, chain
from tests.helpers import sent
from tests.integration.user import DOMAIN, User, notifications

DAYS = ("monday", "tuesday", "wednesday", "thursday")
OPENING = {
    "schedule": "schedule.foyer",
    "source": "input_3",
    "volume": 25,
    "lock": "buttons",
}
BLUEPRINTS = {
    "opening_hours": OPENING,
    "fault_notification": {},
    "goes_dark": {},
    "too_hot": {},
}
CONFIG = {
    "schedule": {
        "foyer": {"name": "Foyer"}
        | {day: [{"from": "09:00", "to": "17:00"}] for day in DAYS}
    },
    "automation": [
        {
            "id": name,
            "use_blueprint": {"path": f"{DOMAIN}/{name}.yaml", "input": inputs},
        }
        for name, inputs in BLUEPRINTS.items()
    ],
}


@pytest.fixture
def expected_lingering_timers():
    """Core's schedule does not cancel its timer when Home Assistant stops."""
    return True


@asynccontextmanager
async def home_assistant(folder, messages):
    """A new Home Assistant, which knows only what is stored in the folder."""
    async with async_test_home_assistant(
        load_registries=False,
        config_dir=str(folder),
        initial_state=CoreState.not_running,
    ) as hass:
        hass.data.pop(loader.DATA_CUSTOM_COMPONENTS)
        await hass.config.async_set_time_zone("UTC")
        await bootstrap.async_load_base_functionality(hass)
        hass.config.components.add("usb")
        told = notifications(hass)
        for name in ("persistent_notification", DOMAIN, *CONFIG):
            assert await async_setup_component(hass, name, CONFIG)
        await hass.async_start()
        try:
            yield hass
        finally:
            await hass.async_stop(force=True)
            messages.extend(title for title, _ in told)


async def until(day, time):
    """Let the days pass, from Monday 21 December."""
    then = datetime.fromisoformat(f"2026-12-{21 + DAYS.index(day)} {time}Z")
    await sleep((then - dt_util.utcnow()).total_seconds())


async def test_three_days(clock, port, wire, tmp_path, caplog):
    wire.displays = chain(["427CMX", "507CMX", "425CMX"] * 2)
    broken, unplugged, signalless, old, meddled_with, _ = wire.displays
    messages = []

    def served():
        """The IDs of the displays that are on, with the input, volume and lock set."""
        return [
            int(each.id)
            for each in wire.displays
            if each.mains
            and each.state.on
            and (each.state.input, each.state.volume, each.state.lock) == (3, 10, 1)
        ]

    async def close_for_the_night(day):
        await until(day, "17:05")
        assert [each.id for each in wire.displays if each.state.on] == []
        for each in wire.displays:
            each.state.input, each.state.volume, each.state.lock = 1, 30, 0

    async with home_assistant(tmp_path, messages) as hass:
        user = User(hass, port, caplog, None)
        entry = await user.set_up()
        # At the default of 5 s, this test would poll 300,000 times.
        options = entry.options | {"scan_interval": 180}
        hass.config_entries.async_update_entry(entry, options=options)

        await until("tuesday", "09:05")
        assert served() == [1, 2, 3, 4, 5, 6]
        broken.trips_on_start = "y_sus"
        broken.trip("y_sus")
        wire.requests.clear()
        await until("tuesday", "13:00")
        unplugged.turn_off()
        unplugged.mains = False
        await close_for_the_night("tuesday")
        # Staff have followed the notice, and unplugged it for a few minutes.
        broken.state.standby_reason, broken.state.power_down = "N", "00"

        await until("wednesday", "09:05")
        assert served() == [3, 4, 5, 6]
        signalless.state.signal = "L"
        await until("wednesday", "12:00")

    meddled_with.turn_off()
    await until("wednesday", "12:10")

    async with home_assistant(tmp_path, messages) as hass:
        user = User(hass, port, caplog, None)
        await until("wednesday", "12:15")
        assert served() == [3, 4, 5, 6]
        await until("wednesday", "14:00")
        signalless.state.signal = "N"
        await until("wednesday", "15:00")
        unplugged.mains = True
        await until("wednesday", "15:10")
        assert served() == [2, 3, 4, 5, 6]
        await close_for_the_night("wednesday")

        await until("thursday", "09:05")
        assert served() == [2, 3, 4, 5, 6]
        wire.displays[3] = new = SimulatedDisplay("507CMX", old.id, "SPARE")
        new.turn_off()
        await until("thursday", "10:00")
        menu = await user.open_repair("wrong_display")
        await user.go_on(await user.go_on(menu, next_step_id="replace"))
        await until("thursday", "10:05")
        assert served() == [2, 3, 4, 5, 6]
        await close_for_the_night("thursday")
        await until("thursday", "20:00")
        assert list(user.issues()) == ["shutdown"]

    assert [each for each in sent(wire) if each[:2] == "01" and each[2] != "Q"] == []
    assert broken.shutdowns == ["y_sus"]
    assert messages == [
        "PDP-427CMX 01 shut down",
        "PDP-507CMX 02 does not answer",
        "PDP-425CMX 03 has no signal",
        "PDP-425CMX 03 is back",
        "PDP-507CMX 02 is back",
        "PDP-427CMX 04 does not answer",
        "PDP-427CMX 04 is back",
    ]
    assert [each for each in caplog.records if each.exc_info] == []
