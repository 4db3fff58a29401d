"""The triggers for heat and burn-in, which fire once a risk has lasted."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, override

import voluptuous as vol
from homeassistant.const import CONF_ABOVE, CONF_FOR, CONF_SENSORS
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, State, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.trigger import (
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)

from ..const import DOMAIN
from ..coordinator import SIGNAL_SNAPSHOT, PioneerCoordinator
from ..pdp import Snapshot
from . import risks
from .base import DisplayTrigger, trigger_schema
from .still_pictures import async_report_unguarded

# The blueprint gives an empty text for no limit.
_LIMIT = vol.Any(None, vol.All("", lambda _: None), vol.Coerce(float))
_RISK_OPTIONS = {
    vol.Optional(CONF_FOR, default=timedelta()): cv.positive_time_period,
    vol.Optional(CONF_SENSORS, default=[]): cv.entity_ids,
}
# After an outage of so many seconds, a risk counts as a new one.
_LONGEST_OUTAGE = 3600


@dataclass
class _Risk:
    # On the event loop's clock, since the wall clock can step.
    since: float
    last_seen: float
    reported: bool = False


class RiskTrigger(DisplayTrigger[PioneerCoordinator]):
    """Fires once when a risk has lasted. An outage or a reload does not reset it."""

    _signal = SIGNAL_SNAPSHOT

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        self._risks: dict[str, dict[str, _Risk]] = {}

    def _findings(
        self, states: Mapping[str, State], chosen: list[str]
    ) -> Iterable[risks.Finding]:
        """Return the findings in a display's states. The user picked `chosen`."""
        raise NotImplementedError

    def _states(self, device_id: str) -> dict[str, State]:
        entities = er.async_entries_for_device(er.async_get(self._hass), device_id)
        return {
            each.translation_key: state
            for each in entities
            if each.platform == DOMAIN
            and each.translation_key
            and (state := self._hass.states.get(each.entity_id))
        }

    @override
    def _runs(
        self, coordinator: PioneerCoordinator, news: Snapshot
    ) -> Iterator[dict[str, Any]]:
        known = self._risks.setdefault(coordinator.unique_id, {})
        if news.on is False:
            known.clear()
            return
        states, now = self._states(coordinator.device_id), self._hass.loop.time()
        named = self._options[CONF_SENSORS]
        chosen = [key for key, state in states.items() if state.entity_id in named]
        for finding in self._findings(states, chosen):
            risk = known.pop(finding.name, None)
            if not finding.present:
                continue
            if risk is None or now - risk.last_seen > _LONGEST_OUTAGE:
                risk = _Risk(now, now)
            known[finding.name], risk.last_seen = risk, now
            lasted = now - risk.since >= self._options[CONF_FOR].total_seconds()
            if (lasted or finding.urgent) and not risk.reported:
                risk.reported = True
                yield finding.variables


class RunsHotTrigger(RiskTrigger):
    """Fires when a display is too hot, or warns that it is about to shut down."""

    _schema = trigger_schema(
        {
            vol.Optional(CONF_ABOVE): _LIMIT,
            **_RISK_OPTIONS,
        }
    )

    @override
    def _findings(
        self, states: Mapping[str, State], chosen: list[str]
    ) -> Iterable[risks.Finding]:
        return risks.heat(states, chosen, self._options.get(CONF_ABOVE))


class BurnInRiskTrigger(RiskTrigger):
    """Fires when a display shows a still picture, or has no signal."""

    _schema = trigger_schema(_RISK_OPTIONS)

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        """Listen to the displays, and say which cannot report a still picture."""
        stop_listening = await super().async_attach_runner(run_action, did_not_trigger)
        stop_checking = async_report_unguarded(self._hass, self._wants_still_pictures)

        @callback
        def detach() -> None:
            stop_listening()
            stop_checking()

        return detach

    def _wants_still_pictures(self, device_id: str) -> bool:
        states, named = self._states(device_id), self._options[CONF_SENSORS]
        chosen = {key for key, state in states.items() if state.entity_id in named}
        only_signal = chosen & {"signal", "still_picture"} == {"signal"}
        return not only_signal and self._is_targeted(device_id)

    @override
    def _findings(
        self, states: Mapping[str, State], chosen: list[str]
    ) -> Iterable[risks.Finding]:
        return risks.burn_in(states, chosen)
