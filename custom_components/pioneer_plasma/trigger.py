"""The integration's own triggers. A target stands for the displays that it touches."""

from typing import Any, ClassVar, cast, override

import voluptuous as vol
from homeassistant.const import ATTR_DEVICE_ID, CONF_OPTIONS, CONF_TARGET
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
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

from .coordinator import SIGNAL_INPUT, SIGNAL_SHUTDOWN, PioneerCoordinator
from .pdp import FAMILIES, Shutdown
from .wording import cause_text, phrase

CONF_INPUT = "input"
_INPUTS = sorted({key for each in FAMILIES.values() for key in each.all_inputs})


def _schema(options: dict[Any, Any]) -> vol.Schema:
    return vol.Schema(
        {
            vol.Required(CONF_TARGET): cv.TARGET_FIELDS,
            vol.Required(CONF_OPTIONS, default={}): options,
        }
    )


class DisplayTrigger(Trigger):
    """Follows one of the coordinators' signals.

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
        self._target = TargetSelection(config.target or {})
        self._options = config.options or {}

    def _variables(self, name: str, news: Any) -> dict[str, Any] | None:
        """What the automation is given, or None if it is not to run."""
        raise NotImplementedError

    def _is_targeted(self, device_id: str) -> bool:
        found = async_extract_referenced_entity_ids(self._hass, self._target)
        entities = er.async_entries_for_device(
            er.async_get(self._hass), device_id, include_disabled_entities=True
        )
        return not (found.referenced | found.indirectly_referenced).isdisjoint(
            each.entity_id for each in entities
        )

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        """Listen."""

        @callback
        def on_signal(coordinator: PioneerCoordinator, news: Any) -> None:
            device = coordinator.device
            name = device.name_by_user or coordinator.name
            if self._is_targeted(device.id) and (given := self._variables(name, news)):
                run_action({ATTR_DEVICE_ID: device.id, **given}, name)

        return async_dispatcher_connect(self._hass, self._signal, on_signal)


class ShutDownTrigger(DisplayTrigger):
    """A display has shut down on a fault."""

    _schema = _schema({})
    _signal = SIGNAL_SHUTDOWN

    @override
    def _variables(self, name: str, news: Shutdown) -> dict[str, Any]:
        words = cause_text(self._hass, news.cause)
        return {
            "cause": news.cause,
            "cause_text": words,
            "message": phrase(self._hass, "shut_down", name=name, cause=words),
        }


class InputChangedTrigger(DisplayTrigger):
    """A display has gone from one input to another."""

    _schema = _schema(
        {vol.Optional(CONF_INPUT): vol.All(cv.ensure_list, [vol.In(_INPUTS)])}
    )
    _signal = SIGNAL_INPUT

    @override
    def _variables(self, name: str, news: tuple[str, str]) -> dict[str, Any] | None:
        old, new = news
        if new not in (self._options.get(CONF_INPUT) or [new]):
            return None
        return {"from_input": old, "to_input": new}


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """The triggers by name."""
    return {"shut_down": ShutDownTrigger, "input_changed": InputChangedTrigger}
