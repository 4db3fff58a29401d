"""Finds the displays that an assistant may use, and the names that they go by."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from homeassistant.components.homeassistant import async_should_expose
from homeassistant.config_entries import ConfigEntryState, ConfigSubentry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import floor_registry as fr
from homeassistant.helpers import intent

from ..const import DOMAIN
from ..coordinator import PioneerCoordinator
from ..displays.input_names import InputNames
from ..displays.subentries import identity_of
from ..pdp import Family
from ..text.spoken_words import SpokenWords

# "Stop the screen" may be meant for any of these, so a name that two have is not used.
RIVALS = (
    Platform.MEDIA_PLAYER,
    Platform.COVER,
    Platform.LAWN_MOWER,
    Platform.VACUUM,
    Platform.VALVE,
)
# "Set the lounge to level 2" and "dim the lounge" may be meant for any of these.
ADJUSTABLES = (Platform.CLIMATE, Platform.FAN, Platform.HUMIDIFIER, Platform.LIGHT)


@dataclass(frozen=True, slots=True)
class ExposedDisplay:
    """A display whose media player is exposed."""

    entity_id: str
    name: str
    # Its name and its aliases, less those that an exposed rival has too.
    names: tuple[str, ...]
    subentry: ConfigSubentry
    # None while its port is not loaded.
    coordinator: PioneerCoordinator | None

    @property
    def family(self) -> Family:
        """The display's family."""
        return identity_of(self.subentry).family

    def input_names(self, words: SpokenWords) -> InputNames:
        """Return the names of its inputs, with the usual ones in a language."""
        known = self.coordinator.input_names.names if self.coordinator else None
        inputs = known or self.family.all_inputs
        return InputNames(self.subentry, inputs, partial(words.option, "input"))


def names_of(hass: HomeAssistant, state: State) -> list[str]:
    """Return an entity's name and aliases, as an assistant knows them."""
    entity = er.async_get(hass).async_get(state.entity_id)
    return intent.async_get_entity_aliases(hass, entity, state=state)


def _exposed_names(
    hass: HomeAssistant, assistant: str, domains: Iterable[str]
) -> dict[State, list[str]]:
    return {
        state: names_of(hass, state)
        for state in hass.states.async_all(domains)
        if async_should_expose(hass, assistant, state.entity_id)
    }


def exposed_displays(hass: HomeAssistant, assistant: str) -> list[ExposedDisplay]:
    """Return the displays that are exposed to an assistant."""
    registry = er.async_get(hass)
    entities = _exposed_names(hass, assistant, RIVALS)
    taken = [it for names in entities.values() for it in set(map(str.casefold, names))]
    found = []
    for state, names in entities.items():
        entity = registry.async_get(state.entity_id)
        if entity is None or entity.platform != DOMAIN:
            continue
        entry = hass.config_entries.async_get_entry(entity.config_entry_id or "")
        key = entity.config_subentry_id or ""
        if entry and key in entry.subentries:
            is_loaded = entry.state is ConfigEntryState.LOADED
            found.append(
                ExposedDisplay(
                    state.entity_id,
                    state.name,
                    tuple(it for it in names if taken.count(it.casefold()) == 1),
                    entry.subentries[key],
                    entry.runtime_data.coordinators.get(key) if is_loaded else None,
                )
            )
    return found


def namesakes(
    hass: HomeAssistant, assistant: str, wanted: set[str]
) -> dict[str, set[str]]:
    """Return the exposed lights, fans and the like that have any of these names.

    Each entity ID is given with those of the names that it has. All are in lower case.
    """
    return {
        state.entity_id: shared
        for state, names in _exposed_names(hass, assistant, ADJUSTABLES).items()
        if (shared := wanted.intersection(map(str.casefold, names)))
    }


def place_names(hass: HomeAssistant) -> set[str]:
    """Return the names and aliases of all areas and floors, in lower case."""
    places: list[ar.AreaEntry | fr.FloorEntry] = [
        *ar.async_get(hass).async_list_areas(),
        *fr.async_get(hass).async_list_floors(),
    ]
    return {name.casefold() for each in places for name in (each.name, *each.aliases)}
