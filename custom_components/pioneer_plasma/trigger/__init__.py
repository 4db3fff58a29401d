"""The integration's own triggers. Any entity of a display selects that display."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.trigger import Trigger

from .changes import InputChangedTrigger, ShutDownTrigger
from .going_dark import (
    SignalLostTrigger,
    SignalReturnedTrigger,
    StartedAnsweringTrigger,
    StoppedAnsweringTrigger,
)
from .lasting_risks import BurnInRiskTrigger, RunsHotTrigger


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers by name."""
    return {
        "shut_down": ShutDownTrigger,
        "input_changed": InputChangedTrigger,
        "runs_hot": RunsHotTrigger,
        "burn_in_risk": BurnInRiskTrigger,
        "stopped_answering": StoppedAnsweringTrigger,
        "started_answering": StartedAnsweringTrigger,
        "signal_lost": SignalLostTrigger,
        "signal_returned": SignalReturnedTrigger,
    }
