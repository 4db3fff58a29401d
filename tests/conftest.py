import asyncio
import signal
from datetime import datetime
from unittest.mock import patch

import pytest

# Imported before the hass fixture runs, which would otherwise shadow the package.
import custom_components.pioneer_plasma  # noqa: F401
from simulator import Wire, chain
from tools.memory_port import MemoryPort
from tools.virtual_time import TimeSkipper

# A Monday.
START = "2026-12-21 20:00:00+00:00"
EPOCH = datetime(1970, 1, 1)  # noqa: DTZ001


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    """Each worker begins with some system tests, which mostly wait in real time."""
    workers = getattr(config, "workerinput", {}).get("workercount", 1)
    slow = [each for each in items if each.path.parent.name == "system"]
    ordered = [each for each in items if each.path.parent.name != "system"]
    for number in range(workers):
        start = number * (len(items) // workers + 1)
        ordered[start:start] = slow[number::workers]
    items[:] = ordered


@pytest.fixture(autouse=True, scope="session")
def usual_signals():
    """A script's `&` or `nohup` starts us with signals ignored. Tests raise them."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_SETMASK, ())


@pytest.fixture
def enable_event_loop_debug():
    """Off: it takes a stack trace for every callback, and hours of them are run."""


@pytest.fixture
async def clock(freezer):
    """With this, `asyncio.sleep` moves the frozen clock and takes no time."""
    freezer.move_to(START)
    loop = asyncio.get_running_loop()
    skipper = TimeSkipper(loop, freezer.tick)
    # The same time as freezegun's, which inspects the call stack at every reading.
    with patch.object(loop, "time", lambda: (freezer() - EPOCH).total_seconds()):
        yield skipper
    skipper.stop()


@pytest.fixture
def model():
    return "427CMX"


@pytest.fixture
def display(clock, model):
    (display,) = chain([model])
    return display


@pytest.fixture
def wire(display):
    return Wire([display])


@pytest.fixture
async def port(wire):
    with MemoryPort(wire) as port:
        yield port
