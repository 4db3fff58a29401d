"""`scripts/soak`: displays on real ptys with faulty lines, on a clock that skips."""

import argparse
import asyncio
import gc
import math
import sys
import tracemalloc
from collections import Counter
from collections.abc import Awaitable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

from custom_components.pioneer_plasma.pdp import (
    Display,
    Link,
    PioneerError,
    Poller,
    Snapshot,
    errors,
    probe,
)
from simulator import PtyPort, SimulatedDisplay, Wire
from simulator.dialects import DIALECTS
from simulator.families import FAMILY_OF
from simulator.pauses import Pause

from .. import virtual_time
from .silence import Silence
from .truth import Truth

FAULT_RATE = 0.05
# Less than a long scene may take, but here only single actions meet.
STUCK_AFTER = 120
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
# Each line, with its share of the exchanges. A television has a line to itself.
LINES: list[tuple[_Line, float]] = [
    (_CHAIN, 0.6),
    ([("5020FD", {"pause": Pause("deaf", 6)})], 0.15),
    ([("LX508", DIALECTS["always_4a"])], 0.15),
    ([("507XD", {})], 0.1),
]
_LONGEST_PAUSE = 10
# These say that nothing was tried.
_NOT_TRIED = (errors.DisplayOffError, errors.BusyError)


def _now() -> float:
    return asyncio.get_running_loop().time()


def _local_time() -> datetime:
    return datetime.fromtimestamp(_now(), UTC)


def _place(request: str) -> int:
    return 0 if request.startswith("**") else int(request[:2], 16) - 1


def _descriptors() -> int:
    return len(list(Path("/dev/fd").iterdir()))


def _library_bytes() -> int:
    gc.collect()
    traces = tracemalloc.take_snapshot().filter_traces(
        [tracemalloc.Filter(True, "*/pdp/*"), tracemalloc.Filter(True, "*/asyncio/*")]
    )
    return sum(trace.size for trace in traces.traces)


@dataclass
class _Member:
    """One display of the chain: as it is, and as the library sees it."""

    simulated: SimulatedDisplay
    truth: Truth
    display: Display = field(init=False)
    silence: Silence = field(default_factory=Silence)
    disturbed_at: float = -math.inf
    available: bool = False

    @property
    def name(self) -> str:
        return f"{self.simulated.model_key} {self.simulated.id}"

    def check(self, snapshot: Snapshot) -> None:
        # A silent television shows as off on purpose.
        if not self.display.asleep:
            self.truth.check(snapshot)

    def note(self) -> None:
        self.truth.note()
        self.silence.note(_now(), self.simulated.deaf_until)


class Soak:
    """Polls, acts and interferes at random, and checks each snapshot and failure."""

    def __init__(self, line: _Line, seed: int, folder: Path) -> None:
        self.random = Random(seed)
        self.outcomes: Counter[str] = Counter()
        self.outages = 0
        self.false_outages: list[str] = []
        self.false_failures: list[str] = []
        self.members = []
        for index, (model, quirks) in enumerate(line):
            usual: dict[str, Any] = {
                "serial": f"GHMM{index:06d}UC",
                "monotonic": _now,
                "local_time": _local_time,
            }
            display_id = f"{index + 1:02X}" if FAMILY_OF[model].takes_ids else None
            each = SimulatedDisplay(model, display_id, **usual | quirks)
            each.state.hours, each.state.sub_volumes[4] = 1000 + index, index
            each.state.power_ons = 100_000 * index
            self.members.append(_Member(each, Truth(each)))
        self.wire = Wire(
            (each.simulated for each in self.members), paced=False, seed=seed
        )
        self.adapter = PtyPort(self.wire, folder / "by-id")

    def _on_request(self, request: str) -> None:
        for member in self.members:
            self._check_presence(member)
        if (index := _place(request)) in range(len(self.members)):
            # Before the request has had its effect, and straight after.
            self.members[index].note()
            asyncio.get_running_loop().call_soon(self.members[index].note)

    def _on_fault(self, request: str) -> None:
        member = self.members[_place(request)]
        member.silence.note(_now(), _now() + 0.01)

    def _check_presence(self, member: _Member) -> None:
        available = member.display.available
        went, member.available = member.available and not available, available
        self.outages += went
        if went and not member.silence.was_long(_now(), _now()):
            self.false_outages.append(f"{member.name} gone at {_now():.0f} s")

    async def _poll(self, member: _Member) -> bool:
        with suppress(PioneerError):
            await member.display.poll()
        self._check_presence(member)
        if member.available:
            member.check(member.display.snapshot)
        return member.available and not member.display.needs_follow_up

    def _choose_action(self, member: _Member) -> tuple[Awaitable[None], str, object]:
        """The action, a field of the simulated state, and what it is to become."""
        random, display = self.random, member.display
        match random.choice(range(5) if display.serves("volume") else (0, 4)):
            case 0:
                number = random.randint(1, 5)
                return display.set("input", f"input_{number}"), "input", number
            case 1:
                level = random.randint(0, 42)
                return display.set("volume", level), "volume", level
            case 2:
                muted = random.random() < 0.5
                return display.set("muted", muted), "muted", muted
            case 3:
                step = random.choice((1, -1))
                level = member.simulated.state.volume + step
                return display.step_volume(step), "volume", level
        on = random.random() >= 0.1
        return display.turn_on() if on else display.turn_off(), "on", on

    async def _act(self, member: _Member) -> None:
        abandon = self.random.random() < 0.02
        action, name, target = self._choose_action(member)
        state, began = member.simulated.state, _now()
        needed = getattr(state, name) != target
        try:
            async with asyncio.timeout(0.001 if abandon else STUCK_AFTER):
                await action
        except TimeoutError:
            self.outcomes["cancelled" if abandon else "stuck"] += 1
        except PioneerError as error:
            self.outcomes[type(error).__name__] += 1
            if (
                needed
                and getattr(state, name) == target
                and not isinstance(error, _NOT_TRIED)
                and member.disturbed_at + _LONGEST_PAUSE < began
                and not member.silence.was_long(began, _now())
            ):
                self.false_failures.append(
                    f"{member.name} {name} at {began:.0f} s: {error!r}"
                )
        else:
            self.outcomes["done"] += 1
        self._check_presence(member)

    def _disturb_display(self, member: _Member) -> None:
        dice, simulated = self.random.random(), member.simulated
        if dice >= 0.11 or not simulated.mains:
            return
        member.note()
        if dice < 0.105:
            member.disturbed_at = _now()
            with simulated.changing():
                if dice < 0.1:
                    member.truth.disturb(self.random)
                else:
                    simulated.trip("y_sus")
        else:
            seconds, simulated.mains = self.random.uniform(0, 30), False
            member.silence.note(_now(), _now() + seconds)
            self._later(seconds, simulated, "mains", True)
        member.note()

    async def _disturb_line(self) -> None:
        dice, wire = self.random.random(), self.wire
        if dice < 0.002:
            seconds = self._silence_all(self.random.uniform(0, 20))
            await self.adapter.stop()
            await asyncio.sleep(seconds)
            await self.adapter.start()
        elif dice < 0.005 and not wire.stalled:
            wire.stall(self._silence_all(self.random.uniform(1, 6)))
        elif dice < 0.006:
            wire.damages_every = 3
            self._later(60, wire, "damages_every", 0)
        elif dice < 0.007 and len(self.members) > 1:
            other = self.random.choice(self.members).simulated.id
            wire.poll_as_another_controller([f"{other}QST", f"{other}QSU"], 2.03, 30)

    def _silence_all(self, seconds: float) -> float:
        for member in self.members:
            member.silence.note(_now(), _now() + seconds)
        return seconds

    def _later(self, seconds: float, target: object, name: str, value: object) -> None:
        asyncio.get_running_loop().call_later(seconds, setattr, target, name, value)

    async def run(self, exchanges: int) -> int:
        """Returns by how many bytes memory grew after the first fifth."""
        await self.adapter.start()
        async with Link(self.adapter.url) as link, asyncio.TaskGroup() as tasks:
            poller = Poller(link, 5)
            found = await probe(link)
            for identity, member in zip(found, self.members, strict=True):
                member.display = Display(link, identity, on_change=member.check)
                poller.add(
                    identity.display_id,
                    partial(self._poll, member),
                    partial(getattr, member.display, "needs_follow_up"),
                )
            self.wire.on_request, self.wire.on_fault = self._on_request, self._on_fault
            await poller.first_round()
            polling = tasks.create_task(poller.run())
            self.wire.fault_rate = FAULT_RATE
            sizes = []
            for until in (exchanges // 5, exchanges):
                while self.wire.exchanges < until:
                    # As often for each display, however many share its line.
                    await asyncio.sleep(self.random.expovariate(len(self.members) / 8))
                    await self._disturb_line()
                    self._disturb_display(member := self.random.choice(self.members))
                    tasks.create_task(self._act(member))
                await asyncio.sleep(STUCK_AFTER)
                # The simulator's record of requests is no part of the measurement.
                self.wire.requests.clear()
                sizes.append(_library_bytes())
            polling.cancel()
            await asyncio.wait([polling])
        await self.adapter.stop()
        return sizes[1] - sizes[0]


async def soak(exchanges: int, seed: int) -> bool:
    """Print the counts, and say whether all that must be zero is."""
    tasks, descriptors = len(asyncio.all_tasks()), _descriptors()
    runs, growth = [], 0
    for line, share in LINES:
        with TemporaryDirectory() as folder:
            runs.append(run := Soak(line, seed, Path(folder)))
            growth += await run.run(round(exchanges * share))
    members = [member for run in runs for member in run.members]
    states = [member.simulated.state for member in members]
    outcomes = sum((run.outcomes for run in runs), Counter[str]())
    examples = {
        "wrong states": [each for member in members for each in member.truth.wrong],
        "false outages": [each for run in runs for each in run.false_outages],
        "false failures": [each for run in runs for each in run.false_failures],
    }
    failures = {name: len(found) for name, found in examples.items()} | {
        "stuck actions": outcomes["stuck"],
        "messages over the picture": sum(each.popups for each in states),
        "messages left hidden": sum(each.on > each.messages_shown for each in states),
        "leaked tasks": len(asyncio.all_tasks()) - tasks,
        "leaked descriptors": _descriptors() - descriptors,
    }
    faulty = sum(run.wire.faults_made for run in runs)
    print(
        f"{sum(run.wire.exchanges for run in runs):,} exchanges, {faulty:,} faulty",
        f"outages shown: {sum(run.outages for run in runs)}",
        f"actions: {dict(outcomes.most_common())}",
        *(f"{name}: {count}" for name, count in failures.items()),
        *(each for found in examples.values() for each in found[:10]),
        f"memory growth: {growth / 1024:+.1f} KiB",
        sep="\n",
    )
    return not any(failures.values())


def main() -> None:
    """Exit with 1 if anything that must be zero is not."""
    parser = argparse.ArgumentParser("scripts/soak", description=__doc__)
    parser.add_argument("--exchanges", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    tracemalloc.start()
    with virtual_time.runner(real_io=True) as runner:
        sys.exit(not runner.run(soak(arguments.exchanges, arguments.seed)))


if __name__ == "__main__":
    main()
