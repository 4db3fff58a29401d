"""`scripts/soak`: run displays on faulty lines in virtual time, repeatably by seed."""

import argparse
import asyncio
import gc
import sys
import tracemalloc
from collections import Counter
from datetime import UTC, datetime
from functools import partial
from random import Random
from typing import Any

from custom_components.pioneer_plasma.pdp import Link, Poller, probe
from simulator import SimulatedDisplay, Wire
from simulator.dialects import DIALECTS
from simulator.families import FAMILY_OF
from simulator.faults import Deliveries
from simulator.pauses import Pause

from .. import virtual_time
from ..memory_port import MemoryPort
from .member import STUCK_AFTER, Member, now

FAULT_RATE = 0.05
# Half have no serial number to tell their replies apart: dashes, or a longer status.
_Line = list[tuple[str, dict[str, Any]]]
_CHAIN: _Line = [
    ("427CMX", {}),
    ("425CMX", {"pause": Pause("deaf", 8)}),
    ("427CMX", {**DIALECTS["without_echo"], "pause": Pause("XXX", 10)}),
    ("425CMX", DIALECTS["generation_6"]),
    ("427CMX", {"serial": "-" * 15, "pause": Pause("old", 6)}),
    ("425CMX", {"serial": "-" * 15}),
    ("427CMX", {"serial": "-" * 15, **DIALECTS["always_4a"]}),
    ("425CMX", {**DIALECTS["longer_status"], "pause": Pause("deaf", 4)}),
    ("504CMX", {"pause": Pause("XXX", 5)}),
]
# Each line, its share of the exchanges, and whether it is behind a bridge that buffers.
LINES: list[tuple[_Line, float, bool]] = [
    (_CHAIN, 0.3, False),
    (_CHAIN, 0.3, True),
    ([("5020FD", {"pause": Pause("deaf", 6)})], 0.15, True),
    ([("LX508", DIALECTS["always_4a"])], 0.15, False),
    ([("507XD", {})], 0.1, False),
]


def _library_bytes() -> int:
    gc.collect()
    traces = tracemalloc.take_snapshot().filter_traces(
        [tracemalloc.Filter(True, "*/pdp/*"), tracemalloc.Filter(True, "*/asyncio/*")]
    )
    return sum(trace.size for trace in traces.traces)


class Soak:
    """Polls, acts and interferes at random on one line."""

    def __init__(self, line: _Line, seed: int, *, bridged: bool) -> None:
        self.random = Random(f"{seed} {bridged}")
        # `growth` is in bytes of memory, from the first fifth of the run to its end.
        self.growth = self.leaked_tasks = 0
        self.members = []
        for index, (model, quirks) in enumerate(line):
            usual: dict[str, Any] = {
                "serial": f"GHMM{index:06d}UC",
                "monotonic": now,
                "local_time": lambda: datetime.fromtimestamp(now(), UTC),
            }
            display_id = f"{index + 1:02X}" if FAMILY_OF[model].takes_ids else None
            each = SimulatedDisplay(model, display_id, **usual | quirks)
            each.state.hours, each.state.sub_volumes[4] = 1000 + index, index
            each.state.power_ons = 100_000 * index
            self.members.append(Member(each, self.random))
        displays = (each.simulated for each in self.members)
        self.wire = Wire(displays, paced=False, seed=seed)
        self.port = MemoryPort(self.wire, local=not bridged)
        self.port.kept = b"" if bridged else None

    def _member_for(self, request: str) -> Member:
        return self.members[0 if request[0] == "*" else int(request[:2], 16) - 1]

    def _on_request(self, request: str) -> None:
        for member in self.members:
            member.check_presence()
        # Before the request has had its effect, and straight after.
        self._member_for(request).note()
        asyncio.get_running_loop().call_soon(self._member_for(request).note)

    def _on_fault(self, request: str) -> None:
        self._member_for(request).silence.note(now(), now() + 0.01)

    def _disturb_line(self) -> None:
        dice, wire = self.random.random(), self.wire
        if dice < 0.002:
            wire.plan(self._lose_port)
        elif dice < 0.005 and not wire.stalled:
            wire.stall(self._silence_all(self.random.uniform(1, 6)))
        elif dice < 0.006:
            wire.damages_every = 3
            self._later(60, wire, "damages_every", 0)
        elif dice < 0.007 and len(self.members) > 1:
            other = self.random.choice(self.members).simulated.id
            wire.poll_as_another_controller([f"{other}QST", f"{other}QSU"], 2.03, 30)

    def _lose_port(self, _: bytes, reply: bytes, random: Random) -> Deliveries:
        """Lose the port between a request and its reply, which a bridge then keeps."""
        (self.port.unplug if self.port.kept is None else self.port.lose_network)()
        seconds = self._silence_all(random.uniform(0, 20))
        self._later(seconds, self.port, "plugged_in", True)
        return [(0, reply)]

    def _silence_all(self, seconds: float) -> float:
        for member in self.members:
            member.silence.note(now(), now() + seconds)
        return seconds

    def _later(self, seconds: float, target: object, name: str, value: object) -> None:
        asyncio.get_running_loop().call_later(seconds, setattr, target, name, value)

    async def run(self, exchanges: int) -> None:
        """Run until the line has carried this many exchanges."""
        async with Link(self.port.url) as link, asyncio.TaskGroup() as tasks:
            poller = Poller(link, 5)
            for identity, member in zip(await probe(link), self.members, strict=True):
                member.connect(link, identity)
                in_doubt = partial(getattr, member.display, "needs_follow_up")
                poller.add(identity.display_id, member.poll, in_doubt)
            self.wire.on_request, self.wire.on_fault = self._on_request, self._on_fault
            await poller.first_round()
            polling = tasks.create_task(poller.run())
            self.wire.fault_rate = FAULT_RATE
            sizes = []
            for until in (exchanges // 5, exchanges):
                while self.wire.exchanges < until:
                    # As often for each display, however many share its line.
                    await asyncio.sleep(self.random.expovariate(len(self.members) / 8))
                    self._disturb_line()
                    (member := self.random.choice(self.members)).disturb()
                    tasks.create_task(member.act())
                await asyncio.sleep(STUCK_AFTER)
                # The simulator's record of requests is no part of the measurement.
                self.wire.requests.clear()
                sizes.append(_library_bytes() if tracemalloc.is_tracing() else 0)
            polling.cancel()
            await asyncio.wait([polling])
        self.growth = sizes[1] - sizes[0]
        self.leaked_tasks = len(asyncio.all_tasks()) - 1


async def soak_line(number: int, exchanges: int, seed: int) -> Soak:
    """Run one of the `LINES` for its share of the exchanges."""
    line, share, bridged = LINES[number]
    run = Soak(line, seed, bridged=bridged)
    with run.port:
        await run.run(round(exchanges * share))
    return run


def soak(exchanges: int, seed: int) -> bool:
    """Run the soak, print its counts, and return whether it found no failure."""
    # Each line has a clock of its own, so that it can be replayed alone.
    runs = [virtual_time.run(soak_line(n, exchanges, seed)) for n in range(len(LINES))]
    members = [member for run in runs for member in run.members]
    states = [member.simulated.state for member in members]
    outcomes = sum((member.outcomes for member in members), Counter[str]())
    examples = {
        kind: [each for member in members for each in member.findings[kind]]
        for kind in members[0].findings
    }
    failures = {name: len(found) for name, found in examples.items()} | {
        "stuck actions": outcomes["stuck"],
        "messages over the picture": sum(each.popups for each in states),
        "messages left hidden": sum(each.on > each.messages_shown for each in states),
        "leaked tasks": sum(run.leaked_tasks for run in runs),
    }
    faulty = sum(run.wire.faults_made for run in runs)
    print(
        f"{sum(run.wire.exchanges for run in runs):,} exchanges, {faulty:,} faulty",
        f"outages shown: {sum(member.outages for member in members)}",
        f"actions: {dict(outcomes.most_common())}",
        *(f"{name}: {count}" for name, count in failures.items()),
        *(each for found in examples.values() for each in found[:10]),
        sep="\n",
    )
    if tracemalloc.is_tracing():
        print(f"memory growth: {sum(run.growth for run in runs) / 1024:+.1f} KiB")
    return not any(failures.values())


def main() -> None:
    """Run the soak, and exit with 1 if it found a failure."""
    parser = argparse.ArgumentParser("scripts/soak", description=__doc__)
    parser.add_argument("--exchanges", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--memory", action="store_true", help="measure it; slow")
    arguments = parser.parse_args()
    if arguments.memory:
        tracemalloc.start()
    sys.exit(not soak(arguments.exchanges, arguments.seed))


if __name__ == "__main__":
    main()
