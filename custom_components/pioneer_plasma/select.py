"""Select entities for the settings that have a list of values."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import PioneerDescription, PioneerSetting
from .port.chain import PioneerConfigEntry

# The library queues actions itself, and puts them ahead of polls.
PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, SelectEntityDescription):
    """Describes a select. Its options are those of the display's family."""

    of_inputs: bool = False


SELECTS = (
    Description(key="input", of_inputs=True),
    Description(key="screen_size"),
    Description(key="picture_mode"),
    Description(key="pinp"),
    Description(key="sub_input", of_inputs=True),
    Description(key="lock_mode", entity_category=EntityCategory.CONFIG),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PioneerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the selects."""
    PioneerSelect.async_add_all(entry, async_add_entities, SELECTS)


class PioneerSelect(PioneerSetting, SelectEntity):
    """A setting with a list of values."""

    entity_description: Description
    _unrecorded_attributes = frozenset({"input_names"})

    @property
    @override
    def options(self) -> list[str]:
        """The values that the display takes."""
        return [str(each) for each in self.coordinator.display.settings[self._field]]

    @property
    @override
    def current_option(self) -> str | None:
        """The value that the display reported, also in standby."""
        option: str | None = self._value
        return option

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any] | None:
        """The user's names for the inputs that are not hidden, for dashboards."""
        if not self.entity_description.of_inputs:
            return None
        names = self.coordinator.input_names.names
        return {"input_names": {key: names[key] for key in self._shown(self.options)}}

    @override
    async def async_select_option(self, option: str) -> None:
        """Change the setting."""
        await self._async_set(option)

    # Core marks the four steps as final, and they stop for good at an option that is
    # refused. Taking such options off the list would break scenes that name them.

    @override  # type: ignore[misc]
    async def async_next(self, cycle: bool) -> None:
        """Go to the next option that is not hidden or refused."""
        await self._async_step(self.options, cycle=cycle)

    @override  # type: ignore[misc]
    async def async_previous(self, cycle: bool) -> None:
        """Go to the previous option that is not hidden or refused."""
        await self._async_step(self.options[::-1], cycle=cycle)

    @override  # type: ignore[misc]
    async def async_first(self) -> None:
        """Go to the first option that is not hidden or refused."""
        await self._async_try(lambda _: self._shown(self.options))

    @override  # type: ignore[misc]
    async def async_last(self) -> None:
        """Go to the last option that is not hidden or refused."""
        await self._async_try(lambda _: self._shown(self.options[::-1]))

    def _shown(self, options: list[str]) -> list[str]:
        of_inputs = self.entity_description.of_inputs
        hidden = self.coordinator.input_names.hidden if of_inputs else ()
        return [each for each in options if each not in hidden]

    async def _async_step(self, options: list[str], *, cycle: bool) -> None:
        def following(current: object) -> list[str]:
            if current not in options:
                return self._shown(options)
            at = options.index(str(current))
            later, earlier = self._shown(options[at + 1 :]), self._shown(options[:at])
            # Without cycling it stays where it is, which is no error.
            return later + (earlier if cycle else [options[at]])

        await self._async_try(following)

    async def _async_try(self, candidates: Callable[[object], list[str]]) -> None:
        with self._action(self._field) as display:
            await display.set_first_possible(self._field, candidates)
