"""Every model with logs, against every guess about health that can be wrong."""

from asyncio import create_task, sleep
from contextlib import asynccontextmanager, suppress

import pytest

from custom_components.pioneer_plasma.pdp import (
    Display,
    Link,
    PioneerError,
    ShutdownMemory,
    probe,
)
from simulator import Wire, chain
from simulator.guesses import WrongGuesses
from tests.helpers import commands, now
from tools import virtual_time
from tools.memory_port import MemoryPort

WRONG_GUESSES = {
    "as guessed": WrongGuesses(),
    "meter 7 min ahead": WrongGuesses(main_meter_ahead=7),
    "meter 2100 h behind": WrongGuesses(main_meter_ahead=-2100 * 60),
    "meter in hours": WrongGuesses(main_meter_in_hours=True),
    "both log": WrongGuesses(main_board_logs_all=True, main_meter_ahead=2100 * 60),
    "code kept": WrongGuesses(keeps_fault_code=True),
    "two causes": WrongGuesses(two_causes=True),
    "failed starts uncounted": WrongGuesses(counts_only_good_starts=True),
}
CAUSES = ["y_sus", "y_sus", "fan_stopped", "overheating", "fan_stopped"]
ON, STANDBY = ("on", False, "none"), ("standby", False, "none")
UNKNOWN = (None, None, None)
HEALTH = ("fault", "fault_cause", "power_on_count")

pytestmark = [
    pytest.mark.parametrize("model", ["427CMX", "5000EX", "507XD", "5020FD"]),
    pytest.mark.parametrize("guesses", WRONG_GUESSES.values(), ids=WRONG_GUESSES),
]


class Program:
    """Polls one simulated display, and keeps its memory over a restart."""

    def __init__(self, model, guesses):
        (self.real,) = chain([model], monotonic=now, wrong_guesses=guesses)
        self.wire = Wire([self.real], paced=False)
        self.memory, self.announced = ShutdownMemory(), []

    def run(self, story):
        async def main():
            with MemoryPort(self.wire, local=True) as port:
                async with Link(port.url) as self.link:
                    (self.identity,) = await probe(self.link)
                    await self.start()
                    await story()
                    await self.stop()

        virtual_time.run(main())

    async def start(self):
        def note(news):
            self.announced += [each.cause for each in news.shutdowns]

        self.display = Display(self.link, self.identity, shutdowns=(self.memory, note))
        await self.display.poll(HEALTH)
        self.polling = create_task(self.keep_polling())

    async def keep_polling(self):
        while True:
            await sleep(5)
            with suppress(PioneerError):
                await self.display.poll(HEALTH)

    async def stop(self):
        self.polling.cancel()
        await self.display.close()

    @asynccontextmanager
    async def away(self, how):
        if how == "outage":
            self.real.mains = False
            await sleep(60)
        else:
            await self.stop()
        yield
        self.real.mains = True
        if how != "outage":
            await self.start()
        await sleep(20)

    async def run_display(self, minutes=3):
        self.real.turn_on()
        await sleep(40)
        self.real.state.minutes += minutes

    @property
    def health(self):
        snapshot = self.display.snapshot
        return snapshot.power_state, snapshot.fault, snapshot.cause


@pytest.mark.parametrize("how", ["outage", "restart"])
def test_trips_and_evenings(model, guesses, how):
    ours = Program(model, guesses)

    async def stays(health):
        assert ours.health == health
        async with ours.away(how):
            pass
        assert ours.health == health

    async def story():
        for cause in CAUSES:
            await ours.run_display()
            ours.real.trip(cause)
            await sleep(12)
            await stays(("fault", True, cause))
            await ours.run_display(minutes=0)
            assert ours.health == ON
            ours.real.turn_off()
            await sleep(40)
            await stays(STANDBY)

    ours.run(story)
    assert ours.announced == CAUSES


@pytest.mark.parametrize("cause", ["overheating", "y_sus", "fan_stopped"])
@pytest.mark.parametrize("ran_since", [False, True])
def test_unseen_trip(model, guesses, cause, ran_since):
    ours = Program(model, guesses)

    async def story():
        async with ours.away("restart"):
            ours.real.trip(cause)
            if ran_since:
                await ours.run_display()
                ours.real.turn_off()
        await sleep(100)

    ours.run(story)
    right = (STANDBY, UNKNOWN) if ran_since else (("fault", True, cause),)
    assert ours.health in right
    assert ours.announced == [cause]


@pytest.mark.parametrize("cause", ["y_sus", "fan_stopped"])
@pytest.mark.parametrize("echo", [True, False])
def test_trip_at_each_start(model, guesses, cause, echo):
    ours = Program(model, guesses)
    ours.real.trips_on_start = cause
    ours.real.state.on = False

    async def story():
        for _ in range(2):
            if not echo:
                ours.wire.plan("lost_reply", "PON")
            with suppress(PioneerError):
                await ours.display.turn_on()
            await sleep(60)
            assert ours.health == ("fault", True, cause)

    ours.run(story)
    assert (len(commands(ours.wire)), ours.announced) == (2, [cause] * 2)
