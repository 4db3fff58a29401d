"""The health report's words and formats, in Home Assistant's language and units."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import override

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..pdp import Wording
from .formats import day_text, number_text, temperature_text
from .wording import cause_text, detail_text, phrase_with_blanks


@dataclass(frozen=True)
class ReportWording(Wording):
    """Takes the report's phrases from the translations."""

    _hass: HomeAssistant

    @override
    def phrase(self, key: str) -> str:
        """Return a phrase, with its placeholders still in it."""
        return phrase_with_blanks(self._hass, f"report_{key}")

    @override
    def cause(self, cause: str) -> str:
        """Return the name of a cause."""
        return cause_text(self._hass, cause)

    @override
    def detail(self, detail: str) -> str:
        """Return the name of a cause's detail, or else the display's own code."""
        return detail_text(self._hass, detail) or detail

    @override
    def number(self, number: float) -> str:
        """Return a number with the local marks."""
        return number_text(self._hass, number)

    @override
    def degrees(self, celsius: float) -> str:
        """Return a temperature in the unit that Home Assistant is set to."""
        return temperature_text(self._hass, celsius)

    @override
    def day(self, day: date) -> str:
        """Return a date, or the local date of a time."""
        local = dt_util.as_local(day) if isinstance(day, datetime) else day
        return day_text(self._hass, local)
