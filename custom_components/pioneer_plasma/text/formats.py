"""Dates, numbers and temperatures as people write them where Home Assistant runs.

The frontend formats none of a repair's placeholders.
"""

import math
from datetime import date, datetime
from typing import NamedTuple

from homeassistant.const import UnitOfTemperature
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util


class _Format(NamedTuple):
    day: str
    time: str
    thousands: str
    decimal: str


# By language and country, or by language alone.
_FORMATS = {
    "en": _Format("%d %b %Y", ", %H:%M", ",", "."),
    "en-US": _Format("%b %d, %Y", ", %I:%M %p", ",", "."),
    "de": _Format("%d.%m.%Y", ", %H:%M", ".", ","),
    "es": _Format("%d/%m/%Y", ", %H:%M", ".", ","),
    "fr": _Format("%d/%m/%Y", ", %H:%M", "\N{NARROW NO-BREAK SPACE}", ","),
}
_NEUTRAL = _Format("%Y-%m-%d", " %H:%M", "", ".")


def _format(hass: HomeAssistant) -> _Format:
    language = hass.config.language.partition("-")[0]
    regional = _FORMATS.get(f"{language}-{hass.config.country}")
    return regional or _FORMATS.get(language, _NEUTRAL)


def date_text(hass: HomeAssistant, time: datetime) -> str:
    """Return the local date and time."""
    form = _format(hass)
    return dt_util.as_local(time).strftime(form.day + form.time)


def day_text(hass: HomeAssistant, day: date) -> str:
    """Return a date."""
    return day.strftime(_format(hass).day)


def number_text(hass: HomeAssistant, number: float) -> str:
    """Return a number with the local marks for thousands and decimals."""
    *_, thousands, decimal = _format(hass)
    text = f"{number:,.1f}".removesuffix(".0")
    return text.translate({ord(","): thousands, ord("."): decimal})


def temperature_text(hass: HomeAssistant, celsius: float) -> str:
    """Return a temperature in the unit that Home Assistant is set to."""
    units = hass.config.units
    degrees = units.temperature(celsius, UnitOfTemperature.CELSIUS)
    return f"{number_text(hass, degrees)} {units.temperature_unit}"


def duration_text(seconds: float) -> str:
    """Return a short time in whole seconds or minutes, rounded up."""
    if seconds < 60:
        return f"{math.ceil(seconds)} s"
    return f"{math.ceil(seconds / 60)} min"
