"""Says which of a burn-in trigger's displays cannot report a still picture."""

from collections.abc import Callable

from homeassistant.const import Platform
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN
from ..coordinator import SIGNAL_SNAPSHOT, PioneerCoordinator
from ..displays.subentries import entity_id_of
from ..notices.issues import Issue

_FIELD = "still_picture"


def _reports_still_pictures(coordinator: PioneerCoordinator) -> bool:
    registry = er.async_get(coordinator.hass)
    entity_id = entity_id_of(
        coordinator.hass, coordinator.subentry, Platform.BINARY_SENSOR, _FIELD
    )
    is_disabled = entity_id is not None and registry.entities[entity_id].disabled
    is_refused = coordinator.data.on and _FIELD in coordinator.data.unavailable
    return coordinator.display.serves(_FIELD) and not (is_disabled or is_refused)


@callback
def async_report_unguarded(
    hass: HomeAssistant, is_watched: Callable[[str], bool]
) -> CALLBACK_TYPE:
    """Raise a repair for each such device that is watched, until the returned call."""
    raised: dict[str, Issue] = {}

    @callback
    def check(coordinator: PioneerCoordinator, _: object = None) -> None:
        key = coordinator.subentry.subentry_id
        issue = Issue(hass, "no_still_picture", key)
        if _reports_still_pictures(coordinator) or coordinator.disabled:
            if raised.pop(key, None):
                issue.async_hide()
        elif is_watched(coordinator.device_id):
            raised[key] = issue
            # The name appears only in the title, which is shown as plain text.
            issue.async_raise(ir.IssueSeverity.WARNING, {"name": coordinator.name})

    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        for coordinator in entry.runtime_data.coordinators.values():
            check(coordinator)
    stop_listening = async_dispatcher_connect(hass, SIGNAL_SNAPSHOT, check)

    @callback
    def stop() -> None:
        stop_listening()
        for issue in raised.values():
            issue.async_hide()

    return stop
