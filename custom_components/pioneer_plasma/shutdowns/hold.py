"""Keeps a display that has shut down from being started with nobody watching."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, Platform
from homeassistant.core import Context, HomeAssistant

from ..const import CONF_HOLD_AFTER_FAULT, EVENT_KEPT_OFF
from ..displays.subentries import device_of, entity_id_of
from ..pdp import keeping_off
from ..pdp.errors import ShutDownError
from .record import ShutdownRecord, Stage


def has_hold(entry: ConfigEntry) -> bool:
    """Return whether a port holds its displays. Ports from before the option do not."""
    return bool(entry.options.get(CONF_HOLD_AFTER_FAULT, False))


class Hold:
    """Skips the actions that no person asked for, while one display is held."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        subentry: ConfigSubentry,
        record: ShutdownRecord,
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._subentry = subentry
        self._record = record
        self._last_skipped: Context | None = None

    def _is_held(self) -> bool:
        notice = self._record.notice
        return notice is not None and notice.stage is Stage.HELD

    @contextmanager
    def applied_to(self, caller: Context | None) -> Iterator[None]:
        """End this block without an error if its action has to be skipped."""
        is_person = caller is not None and caller.user_id is not None
        if is_person or not has_hold(self._entry):
            yield
            return
        try:
            with keeping_off(self._is_held):
                yield
        except ShutDownError:
            if not self._is_held():
                raise
            self._write_in_logbook(caller)

    def _write_in_logbook(self, caller: Context | None) -> None:
        # All steps of a scene or an automation's run share a context, and one line.
        if caller is not None and caller == self._last_skipped:
            return
        self._last_skipped = caller
        device, latest = device_of(self._hass, self._subentry), self._record.latest
        player = entity_id_of(self._hass, self._subentry, Platform.MEDIA_PLAYER)
        data = {
            ATTR_DEVICE_ID: device and device.id,
            ATTR_ENTITY_ID: player,
            "cause": latest and latest.shutdown.cause,
        }
        self._hass.bus.async_fire(EVENT_KEPT_OFF, data, context=caller)
