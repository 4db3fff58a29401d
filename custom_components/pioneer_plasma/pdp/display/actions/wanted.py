"""The wanted state of a display: which request is next, and whom its outcome answers.

For each field the last value that was asked for wins. A press names no value, so
presses queue. Nothing here does I/O or looks at the time.
"""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from itertools import takewhile

from ...families import Value
from ..state.clock import loop_time

POWER = "on"
# Each input has its own.
_OF_THE_INPUT = ("screen_size", "picture_mode", "sub_volume", "contrast", "brightness")
# Settings are written in this order; None is any other. A size may need one screen,
# and a sub input two. A scene names the player's source only after its volume, so
# what belongs to the input comes late.
_TO_TWO_SCREENS = ("input", None, *_OF_THE_INPUT, "pinp", "sub_input")
_TO_ONE_SCREEN = ("input", "sub_input", "pinp", None, *_OF_THE_INPUT)


@dataclass(eq=False)
class Request:
    """One call. `prepare` only waits and reads, and `work` writes."""

    work: Callable[[], Awaitable[object]]
    prepare: Callable[[], Awaitable[object]] | None = None
    # The field that it changes, if that is known. Without a value it is a press.
    setting: str | None = None
    value: Value | None = None
    asked_at: float = field(default_factory=loop_time)
    answer: asyncio.Future[object] = field(default_factory=asyncio.Future)

    @property
    def is_press(self) -> bool:
        """Whether it must happen once, in its turn, and so cannot be overtaken."""
        return self.value is None


class WantedState:
    """The requests whose callers are waiting. An outcome is a result or an error."""

    def __init__(self) -> None:
        self.requests: list[Request] = []
        # The outcomes of settings that must be written again if the input changes.
        self._written: dict[Request, object] = {}

    @property
    def power(self) -> Request | None:
        """The last request to turn on or off."""
        return next((it for it in self.requests[::-1] if it.setting == POWER), None)

    def _up_to_a_press(self) -> tuple[list[Request], Request | None]:
        """Return the settings before the first press, and that press."""
        others = [each for each in self.requests if each.setting != POWER]
        settings = list(takewhile(lambda each: not each.is_press, others))
        return settings, next(iter(others[len(settings) :]), None)

    def next(self) -> Request | None:
        """Return the request to carry out now: on, the settings, a press, or off."""
        if (power := self.power) and power.value:
            return power
        settings, press = self._up_to_a_press()
        wanted = {each.setting: each for each in settings}
        one_screen = "pinp" in wanted and wanted["pinp"].value == "off"
        order = _TO_ONE_SCREEN if one_screen else _TO_TWO_SCREENS
        postponed = _OF_THE_INPUT if press and press.setting == "input" else ()
        return min(
            (
                each
                for each in wanted.values()
                if each not in self._written and each.setting not in postponed
            ),
            key=lambda each: order.index(
                each.setting if each.setting in order else None
            ),
            default=press or power,
        )

    def served_by(self, request: Request) -> list[Request]:
        """Return the waiting requests that this one carries out or overtakes."""
        peers = self.requests if request.setting == POWER else self._up_to_a_press()[0]
        peers = [each for each in peers if each.setting == request.setting]
        if request.is_press:
            return [*peers, request] if request in self.requests else []
        while peers and peers[-1].value != request.value:
            peers.pop()
        return peers

    def is_next(self, request: Request) -> bool:
        """Whether nothing has come that goes before this request, or overtakes it."""
        return self.next() in self.served_by(request)

    def finish(self, request: Request, outcome: object) -> None:
        """Take the outcome of a request, and answer the callers that it concerns."""
        failed = isinstance(outcome, Exception)
        is_setting = not request.is_press and request.setting != POWER
        if is_setting and failed and not self.is_next(request):
            return  # What came meanwhile overtakes it, or may be what it lacked.
        if is_setting and not failed and request.setting in _OF_THE_INPUT:
            self._written |= dict.fromkeys(self.served_by(request)[-1:], outcome)
            return
        self._answer_for(request, outcome)
        if request.setting == "input" and not failed:
            self._written.clear()
        elif request.setting == "input" and all(
            each.setting != "input" for each in self.requests
        ):
            # What was meant for this input must not overwrite the old one's.
            for each in self.requests[::-1]:
                if each.setting in _OF_THE_INPUT and each in self.requests:
                    self._answer_for(each, outcome)

    def end(self, error: Exception | None = None) -> None:
        """Answer all callers: with the error, unless their setting is written."""
        for request, outcome in list(self._written.items()):
            self._answer_for(request, outcome)
        for request in self.requests[:]:
            self.answer(request, error)

    def _answer_for(self, request: Request, outcome: object) -> None:
        for each in self.served_by(request) or [request]:
            self.answer(each, outcome if each.value == request.value else None)

    def answer(self, request: Request, outcome: object) -> None:
        """Remove a request, and give its caller the outcome if that still waits."""
        if request in self.requests:
            self.requests.remove(request)
        self._written.pop(request, None)
        if request.answer.done():
            return
        if isinstance(outcome, Exception):
            request.answer.set_exception(outcome)
        else:
            request.answer.set_result(outcome)
