"""What all triggers share: finding out whether a display is in their target."""

from collections.abc import Iterator
from typing import Any, ClassVar, Protocol, cast, override

import voluptuous as vol
from homeassistant.const import (
    ATTR_DEVICE_ID,
    ATTR_ENTITY_ID,
    CONF_EXCLUDE,
    CONF_OPTIONS,
    CONF_SENSORS,
    CONF_TARGET,
    Platform,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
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

# For blueprints, which cannot change a target when their user has chosen no display.
CONF_ALL_IF_EMPTY = "all_if_empty"


def trigger_schema(options: dict[Any, Any]) -> vol.Schema:
    """Return the schema of a trigger with these options."""
    return vol.Schema(
        {
            vol.Required(CONF_TARGET): cv.TARGET_FIELDS,
            vol.Required(CONF_OPTIONS, default={}): {
                vol.Optional(CONF_ALL_IF_EMPTY): cv.boolean,
                **options,
            },
        }
    )


class KnownDisplay(Protocol):
    """What a signal says about the display that it comes from."""

    @property
    def device_id(self) -> str:
        """The display's device."""

    @property
    def name(self) -> str:
        """What the user calls the display."""


class DisplayTrigger[DisplayT: KnownDisplay](Trigger):
    """Base class for a trigger that listens to a signal about displays.

    State changes would not do: an entity may be disabled, and comes back from an outage
    or a restart with its old state.
    """

    _schema: ClassVar[vol.Schema]
    _signal: ClassVar[SignalType[Any, Any]]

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
        self._targets_all = False
        if self._options.get(CONF_ALL_IF_EMPTY) and not self._has_target:
            # Sensors that were chosen stand for their displays.
            sensors = self._options.get(CONF_SENSORS, [])
            self._target = self._target | {ATTR_ENTITY_ID: sensors}
            self._targets_all = not sensors

    @property
    def _has_target(self) -> bool:
        return TargetSelection(self._target).has_any_target

    def _runs(self, display: DisplayT, news: Any) -> Iterator[dict[str, Any]]:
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
        if excluded or self._targets_all:
            return not excluded
        return not self._entities_in(self._target).isdisjoint(ids)

    def _check(self) -> None:
        """Raise if the trigger can never fire. An empty target does so in core too."""
        if not (self._has_target or self._targets_all):
            raise HomeAssistantError(
                translation_domain=DOMAIN, translation_key="no_target"
            )

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        """Listen to the displays."""
        self._check()

        @callback
        def on_signal(display: DisplayT, news: Any) -> None:
            for variables in self._runs(display, news):
                if self._is_targeted(device_id := display.device_id):
                    variables[ATTR_DEVICE_ID] = device_id
                    run_action(variables, display.name)

        return async_dispatcher_connect(self._hass, self._signal, on_signal)
