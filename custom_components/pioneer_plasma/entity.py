"""The base classes of all entities."""

from collections.abc import Callable, Collection, Coroutine, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, override

from homeassistant.core import CALLBACK_TYPE, Context, callback
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN
from .coordinator import PioneerCoordinator
from .pdp import Display, Family, Snapshot
from .port.chain import PioneerConfigEntry

# The snapshot's fields that turning on or off changes.
POWER_FIELDS = ("on", "power_state")
# A scene reaches its entities well within so many seconds.
_SCENE_WAIT = 2
# The entity whose action is being run.
_CALLED: ContextVar[object] = ContextVar("called_entity", default=None)


@dataclass(frozen=True, kw_only=True)
class PioneerDescription(EntityDescription):
    """Describes an entity that shows the snapshot field named by `field` or `key`."""

    field: str | None = None
    # Further fields that its state or attributes depend on.
    also_shows: tuple[str, ...] = ()
    # What the family needs, besides serving the field.
    exists_fn: Callable[[Family], object] = lambda _: True
    attributes_fn: Callable[[Snapshot], dict[str, Any] | None] = lambda _: None

    @property
    def shows(self) -> str:
        """The name of the snapshot field that the entity shows."""
        return self.field or self.key


class PioneerEntity(CoordinatorEntity[PioneerCoordinator]):
    """An entity of one display."""

    _attr_has_entity_name = True

    def __init__(
        self, coordinator: PioneerCoordinator, description: PioneerDescription
    ) -> None:
        self._field = description.shows
        fields = (self._field, *description.also_shows)
        super().__init__(coordinator, fields)
        self._read_fields = attrgetter("unavailable", "assumed", *fields)
        self._attributes_fn = description.attributes_fn
        self._written: object = None
        self.entity_description = description
        self._attr_translation_key = description.key
        self._attr_unique_id = f"{coordinator.unique_id}_{description.key}"
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, coordinator.unique_id)}
        )

    @classmethod
    @callback
    def async_add_all(
        cls,
        entry: PioneerConfigEntry,
        add_entities: AddConfigEntryEntitiesCallback,
        descriptions: Iterable[PioneerDescription],
    ) -> None:
        """Add each display's entities, as soon as it is known to support them."""

        def add(coordinator: PioneerCoordinator) -> None:
            family = coordinator.display.family
            subentry_id = coordinator.subentry.subentry_id
            waiting = [each for each in descriptions if cls._fits(each, family)]

            @callback
            def add_those_served() -> None:
                ready = [it for it in waiting if coordinator.display.serves(it.shows)]
                waiting[:] = [each for each in waiting if each not in ready]
                if ready:
                    entities = [cls(coordinator, each) for each in ready]
                    add_entities(entities, config_subentry_id=subentry_id)

            add_those_served()
            if waiting:
                entry.async_on_unload(coordinator.async_add_listener(add_those_served))

        entry.runtime_data.async_add_platform(add)

    @classmethod
    def _fits(cls, description: PioneerDescription, family: Family) -> bool:
        return description.shows in family.sources and bool(
            description.exists_fn(family)
        )

    @override
    async def async_added_to_hass(self) -> None:
        """Reset the last written state, as a new entity ID adds this entity again."""
        self._written = None
        await super().async_added_to_hass()

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        """Write the entity's state, but only if it has changed.

        The coordinator's `always_update=False` compares with the data from before a
        poll, and so misses a change back to it after an action published in between.
        """
        coordinator = self.coordinator
        shown = (
            coordinator.last_update_success,
            coordinator.input_names,
            coordinator.shutdowns.memory.last,
            coordinator.shutdowns.memory.begun,
            coordinator.shutdowns.seen[:1],
            self._read_fields(coordinator.data),
        )
        if shown != self._written:
            self._written = shown
            if caller := coordinator.credit.caller_behind(self.coordinator_context):
                self.async_set_context(caller)
            self.async_write_ha_state()

    @override
    async def async_request_call[T](self, coro: Coroutine[Any, Any, T]) -> T:
        """Run an action's call, and note that it is under way."""
        token = _CALLED.set(self)
        try:
            return await super().async_request_call(coro)
        finally:
            _CALLED.reset(token)

    @property
    def _caller(self) -> Context | None:
        """The context of the action that has just begun. None for a direct call."""
        return self._context if _CALLED.get() is self else None

    @contextmanager
    def _action(self, *fields: str) -> Iterator[Display]:
        """Yield the display, and credit changes to these fields to the caller."""
        credit = self.coordinator.credit.given_to(self._caller, fields)
        with credit, self.coordinator.action(self._caller) as display:
            yield display

    @override
    async def async_update(self) -> None:
        """Read the entity's fields now, for `homeassistant.update_entity`."""
        await self.coordinator.async_read_now(self.coordinator_context)

    @property
    def _value(self) -> Any:
        return getattr(self.coordinator.data, self._field)

    @property
    @override
    def available(self) -> bool:
        """Whether the display answers, and answers the query behind this entity."""
        return (
            super().available and self._field not in self.coordinator.data.unavailable
        )

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any] | None:
        """The entity's extra state attributes."""
        return self._attributes_fn(self.coordinator.data)


class PioneerSetting(PioneerEntity):
    """An entity whose field can be set."""

    # Set while it shows unknown, so that a scene does not skip it.
    _stop_waiting_for_scene: CALLBACK_TYPE | None = None

    @classmethod
    @override
    def _fits(cls, description: PioneerDescription, family: Family) -> bool:
        return description.key in family.settings

    @property
    @override
    def assumed_state(self) -> bool:
        """Whether the state is the last value sent, because it cannot be read back."""
        return self._field in self.coordinator.data.assumed

    @property
    @override
    def _value(self) -> Any:
        return None if self._stop_waiting_for_scene else super()._value

    @callback
    def async_prepare_for_scene(self, keys: Collection[str]) -> None:
        """Show unknown if the value may be wrong for a scene with these entity keys."""
        is_on = self.coordinator.data.on or not {"media_player", "remote"}.isdisjoint(
            keys
        )
        new_input = not {"media_player", "input"}.isdisjoint(keys)
        differs = self.coordinator.display.may_differ(
            self._field, on_another_input=new_input
        )
        if is_on and differs and self._value is not None:
            self._stop_waiting_for_scene = async_call_later(
                self.hass, _SCENE_WAIT, self._async_show_value
            )
            self.async_write_ha_state()

    @callback
    def _async_show_value(self, _: object = None) -> None:
        if stop_waiting := self._stop_waiting_for_scene:
            stop_waiting()
            self._stop_waiting_for_scene = None
            self.async_write_ha_state()

    @override
    async def async_will_remove_from_hass(self) -> None:
        """Stop waiting for a scene."""
        self._async_show_value()
        await super().async_will_remove_from_hass()

    async def _async_set(self, value: str | int) -> None:
        self._async_show_value()
        with self._action(self._field) as display:
            await display.set(self._field, value)
