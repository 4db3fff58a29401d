"""Keeps a replacement's hours, power-ons and pulses from being booked as use.

The recorder takes any jump of a meter for use, and a sensor cannot tell it otherwise.
So the jump is taken out again, as soon as the recorder has booked it.
"""

from datetime import datetime, timedelta

from homeassistant.components.recorder import history, statistics
from homeassistant.components.sensor import ATTR_STATE_CLASS, SensorStateClass
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.helpers.recorder import DATA_INSTANCE, get_instance

from ..const import CONF_REPLACED_AT

_PERIOD = timedelta(minutes=5)
_LOOK_EVERY = timedelta(seconds=30)
# Later than this, the recorder may have purged a meter's first reading.
_WATCHED_FOR = timedelta(days=1)


@callback
def async_mend_statistics(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Watch the meters of the displays that were just replaced, until the unload."""
    replaced = {
        key: datetime.fromisoformat(subentry.data[CONF_REPLACED_AT])
        for key, subentry in entry.subentries.items()
        if CONF_REPLACED_AT in subentry.data
    }
    waiting = {
        each.entity_id: replaced[each.config_subentry_id]
        for each in er.async_entries_for_config_entry(
            er.async_get(hass), entry.entry_id
        )
        if each.config_subentry_id in replaced
        and (each.capabilities or {}).get(ATTR_STATE_CLASS)
        == SensorStateClass.TOTAL_INCREASING
    }

    async def look(now: datetime) -> None:
        recorder = get_instance(hass)
        for entity_id, since in list(waiting.items()):
            if now > since + _WATCHED_FOR:
                continue
            jump = await recorder.async_add_executor_job(_jump, hass, entity_id, since)
            if jump and waiting.pop(entity_id, None):
                start, change, unit = jump
                # A count has no unit, which the recorder takes despite its annotation.
                recorder.async_adjust_statistics(entity_id, start, -change, unit)  # type: ignore[arg-type]

    if waiting and DATA_INSTANCE in hass.data:
        entry.async_on_unload(async_track_time_interval(hass, look, _LOOK_EVERY))


def _jump(
    hass: HomeAssistant, entity_id: str, since: datetime
) -> tuple[datetime, float, str | None] | None:
    """Return the start, change and unit of the period with a meter's first reading.

    It is None until the recorder has compiled that period.
    """
    states = history.state_changes_during_period(
        hass, since, None, entity_id, no_attributes=True, include_start_time_state=False
    ).get(entity_id, [])
    readings = [
        each for each in states if each.state not in ("unknown", "unavailable", "")
    ]
    known = statistics.get_metadata(hass, statistic_ids={entity_id}).get(entity_id)
    if not (readings and known):
        return None
    first, (_, metadata) = readings[0].last_updated, known
    start = first.replace(minute=first.minute // 5 * 5, second=0, microsecond=0)
    unit, kind = metadata["unit_of_measurement"], metadata["unit_class"]
    units = {kind: unit} if kind and unit else None
    rows = statistics.statistics_during_period(
        hass, start, start + _PERIOD, {entity_id}, "5minute", units, {"change"}
    )
    for row in rows.get(entity_id, []):
        return start, row.get("change") or 0.0, unit
    return None
