"""The queue of a display's requests: which runs next, and which callers it answers.

For each field the last value that was asked for wins. A press names no value, so
presses run in order. A turn_off holds back all later presses, and the settings that
come more than a moment after it. Nothing here does I/O or waits.
"""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from itertools import takewhile

from ...families import Value
from ..state.clock import loop_time
from ..timings import WAIT_BEFORE_OFF

# The field that turn_on and turn_off set, to True and to False.
POWER = "on"
# The settings that a display keeps separately for each input.
OF_THE_INPUT = ("screen_size", "picture_mode", "sub_volume", "contrast", "brightness")
# The order in which settings are written; None is any other. A size may need one screen
# and a sub input two. The input's own come late, as a scene may name its input late.
_TO_TWO_SCREENS = ("input", None, *OF_THE_INPUT, "pinp", "sub_input")
_TO_ONE_SCREEN = ("input", "sub_input", "pinp", None, *OF_THE_INPUT)


@dataclass(eq=False)
class Request:
    """One caller's request. `prepare` only waits and reads, and `work` writes."""

    work: Callable[[], Awaitable[object]]
    prepare: Callable[[], Awaitable[object]] | None = None
    # The field that it changes, if that is known. Without a value it is a press.
    setting: str | None = None
    value: Value | None = None
    asked_at: float = field(default_factory=loop_time)
    answer: asyncio.Future[object] = field(default_factory=asyncio.Future)

    @property
    def is_press(self) -> bool:
        """Whether the request must run once, in order, and cannot be superseded."""
        return self.value is None

    @property
    def turns_off(self) -> bool:
        """Whether the request is a turn_off."""
        return self.setting == POWER and not self.value


class WantedState:
    """The requests whose callers are waiting. An outcome is a result or an error."""

    def __init__(self) -> None:
        self.requests: list[Request] = []
        # The value and outcome of each setting of the input that was written in this
        # burst. Its callers go on waiting, since a new input has it written again.
        self._written: dict[str | None, tuple[object, object]] = {}

    @property
    def power(self) -> Request | None:
        """The request for the power that is wanted, if there is one.

        The last word wins. Of several turn_offs in a row, the first stands for all.
        """
        newest_first = [it for it in self.requests[::-1] if it.setting == POWER]
        offs = list(takewhile(lambda each: each.turns_off, newest_first))
        return offs[-1] if offs else next(iter(newest_first), None)

    def _ahead_of(self, power: Request | None) -> list[Request]:
        """Return the settings and presses, less those that a turn_off holds back."""
        others = [each for each in self.requests if each.setting != POWER]
        if not (power and power.turns_off):
            return others
        earlier = self.requests[: self.requests.index(power)]
        # The settings of the same scene may come a moment after it.
        latest = power.asked_at + WAIT_BEFORE_OFF
        return [
            each
            for each in others
            if each in earlier or (not each.is_press and each.asked_at <= latest)
        ]

    def _up_to_a_press(self) -> tuple[list[Request], Request | None]:
        """Return the settings that may run before the first press, and that press."""
        others = self._ahead_of(self.power)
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
        # "Next input" goes before the settings that belong to the input.
        postponed = OF_THE_INPUT if press and press.setting == "input" else ()
        return min(
            (
                each
                for each in wanted.values()
                if not self._is_written(each) and each.setting not in postponed
            ),
            key=lambda each: order.index(
                each.setting if each.setting in order else None
            ),
            default=press or power,
        )

    def served_by(self, request: Request) -> list[Request]:
        """Return the waiting requests that this one fulfils or supersedes.

        They are the requests for the same field, up to the last with the same value,
        and before any press.
        """
        peers = self.requests if request.setting == POWER else self._up_to_a_press()[0]
        peers = [each for each in peers if each.setting == request.setting]
        if request.is_press:
            return [*peers, request] if request in self.requests else []
        while peers and peers[-1].value != request.value:
            peers.pop()
        return peers

    def begin(self, request: Request) -> None:
        """Note that a write begins, which may undo settings that were written."""
        for setting in (
            OF_THE_INPUT if request.setting == "input" else [request.setting]
        ):
            self._written.pop(setting, None)

    def finish(self, request: Request, outcome: object) -> None:
        """Record a request's outcome, and answer the callers that it concerns."""
        failed, served = isinstance(outcome, Exception), self.served_by(request)
        is_setting = not request.is_press and request.setting != POWER
        if is_setting and failed and self.next() not in served:
            return  # A newer request supersedes it, or may supply what it lacked.
        if is_setting and not failed and request.setting in OF_THE_INPUT:
            self._written[request.setting] = request.value, outcome
            served = [each for each in served if each.value != request.value]
        if request.turns_off and not failed and self.power in served:
            # It stays off, so the settings up to the last turn_off are skipped.
            for each in self._ahead_of(served[-1]):
                if not each.is_press:
                    self.answer(each, None)
        for each in served:
            self.answer(each, outcome if each.value == request.value else None)
        last = {each.setting: each.value for each in self.requests}
        if failed and request.setting == "input" and "input" not in last:
            # What was meant for this input must not overwrite the old one's.
            for each in [it for it in self.requests if it.setting in OF_THE_INPUT]:
                overtaken = not each.is_press and each.value != last[each.setting]
                self.answer(each, None if overtaken else outcome)

    def skip(self, request: Request) -> None:
        """Answer a setting's callers, and those it has superseded, with no error."""
        for each in self.served_by(request):
            self.answer(each, None)

    def end(self, error: Exception | None = None) -> None:
        """Answer all callers: with the outcome of a written value, or else `error`."""
        for each in self.requests[:]:
            self.drop(each, error)
        self._written.clear()

    def drop(self, request: Request, error: Exception | None) -> None:
        """Answer one caller: with the outcome if its value is written, else `error`."""
        written = self._is_written(request)
        self.answer(request, self._written[request.setting][1] if written else error)

    def _is_written(self, request: Request) -> bool:
        written = self._written.get(request.setting)
        return written is not None and written[0] == request.value

    def answer(self, request: Request, outcome: object) -> None:
        """Remove a request, and give the outcome to its caller if still waiting."""
        if request in self.requests:
            self.requests.remove(request)
        if request.answer.done():
            return
        if isinstance(outcome, Exception):
            request.answer.set_exception(outcome)
        else:
            request.answer.set_result(outcome)
