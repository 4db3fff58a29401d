"""Actions that arrive together are one wish, whose steps go in the order that works.

A scene or a voice assistant sends power and settings at one moment, in any order.
"""

from __future__ import annotations

import asyncio
import math
from contextlib import suppress
from dataclasses import dataclass
from enum import IntEnum, auto

from ...errors import DisplayOffError, PioneerError
from ...families import Value

# A step belongs to a wish if it comes this soon after another has come or ended. A
# scene asks for the player's source only once its turn_on has returned.
TOGETHER = 1.0
# The first calls of one scene come within this of each other.
_MOMENT = 0.1


class Stage(IntEnum):
    """The order of a wish's steps. Within a stage they go as they came."""

    POWER_ON = auto()
    INPUT = auto()
    # A sub input may need two screens, and a size may need one.
    LAST_SUB_INPUT = auto()
    ONE_SCREEN = auto()
    THE_REST = auto()
    TWO_SCREENS = auto()
    SUB_INPUT = auto()
    POWER_OFF = auto()


@dataclass(frozen=True, slots=True)
class Step:
    """The field that an action sets, if any, and its value, if known beforehand."""

    field: str | None = None
    value: Value | None = None


TURN_ON, TURN_OFF = Step("on", True), Step("on", False)
_ONE_SCREEN = Step("pinp", "off")
_STAGES_OF_STEPS = {
    TURN_ON: Stage.POWER_ON,
    TURN_OFF: Stage.POWER_OFF,
    _ONE_SCREEN: Stage.ONE_SCREEN,
}
_STAGES_OF_FIELDS: dict[str | None, Stage] = {
    "input": Stage.INPUT,
    "pinp": Stage.TWO_SCREENS,
    "sub_input": Stage.SUB_INPUT,
}
# These belong to the input that is shown.
_OF_THE_INPUT = frozenset(
    {"screen_size", "picture_mode", "sub_volume", "contrast", "brightness"}
)


class Wish:
    """Steps that do not contradict each other."""

    def __init__(self, number: int) -> None:
        self.number = number
        # Its steps that have not ended.
        self.pending = 0
        # Whether any step has had its turn, and whether that for power has, or is over.
        self.begun = self.switched = False
        self._steps: dict[str, Step] = {}
        self._input_came_at = math.inf
        self._input_error: PioneerError | None = None
        self._names_power = asyncio.Event()
        self._now = asyncio.get_running_loop().time
        self._open_until = self._now()

    def admits(self, step: Step) -> bool:
        """Whether the step comes in time, and asks for nothing different."""
        too_late = self.switched and TURN_OFF in self._steps.values()
        return (
            self.pending > 0
            and self._now() <= self._open_until
            and not too_late
            and self._steps.get(step.field or "", step) == step
        )

    def add(self, step: Step) -> None:
        """Take a step in."""
        self.pending += 1
        self._open_until = self._now() + TOGETHER
        if step.field:
            self._steps.setdefault(step.field, step)
        if step.field == "input":
            self._input_came_at = min(self._input_came_at, self._now())
        if step in (TURN_ON, TURN_OFF):
            self._names_power.set()

    def needs(self, step: Step) -> bool:
        """Whether this very step gives a field its value, and is no repeat."""
        return self._steps.get(step.field or "") is step

    def was_meant_for(self, newcomer: Step, step: Step, came_at: float) -> bool:
        """Whether a step of this wish was the start of a second scene.

        It came well after this wish's input, and another input follows it at once.
        """
        return (
            newcomer.field == "input"
            and step.field in _OF_THE_INPUT
            and self._input_came_at + _MOMENT < came_at
            and self._now() < came_at + _MOMENT
        )

    def begin(self, step: Step) -> None:
        """One of its steps has its turn."""
        self.begun = True
        self.switched |= step in (TURN_ON, TURN_OFF)

    def note_failure(self, step: Step, error: PioneerError) -> None:
        """One of its steps has failed. In standby the others fail by themselves."""
        if step.field == "input" and not isinstance(error, DisplayOffError):
            self._input_error = error

    def raise_if_spoilt(self, step: Step) -> None:
        """What was meant for an input that failed must not overwrite another's."""
        if self._input_error and step.field in _OF_THE_INPUT:
            raise self._input_error

    def end(self, step: Step) -> None:
        """One of its steps has ended, perhaps before it had its turn."""
        self.switched |= step in (TURN_ON, TURN_OFF)
        self.pending -= 1
        self._open_until = self._now() + TOGETHER

    def stage(self, step: Step) -> Stage:
        """When one of its steps is due."""
        if step.field == "sub_input" and _ONE_SCREEN in self._steps.values():
            return Stage.LAST_SUB_INPUT
        by_field = _STAGES_OF_FIELDS.get(step.field, Stage.THE_REST)
        return _STAGES_OF_STEPS.get(step, by_field)

    async def power_step(self) -> Step | None:
        """TURN_ON or TURN_OFF, if one has come or comes while the wish is open."""
        with suppress(TimeoutError):
            async with asyncio.timeout_at(self._open_until):
                await self._names_power.wait()
        return self._steps.get("on")
