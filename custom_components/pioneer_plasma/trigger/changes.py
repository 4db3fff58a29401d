"""The triggers that fire at once: a shutdown, and a change of input."""

from collections.abc import Iterator
from typing import Any, override

import voluptuous as vol
from homeassistant.helpers import config_validation as cv

from ..coordinator import SIGNAL_INPUT, SIGNAL_SHUTDOWN, PioneerCoordinator
from ..pdp import FAMILIES, Shutdown
from ..text.wording import cause_text, phrase
from .base import DisplayTrigger, trigger_schema

CONF_INPUT = "input"
_INPUTS = sorted({key for each in FAMILIES.values() for key in each.all_inputs})


class ShutDownTrigger(DisplayTrigger[PioneerCoordinator]):
    """Fires when a display shuts down on a fault."""

    _schema = trigger_schema({})
    _signal = SIGNAL_SHUTDOWN

    @override
    def _runs(
        self, coordinator: PioneerCoordinator, news: Shutdown
    ) -> Iterator[dict[str, Any]]:
        name, words = coordinator.name, cause_text(self._hass, news.cause)
        yield {
            "cause": news.cause,
            "cause_text": words,
            "message": phrase(self._hass, "shut_down", name=name, cause=words),
        }


class InputChangedTrigger(DisplayTrigger[PioneerCoordinator]):
    """Fires when a display goes from one input to another."""

    _schema = trigger_schema(
        {vol.Optional(CONF_INPUT): vol.All(cv.ensure_list, [vol.In(_INPUTS)])}
    )
    _signal = SIGNAL_INPUT

    @override
    def _runs(
        self, coordinator: PioneerCoordinator, news: tuple[str, str]
    ) -> Iterator[dict[str, Any]]:
        old, new = news
        if new in (self._options.get(CONF_INPUT) or [new]):
            yield {"from_input": old, "to_input": new}
