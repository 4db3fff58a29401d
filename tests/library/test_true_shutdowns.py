"""Random stories, in which what is announced must be what the simulator really did.

`scripts/bursts` runs many more of them.
"""

import asyncio
import os
from collections import Counter
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass

from hypothesis import given, settings
from hypothesis import strategies as st

from custom_components.pioneer_plasma.pdp import (
    Display,
    Link,
    PioneerError,
    ShutdownMemory,
    probe,
)
from simulator import Wire, chain
from simulator.guesses import WrongGuesses
from tests.helpers import now
from tools import virtual_time
from tools.memory_port import MemoryPort

LONG_RUN = int(os.environ.get("BURSTS", 0))
LOG_OF = {
    "y_sus": "power_down_log",
    "scan": "power_down_log",
    "overheating": "shutdown_log",
    "supply_dip": "shutdown_log",
    "fan_stopped": "main_board_log",
}
LOGS_OF_MODEL = {"425CMX": (), "504CMX": ("power_down_log",)}
# A fault that lasts this long while we poll is in the status, whatever the line does.
SURELY_SEEN = 45
# For each query: where an odd reply differs, and what it has there.
ODD_LOGS = [(0, "0" * 80), (0, "*" * 80), (0, "3000000101" * 8)]
ODD_COUNTS = [(31, "00000000"), (31, "00099999"), (31, "00003104")]
ODD = [
    *((query, each) for query in ("QPD", "QSD") for each in ODD_LOGS),
    *(("QNG", (0, each * 96)) for each in "0*"),
    *((query, each) for query in ("QIP", "QS3") for each in ODD_COUNTS),
    ("GPD", (0, "0" * 96)),
    ("QST", (44, "00000")),
]


@dataclass
class Trip:
    cause: str
    # Whether its log would look the same without it.
    repeats_a_full_log: bool
    # For how long it stood while we were polling.
    in_view: float = 0


class World:
    """One display, and a program that polls it and can be restarted."""

    def __init__(self, model, guesses, full_logs, fault_rate):
        (self.real,) = chain([model], monotonic=now, wrong_guesses=guesses)
        if full_logs:
            state = self.real.state
            state.power_down_log = [("30", 100 - n, 0) for n in range(8)]
            state.main_board_log = [("A1", 200 - n, 0) for n in range(8)]
        self.wire, self.fault_rate = Wire([self.real]), fault_rate
        self.wire.on_request = self.on_request
        self.memory, self.announced, self.trips = ShutdownMemory(), [], []
        self.ours = self.polling = None
        self.odd, self.soon, self.meters_shown = {}, [], set()
        self.was_misled = self.misled_twice = False

    def on_request(self, request):
        query, real = request[2:], self.real
        real.patches = {}
        if self.odd.get(query):
            real.patches[query], self.was_misled = self.odd[query].pop(), True
        for each in self.soon[:]:
            each[0] -= 1
            if each[0] < 0:
                self.soon.remove(each)
                each[1]()

    def start(self):
        if not self.polling:
            self.memory = deepcopy(self.memory)
            told = (self.memory, lambda news: self.announced.extend(news.shutdowns))
            self.ours = Display(self.link, self.identity, shutdowns=told)
            self.polling = asyncio.create_task(self.keep_polling())

    async def stop(self):
        if polling := self.polling:
            self.polling = None
            polling.cancel()
            await asyncio.wait([polling])
            await self.ours.close()

    async def keep_polling(self):
        while True:
            with suppress(PioneerError):
                snapshot = await self.ours.poll(("on", "fault", "power_on_count"))
                self.meters_shown |= {snapshot.power_on_count, snapshot.operating_hours}
            await asyncio.sleep(5)

    def trip(self, cause):
        if self.real.state.on:
            log = getattr(self.real.state, LOG_OF[cause])
            self.real.trip(cause)
            repeats = len(log) > 8 and len(set(log[:9])) == 1
            self.trips.append(Trip(cause, repeats))

    async def wait(self, seconds):
        real, runs, trips = self.real, self.real.state.power_ons, len(self.trips)
        stood = real.state.standby_reason == "S" and not real.state.on
        await asyncio.sleep(seconds)
        same = (runs, trips) == (real.state.power_ons, len(self.trips))
        if stood and same and self.polling and real.mains:
            self.trips[-1].in_view += seconds

    async def step(self, name, value):
        real = self.real
        match name:
            case "trip":
                self.trip(value)
            case "failed start":
                real.turn_on()
                self.trip(value)
            case "remote on":
                real.turn_on()
            case "remote off" if real.state.on:
                real.turn_off()
            case "remote on between two requests":
                self.soon.append([value, real.turn_on])
            case "trip between two requests":
                self.soon.append([value, lambda: self.trip("y_sus")])
            case "our power" if self.polling:
                with suppress(PioneerError):
                    await (self.ours.turn_on() if value else self.ours.turn_off())
            case "meter" if real.state.on:
                real.state.hours += value
            case "odd":
                (query, patch), times = value
                self.odd[query] = [patch] * times
                self.misled_twice |= times > 1 and query not in ("QIP", "QS3", "QST")
            case "reachable":
                real.mains = value
            case "we run":
                self.start() if value else await self.stop()

    async def play(self, story):
        with MemoryPort(self.wire, local=True) as port:
            async with Link(port.url) as self.link:
                (self.identity,) = await probe(self.link)
                self.start()
                await asyncio.sleep(10)
                self.wire.fault_rate = self.fault_rate
                for step, seconds in story:
                    await self.step(*step)
                    await self.wait(seconds)
                # In the end it is reached, and runs, so that all its logs are written.
                self.real.mains, self.soon, self.wire.fault_rate = True, [], 0
                self.start()
                await self.wait(SURELY_SEEN)
                self.real.turn_on()
                await self.wait(30)
                self.odd, self.real.state.hours = {}, self.real.state.hours + 1
                # A hidden record shows at the next hour, when that has been read.
                await self.wait(150 if self.misled_twice else 30)
                await self.stop()


# Where no rule can know. docs/protocol.md has the same names.


def leaves_no_record(world, trip):
    logs = LOGS_OF_MODEL.get(world.real.model_key, LOG_OF.values())
    return LOG_OF[trip.cause] not in logs


def may_be_missed(world, trip):
    """No record, or a repeat in a full log, and never in a status that tells."""
    in_status = trip.in_view >= SURELY_SEEN
    if not world.real.family.takes_ids and trip.cause == "fan_stopped":
        in_status = False
    if may_get_the_kept_code(world, trip):
        in_status = False
    if world.real.model_key == "504CMX" and len(world.trips) > 1:
        in_status = False  # Without a count, one fault may pass for the one before.
    return not in_status and (leaves_no_record(world, trip) or trip.repeats_a_full_log)


def may_be_a_second_record(world, trip):
    """A supply fault, which is also what one board logs of the other's shutdown."""
    return trip.cause == "supply_dip" and len(world.trips) > 1


def has_two_records(world):
    guesses = world.real.wrong_guesses
    return guesses.main_board_logs_all or guesses.two_causes


def may_count_twice(world):
    """Two causes in two logs, and room for both: by the count, or for want of it."""
    other_runs = world.real.state.power_ons > 3105 + len(world.trips)
    return has_two_records(world) and (other_runs or world.was_misled)


def was_misled_twice(world):
    """A log read the same wrong twice in a row, which may have hidden a record."""
    return world.misled_twice


def may_get_the_kept_code(world, trip):
    """Nothing logs it, and the panel still shows the code of the fault before."""
    kept = world.real.wrong_guesses.keeps_fault_code
    return kept and trip.cause == "fan_stopped" and leaves_no_record(world, trip)


def check(world):
    trips = world.trips
    happened = Counter(each.cause for each in trips)
    announced = Counter(each.cause for each in world.announced)
    missed, extra = happened - announced, announced - happened
    # A lost reply may leave a shutdown with no cause, or with its second record's.
    stand_ins = ["unidentified"]
    if has_two_records(world):
        stand_ins += ["power_supply", "supply_dip"]
    guesses = world.real.wrong_guesses
    logs_are_late = guesses.logs_late or guesses.no_logs_in_standby
    twice = may_count_twice(world) or (logs_are_late and was_misled_twice(world))
    kept_code = any(may_get_the_kept_code(world, each) for each in trips)
    if kept_code or (twice and world.was_misled):
        stand_ins += happened
    assert extra.keys() <= set(stand_ins)
    surplus = len(world.announced) - len(trips)
    assert surplus <= (len(trips) if twice else 0)
    unknowable = Counter(
        each.cause
        for each in trips
        if may_be_missed(world, each) or may_be_a_second_record(world, each)
    )
    # A hidden record that shows beside a later one may pass for its second record.
    hidden = 1 if was_misled_twice(world) and len(trips) > 1 else 0
    assert (missed - unknowable).total() <= extra.total() + hidden
    state = world.real.state
    meters = {None, *range(3105, state.power_ons + 1), *range(4321, state.hours + 1)}
    assert world.meters_shown <= meters


def steps(name, values):
    return st.tuples(st.just(name), st.sampled_from(values))


causes = list(LOG_OF)
stories = st.lists(
    st.tuples(
        st.one_of(
            steps("trip", causes),
            steps("failed start", causes),
            steps("remote on", [None]),
            steps("remote off", [None]),
            steps("remote on between two requests", range(12)),
            steps("trip between two requests", range(12)),
            steps("our power", [True, True, False]),
            steps("meter", [1, 3]),
            steps("odd", [(each, times) for each in ODD for times in (1, 2)]),
            steps("reachable", [False, True]),
            steps("we run", [False, True]),
        ),
        st.sampled_from([0, 0.3, 4, 6, 13, SURELY_SEEN]),
    ),
    min_size=4,
    max_size=14,
)


@settings(
    derandomize=not LONG_RUN, database=None, deadline=None, max_examples=LONG_RUN or 150
)
@given(
    model=st.sampled_from(["427CMX", "5020FD", "5000EX", "425CMX", "504CMX"]),
    guesses=st.sampled_from(
        [
            {},
            {},
            {"main_board_logs_all": True, "main_meter_ahead": 7},
            {"two_causes": True},
            {"keeps_fault_code": True},
            {"logs_late": True},
            {"no_logs_in_standby": True},
        ]
    ),
    full_logs=st.booleans(),
    fault_rate=st.sampled_from([0, 0, 0.1]),
    story=stories,
)
def test_what_is_announced_has_happened(model, guesses, full_logs, fault_rate, story):
    async def main():
        world = World(model, WrongGuesses(**guesses), full_logs, fault_rate)
        await world.play(story)
        assert world.real.shutdowns == [each.cause for each in world.trips]
        check(world)

    virtual_time.run(main())
