"""`scripts/soak`: a chain on a real pty with a faulty line, on a clock that skips."""

import argparse
import asyncio
import gc
import sys
import tracemalloc
from collections import Counter
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from custom_components.pioneer_plasma.pdp import (
    Display,
    Link,
    PioneerError,
    Poller,
    find_chain,
)
from simulator import PtyPort, SimulatedDisplay, Wire, chain

from . import virtual_time
from .truth import Truth

FAULT_RATE = 0.05
# Twice what the queue and a warm-up together may take.
STUCK_AFTER = 120
_ACTIONS: list[Callable[[Display, Random], Awaitable[object]]] = [
    lambda display, random: display.set("input", f"input_{random.randint(1, 5)}"),
    lambda display, random: display.set("volume", random.randint(0, 42)),
    lambda display, random: display.set("muted", random.random() < 0.5),
    lambda display, random: display.step_volume(random.choice((1, -1))),
    lambda display, random: (
        display.turn_off() if random.random() < 0.1 else display.turn_on()
    ),
]


def _descriptors() -> int:
    return len(list(Path("/dev/fd").iterdir()))


def _library_bytes() -> int:
    gc.collect()
    traces = tracemalloc.take_snapshot().filter_traces(
        [tracemalloc.Filter(True, "*/pdp/*"), tracemalloc.Filter(True, "*/asyncio/*")]
    )
    return sum(trace.size for trace in traces.traces)


class Soak:
    """Polls, acts and interferes at random, and checks each snapshot."""

    def __init__(self, seed: int, folder: Path) -> None:
        self.random = Random(seed)
        self.outcomes: Counter[str] = Counter()
        self.simulated = chain(
            ["427CMX", "425CMX"] * 4, monotonic=asyncio.get_running_loop().time
        )
        for index, each in enumerate(self.simulated):
            each.state.hours, each.state.sub_volumes[4] = 1000 + index, index
            each.state.power_ons = 100_000 * index
        # Half have no serial number to tell their replies apart.
        for each in self.simulated[4:]:
            each.serial = "-" * 15
        self.truths = [Truth(each) for each in self.simulated]
        self.wire = Wire(self.simulated, paced=False, seed=seed)
        self.wire.on_request = self._note
        self.adapter = PtyPort(self.wire, folder / "by-id")

    def _note(self, request: str) -> None:
        if (index := int(request[:2], 16) - 1) in range(len(self.truths)):
            self.truths[index].note()

    async def _poll(self, display: Display, truth: Truth) -> bool:
        try:
            truth.check(await display.poll())
        except PioneerError:
            return False
        return True

    async def _act(self, display: Display) -> None:
        abandon = self.random.random() < 0.02
        try:
            async with asyncio.timeout(0.001 if abandon else STUCK_AFTER):
                await self.random.choice(_ACTIONS)(display, self.random)
        except TimeoutError:
            self.outcomes["cancelled" if abandon else "stuck"] += 1
        except PioneerError as error:
            self.outcomes[type(error).__name__] += 1
        else:
            self.outcomes["done"] += 1

    async def _interfere(self, simulated: SimulatedDisplay, truth: Truth) -> None:
        dice = self.random.random()
        truth.note()
        if dice < 0.1:
            truth.disturb(self.random)
        elif dice < 0.105:
            simulated.trip("y_sus")
        elif dice < 0.11 or not simulated.mains:
            simulated.mains = not simulated.mains
        elif dice < 0.112:
            await self.adapter.stop()
            await asyncio.sleep(self.random.uniform(0, 20))
            await self.adapter.start()

    async def run(self, exchanges: int) -> int:
        """Returns by how many bytes memory grew after the first fifth."""
        await self.adapter.start()
        async with Link(self.adapter.url) as link, asyncio.TaskGroup() as tasks:
            poller, displays = Poller(link, 5), []
            for identity, truth in zip(
                await find_chain(link, "01"), self.truths, strict=True
            ):
                displays.append(
                    display := Display(link, identity, on_change=truth.check)
                )
                poller.add(identity.display_id, partial(self._poll, display, truth))
            polling = tasks.create_task(poller.run())
            self.wire.fault_rate = FAULT_RATE
            sizes = []
            for until in (exchanges // 5, exchanges):
                while self.wire.exchanges < until:
                    await asyncio.sleep(self.random.expovariate(1))
                    index = self.random.randrange(len(displays))
                    await self._interfere(self.simulated[index], self.truths[index])
                    tasks.create_task(self._act(displays[index]))
                await asyncio.sleep(STUCK_AFTER)
                # The simulator's record of requests is no part of the measurement.
                self.wire.requests.clear()
                sizes.append(_library_bytes())
            polling.cancel()
        await self.adapter.stop()
        return sizes[1] - sizes[0]


async def soak(exchanges: int, seed: int) -> bool:
    """Print the counts, and say whether all that must be zero is."""
    tasks, descriptors = len(asyncio.all_tasks()), _descriptors()
    with TemporaryDirectory() as folder:
        run = Soak(seed, Path(folder))
        growth = await run.run(exchanges)
    wrong = [each for truth in run.truths for each in truth.wrong]
    failures = {
        "wrong states": len(wrong),
        "stuck actions": run.outcomes["stuck"],
        "leaked tasks": len(asyncio.all_tasks()) - tasks,
        "leaked descriptors": _descriptors() - descriptors,
    }
    print(f"{run.wire.exchanges:,} exchanges, {run.wire.faults_made:,} of them faulty")
    print(
        "actions:",
        ", ".join(f"{count:,} {name}" for name, count in run.outcomes.most_common()),
    )
    print(
        *(f"{name}: {count}" for name, count in failures.items()), *wrong[:10], sep="\n"
    )
    print(f"memory growth: {growth / 1024:+.1f} KiB")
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
