"""Keeps a scene from skipping a setting that only seems to be right already.

Home Assistant leaves out an entity that shows the scene's value, and does not tell us.
But a size belongs to an input, and a television's remote changes things unseen. So as a
scene is called, such an entity shows unknown until the scene has reached it.
"""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    CONF_ENTITIES,
    EVENT_CALL_SERVICE,
    SERVICE_TURN_ON,
    Platform,
)
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.entity_platform import async_get_platforms
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..const import DOMAIN
from ..entity import PioneerEntity, PioneerSetting

_TARGET = vol.Schema(cv.ENTITY_SERVICE_FIELDS, extra=vol.REMOVE_EXTRA)


def _entity_ids(hass: HomeAssistant, action: str, data: Mapping[str, Any]) -> set[str]:
    """Return the entities that a scene action is about to set."""
    if action == "apply":
        return {str(each).lower() for each in data[CONF_ENTITIES]}
    if action != SERVICE_TURN_ON:
        return set()
    found = async_extract_referenced_entity_ids(
        hass, TargetSelection(_TARGET(dict(data)))
    )
    scenes = map(hass.states.get, found.referenced | found.indirectly_referenced)
    return {
        entity_id
        for scene in scenes
        if scene and scene.domain == Platform.SCENE
        for entity_id in scene.attributes.get(ATTR_ENTITY_ID, ())
    }


@callback
def async_listen_to_scenes(hass: HomeAssistant) -> None:
    """Listen for scenes that are about to be applied, until Home Assistant stops."""

    @callback
    def is_for_a_scene(data: Mapping[str, Any]) -> bool:
        return bool(data[ATTR_DOMAIN] == Platform.SCENE)

    @callback
    def on_call(event: Event) -> None:
        ids = _entity_ids(hass, event.data[ATTR_SERVICE], event.data[ATTR_SERVICE_DATA])
        ours = [
            entity
            for platform in async_get_platforms(hass, DOMAIN)
            for entity_id in ids & platform.entities.keys()
            if isinstance(entity := platform.entities[entity_id], PioneerEntity)
        ]
        keys: dict[str, set[str]] = {}
        for each in ours:
            display = each.coordinator.unique_id
            keys.setdefault(display, set()).add(each.entity_description.key)
        for each in ours:
            if isinstance(each, PioneerSetting):
                each.async_prepare_for_scene(keys[each.coordinator.unique_id])

    hass.bus.async_listen(EVENT_CALL_SERVICE, on_call, is_for_a_scene)
