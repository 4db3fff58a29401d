"""The triggers for a display that stops answering or loses its signal, and is back."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any, ClassVar, override

import voluptuous as vol
from homeassistant.const import CONF_FOR
from homeassistant.helpers import config_validation as cv

from .base import DisplayTrigger, trigger_schema
from .interruption import Ended, Lasting
from .interruption_watch import SIGNAL_INTERRUPTION, Kind, Subject


class InterruptionTrigger(DisplayTrigger[Subject]):
    """Base class for a trigger about one kind of interruption that has lasted."""

    _schema = trigger_schema(
        {vol.Optional(CONF_FOR, default=timedelta()): cv.positive_time_period}
    )
    _signal = SIGNAL_INTERRUPTION
    _kind: ClassVar[Kind]

    @property
    def _wait(self) -> float:
        wait: timedelta = self._options[CONF_FOR]
        return wait.total_seconds()

    def _when_lasted(self, subject: Subject) -> dict[str, Any] | None:
        """Return the variables for a run, once the interruption has lasted."""
        return None

    def _when_ended(self, subject: Subject, seconds: float) -> dict[str, Any] | None:
        """Return the variables for a run, after an interruption of this length."""
        return None

    @override
    def _runs(
        self, display: Subject, news: Lasting | Ended
    ) -> Iterator[dict[str, Any]]:
        if display.kind is not self._kind:
            return
        variables = None
        if isinstance(news, Ended):
            variables = self._when_ended(display, news.seconds)
        elif news.before < self._wait <= news.now:
            display.save()
            variables = self._when_lasted(display)
        if variables is not None:
            yield variables


class StoppedAnsweringTrigger(InterruptionTrigger):
    """Fires once for each outage."""

    _kind = Kind.ANSWERS

    @override
    def _when_lasted(self, subject: Subject) -> dict[str, Any]:
        return {}


class StartedAnsweringTrigger(InterruptionTrigger):
    """Fires after an outage. With no `for`, also at the first answer after a start."""

    _kind = Kind.ANSWERS

    @override
    def _when_ended(self, subject: Subject, seconds: float) -> dict[str, Any] | None:
        if seconds >= self._wait:
            return {"reason": "outage"}
        return None if self._wait else {"reason": "start"}


class SignalLostTrigger(InterruptionTrigger):
    """Fires once when the signal is lost, and again if it is after a standby."""

    _kind = Kind.SIGNAL

    @override
    def _when_lasted(self, subject: Subject) -> dict[str, Any]:
        return {"reason": subject.reason}


class SignalReturnedTrigger(InterruptionTrigger):
    """Fires when a signal that was lost is there again."""

    _kind = Kind.SIGNAL

    @override
    def _when_ended(self, subject: Subject, seconds: float) -> dict[str, Any] | None:
        return {"woke_up": bool(subject.reason)} if seconds >= self._wait else None
