"""Reads from a display's sensors whether it runs hot or risks burn-in."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, STATE_ON, UnitOfTemperature
from homeassistant.core import State
from homeassistant.util.unit_conversion import TemperatureConverter

# In °C. The sensor reads more than the room's air: Pioneer allowed 45 °C on the 503CMX
# and 53 °C on the 433CMX. No other thermometer has a limit, unless the user gives one.
_HIGHEST_AIR_TEMPERATURE = 53
_MAIN_THERMOMETERS = ("temperature_outside", "temperature_panel")
_BURN_IN_STATES = {"still_picture": STATE_ON, "signal": "no_signal"}


class Finding(NamedTuple):
    """Whether one risk is present now."""

    name: str
    present: bool
    # The trigger variables that an automation gets.
    variables: dict[str, Any]
    # If set, it is reported without waiting for it to last.
    urgent: bool = False


def _has_value(state: State) -> bool:
    return state.state not in ("unknown", "unavailable")


def heat(
    states: Mapping[str, State], chosen: Collection[str], limit: float | None
) -> Iterator[Finding]:
    """Yield findings for the shutdown warning, and the `chosen` or main thermometer.

    `states` and `chosen` go by entity key. `limit` is in the unit that a sensor shows.
    """
    if (warning := states.get("shutdown_warning")) and _has_value(warning):
        told = {"entity_id": warning.entity_id, "reason": "shutdown_warning"}
        yield Finding("warning", warning.state == STATE_ON, told, urgent=True)
    main = [key for key in _MAIN_THERMOMETERS if key in states][:1]
    for key in [each for each in chosen if each.startswith("temperature_")] or main:
        state, highest = states[key], limit
        if highest is None and key == "temperature_outside":
            unit = state.attributes[ATTR_UNIT_OF_MEASUREMENT]
            highest = TemperatureConverter.convert(
                _HIGHEST_AIR_TEMPERATURE, UnitOfTemperature.CELSIUS, unit
            )
        if highest is not None and _has_value(state):
            told = {"entity_id": state.entity_id, "reason": "temperature"}
            yield Finding(key, float(state.state) > highest, told)


def burn_in(states: Mapping[str, State], chosen: Collection[str]) -> Iterator[Finding]:
    """Yield the finding for Still picture and Signal, or only for the `chosen` one."""
    keys = [key for key in _BURN_IN_STATES if key in states]
    watched = [key for key in keys if key in chosen] or keys
    bad = [key for key in watched if states[key].state == _BURN_IN_STATES[key]]
    if bad or all(_has_value(states[key]) for key in watched):
        told = {
            "sensors": [states[key].entity_id for key in watched],
            "reason": "no_signal" if "signal" in bad else "still_picture",
        }
        yield Finding("picture", bool(bad), told)
