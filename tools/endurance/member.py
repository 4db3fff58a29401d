"""One display of a soak: acts on it at random, and judges what the library says."""

import asyncio
import math
from collections import Counter
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from random import Random

from custom_components.pioneer_plasma.pdp import (
    Display,
    Identity,
    Link,
    PioneerError,
    Snapshot,
    errors,
)
from simulator import SimulatedDisplay

from .silence import Silence
from .truth import SIZES, Truth

STUCK_AFTER = 300
_LONGEST_PAUSE = 10
# These errors mean that the action was not tried.
_NOT_TRIED = (errors.DisplayOffError, errors.BusyError)


def now() -> float:
    """Return the time on the event loop's clock."""
    return asyncio.get_running_loop().time()


@dataclass(eq=False)
class _Action:
    call: Callable[[], Awaitable[None]]
    # A field of the simulated state, and what it is to become.
    name: str
    target: object
    is_step: bool = False
    began: float = math.inf
    done: bool = False


class Member:
    """A simulated display, paired with the library's view of it."""

    def __init__(self, simulated: SimulatedDisplay, random: Random) -> None:
        self.simulated = simulated
        self.truth = Truth(simulated)
        self.silence = Silence()
        self.outcomes: Counter[str] = Counter()
        self.outages = 0
        self.findings: dict[str, list[str]] = {
            "wrong states": self.truth.wrong,
            "false outages": [],
            "false failures": [],
            "lost settings": [],
        }
        self._random = random
        self._disturbed_at = -math.inf
        self._available = False
        self._running: list[_Action] = []
        self._last: dict[str, _Action] = {}

    def connect(self, link: Link, identity: Identity) -> None:
        """Create the library's `Display` for the simulated one."""
        self.display = Display(link, identity, on_change=self._check)

    def _report(self, kind: str, text: str) -> None:
        who = f"{self.simulated.model_key} {self.simulated.id}"
        self.findings[kind].append(f"{who} at {now():.0f} s: {text}")

    def _check(self, snapshot: Snapshot) -> None:
        # A silent television shows as off on purpose.
        if not self.display.asleep:
            self.truth.check(snapshot)

    def note(self) -> None:
        """Record the display's true state, and whether it is deaf."""
        self.truth.note()
        self.silence.note(now(), self.simulated.deaf_until)

    def check_presence(self) -> None:
        """Count an outage, and report one that has no cause."""
        available = self.display.available
        went, self._available = self._available and not available, available
        self.outages += went
        if went and not self.silence.was_long(now(), now()):
            self._report("false outages", "gone")

    async def poll(self) -> bool:
        """Poll the display, and return whether it answered."""
        with suppress(PioneerError):
            await self.display.poll()
        self.check_presence()
        if self._available:
            self._check(self.display.snapshot)
        return self._available and not self.display.needs_follow_up

    def _scene(self) -> list[_Action]:
        """Return an action for each field, in any order."""
        random, display = self._random, self.display
        on, number = random.random() >= 0.1, random.randint(1, 5)
        size, level = random.randint(0, 3), random.randint(0, 42)
        muted = random.random() < 0.5
        scene = [
            _Action(display.turn_on if on else display.turn_off, "on", on),
            _Action(partial(display.set, "input", f"input_{number}"), "input", number),
        ]
        if "screen_size" in display.family.settings:
            call = partial(display.set, "screen_size", SIZES[size])
            scene.append(_Action(call, "size", size))
        if display.serves("volume"):
            scene += [
                _Action(partial(display.set, "volume", level), "volume", level),
                _Action(partial(display.set, "muted", muted), "muted", muted),
            ]
        random.shuffle(scene)
        return scene

    async def act(self) -> None:
        """Do a burst of scenes, a volume step, or one part of a scene."""
        random, dice = self._random, self._random.random()
        if dice < 0.05:
            async with asyncio.TaskGroup() as tasks:
                for _ in range(random.randint(2, 4)):
                    for action in self._scene():
                        tasks.create_task(self._carry_out(action))
                    await asyncio.sleep(random.choice((0, 0.02, 0.07, 0.3, 1.5)))
        elif dice < 0.25 and self.display.serves("volume"):
            step = random.choice((1, -1))
            level = self.simulated.state.volume + step
            call = partial(self.display.step_volume, step)
            await self._carry_out(_Action(call, "volume", level, is_step=True))
        else:
            await self._carry_out(self._scene()[0])

    async def _carry_out(self, action: _Action) -> None:
        abandon, action.began = self._random.random() < 0.02, now()
        alone = all(each.name != action.name for each in self._running)
        needed = alone and not self._holds(action)
        level = self.simulated.state.volume
        blind = action.is_step and self.display.snapshot.volume != level
        self._running.append(action)
        self._last[action.name] = action
        try:
            async with asyncio.timeout(0.001 if abandon else STUCK_AFTER):
                await action.call()
        except TimeoutError:
            self.outcomes["cancelled" if abandon else "stuck"] += 1
        except PioneerError as error:
            self.outcomes[type(error).__name__] += 1
            tried = needed and not isinstance(error, _NOT_TRIED)
            # A size fails with its input, even if the old input has got it.
            tried &= action.name != "size" or "input" not in self._last
            # Without its echo, nothing tells of a step from a level that was not known.
            tried &= not (blind and isinstance(error, errors.NoAnswerError))
            last = self._last[action.name] is action
            if tried and last and self._holds(action) and self._left_alone(action):
                self._report("false failures", f"{action.name}: {error!r}")
        else:
            self.outcomes["done"] += 1
            # Beside a turn_off, a setting may have been skipped.
            action.done = action.name == "on" or (
                self.simulated.state.on and not action.is_step and not self._turning_off
            )
        self._running.remove(action)
        self.check_presence()
        if not self._running:
            self._check_final_values()

    @property
    def _turning_off(self) -> bool:
        return any((each.name, each.target) == ("on", False) for each in self._running)

    def _holds(self, action: _Action) -> bool:
        return bool(getattr(self.simulated.state, action.name) == action.target)

    def _left_alone(self, action: _Action) -> bool:
        """Return whether neither the remote nor a long silence disturbed the action."""
        untouched = self._disturbed_at + _LONGEST_PAUSE < action.began
        return untouched and not self.silence.was_long(action.began, now())

    def _check_final_values(self) -> None:
        last, self._last = self._last, {}
        for action in last.values():
            if action.done and not self._holds(action) and self._left_alone(action):
                self._report("lost settings", f"{action.name} is not {action.target}")

    def disturb(self) -> None:
        """Now and then use the remote, trip a fault, or cut the mains."""
        dice, simulated = self._random.random(), self.simulated
        if dice >= 0.11 or not simulated.mains:
            return
        self.note()
        if dice < 0.105:
            self._disturbed_at = now()
            with simulated.changing():
                if dice < 0.1:
                    self.truth.disturb(self._random)
                else:
                    simulated.trip("y_sus")
        else:
            seconds, simulated.mains = self._random.uniform(0, 30), False
            self.silence.note(now(), now() + seconds)
            loop = asyncio.get_running_loop()
            loop.call_later(seconds, setattr, simulated, "mains", True)
        self.note()
