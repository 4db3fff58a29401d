"""The integration's own triggers. Any entity of a display selects that display."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, ClassVar, cast, override

import voluptuous as vol
from homeassistant.const import (
    ATTR_DEVICE_ID,
    ATTR_ENTITY_ID,
    CONF_ABOVE,
    CONF_EXCLUDE,
    CONF_FOR,
    CONF_OPTIONS,
    CONF_SENSORS,
    CONF_TARGET,
    Platform,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, State, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)
from homeassistant.helpers.trigger import (
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)
from homeassistant.helpers.typing import ConfigType
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN
from ..coordinator import (
    SIGNAL_INPUT,
    SIGNAL_SHUTDOWN,
    SIGNAL_SNAPSHOT,
    PioneerCoordinator,
)
from ..pdp import FAMILIES, Shutdown, Snapshot
from ..text.wording import cause_text, phrase
from . import risks

CONF_INPUT = "input"
_INPUTS = sorted({key for each in FAMILIES.values() for key in each.all_inputs})
# The blueprint gives an empty text for no limit.
_LIMIT = vol.Any(None, vol.All("", lambda _: None), vol.Coerce(float))
_RISK_OPTIONS = {
    vol.Optional(CONF_FOR, default=timedelta()): cv.positive_time_period,
    vol.Optional(CONF_SENSORS, default=[]): cv.entity_ids,
}
# After an outage of so many seconds, a risk counts as a new one.
_LONGEST_OUTAGE = 3600


def _schema(options: dict[Any, Any]) -> vol.Schema:
    return vol.Schema(
        {
            vol.Required(CONF_TARGET): cv.TARGET_FIELDS,
            vol.Required(CONF_OPTIONS, default={}): options,
        }
    )


class DisplayTrigger(Trigger):
    """Base class for a trigger that listens to one of the coordinators' signals.

    State changes would not do: an entity may be disabled, and comes back from an outage
    or a restart with its old state.
    """

    _schema: ClassVar[vol.Schema]
    _signal: ClassVar[SignalType[PioneerCoordinator, Any]]

    @override
    @classmethod
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        """Check the target and the options."""
        return cast(ConfigType, cls._schema(config))

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        self._target = config.target or {}
        self._options = config.options or {}

    def _runs(
        self, coordinator: PioneerCoordinator, news: Any
    ) -> Iterator[dict[str, Any]]:
        """Yield the variables for each run that this news starts."""
        raise NotImplementedError

    def _entities_in(self, target: ConfigType) -> set[str]:
        found = async_extract_referenced_entity_ids(self._hass, TargetSelection(target))
        return found.referenced | found.indirectly_referenced

    def _is_targeted(self, device_id: str) -> bool:
        """Return whether the target selects a display without excluding its player."""
        entities = er.async_entries_for_device(
            er.async_get(self._hass), device_id, include_disabled_entities=True
        )
        ids = [each.entity_id for each in entities]
        players = [
            each.entity_id
            for each in entities
            if (each.platform, each.domain) == (DOMAIN, Platform.MEDIA_PLAYER)
        ]
        kept = {ATTR_ENTITY_ID: players, CONF_EXCLUDE: self._target.get(CONF_EXCLUDE)}
        excluded = set(players) - self._entities_in(kept)
        return not (excluded or self._entities_in(self._target).isdisjoint(ids))

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        """Listen to the displays. An empty target is an error, as in core."""
        if not TargetSelection(self._target).has_any_target:
            raise HomeAssistantError(
                translation_domain=DOMAIN, translation_key="no_target"
            )

        @callback
        def on_signal(coordinator: PioneerCoordinator, news: Any) -> None:
            for variables in self._runs(coordinator, news):
                if self._is_targeted(device_id := coordinator.device_id):
                    variables[ATTR_DEVICE_ID] = device_id
                    run_action(variables, coordinator.name)

        return async_dispatcher_connect(self._hass, self._signal, on_signal)


class ShutDownTrigger(DisplayTrigger):
    """Fires when a display shuts down on a fault."""

    _schema = _schema({})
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


class InputChangedTrigger(DisplayTrigger):
    """Fires when a display goes from one input to another."""

    _schema = _schema(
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


@dataclass
class _Risk:
    # On the event loop's clock, since the wall clock can step.
    since: float
    last_seen: float
    reported: bool = False


class RiskTrigger(DisplayTrigger):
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

    _schema = _schema(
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

    _schema = _schema(_RISK_OPTIONS)

    @override
    def _findings(
        self, states: Mapping[str, State], chosen: list[str]
    ) -> Iterable[risks.Finding]:
        return risks.burn_in(states, chosen)


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers by name."""
    return {
        "shut_down": ShutDownTrigger,
        "input_changed": InputChangedTrigger,
        "runs_hot": RunsHotTrigger,
        "burn_in_risk": BurnInRiskTrigger,
    }
