"""The triggers that fire at once: a shutdown, and a change of input."""

from collections.abc import Iterator
from functools import partial
from typing import Any, override

import voluptuous as vol
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..coordinator import SIGNAL_INPUT, SIGNAL_SHUTDOWN, PioneerCoordinator
from ..displays.input_names import InputNames
from ..displays.subentries import identity_of
from ..pdp import Shutdown
from ..text.wording import cause_text, input_text, phrase
from .base import DisplayTrigger, trigger_schema

CONF_INPUT = "input"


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
        {vol.Optional(CONF_INPUT): vol.All(cv.ensure_list, [cv.string])}
    )
    _signal = SIGNAL_INPUT

    @override
    def _runs(
        self, coordinator: PioneerCoordinator, news: tuple[str, str]
    ) -> Iterator[dict[str, Any]]:
        old, new = news
        if not self._options.get(CONF_INPUT) or new in self._keys(
            coordinator.input_names
        ):
            yield {"from_input": old, "to_input": new}

    def _keys(self, names: InputNames) -> list[str]:
        """Return the inputs that the option means on one display, by key or by name."""
        return [
            key
            for each in self._options[CONF_INPUT]
            for key in ([each] if each in names.names else names.keys_for(each))
        ]

    @override
    def _check(self) -> None:
        """Raise also if no display has any of the inputs, as after a typing mistake."""
        super()._check()
        translate = partial(input_text, self._hass)
        displays = [
            InputNames(subentry, identity_of(subentry).family.all_inputs, translate)
            for entry in self._hass.config_entries.async_entries(DOMAIN)
            for subentry in entry.subentries.values()
        ]
        wanted = self._options.get(CONF_INPUT)
        if wanted and displays and not any(map(self._keys, displays)):
            raise HomeAssistantError(
                translation_domain=DOMAIN,
                translation_key="unknown_input",
                translation_placeholders={"name": ", ".join(wanted)},
            )
