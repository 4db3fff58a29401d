"""The repair flow in which a new display takes the place of a known one."""

from contextlib import suppress
from typing import Any

import voluptuous as vol
from homeassistant.components.repairs import RepairsFlowResult
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_ID
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import device_registry as dr
from homeassistant.util import dt as dt_util

from .. import pdp
from ..const import (
    CONF_FORMER_INPUT_NAMES,
    CONF_HIDDEN_INPUTS,
    CONF_INPUT_NAMES,
    CONF_REPLACED_AT,
)
from ..displays.subentries import device_of, identity_of, new_subentry, not_yet_stored
from ..notices.issues import async_withdraw_all, escape_markdown
from ..pdp import Identity, PioneerError
from ..port.chain import async_open_shutdowns
from ..port.display_store import DisplayStore
from ..text.wording import phrase
from .display_repair import OUTDATED, DisplayRepairFlow

_TAKEN_OVER = (CONF_INPUT_NAMES, CONF_FORMER_INPUT_NAMES, CONF_HIDDEN_INPUTS)


class ReplacementFlow(DisplayRepairFlow):
    """Asks whether the display that answers is a replacement, and if so stores it."""

    _new: Identity | None = None

    async def async_step_init(self, _: Any = None) -> RepairsFlowResult:
        """Ask what has happened."""
        return self.async_show_menu(
            step_id="init",
            menu_options=("replace", "keep"),
            description_placeholders=self._placeholders,
        )

    async def async_step_keep(self, _: Any = None) -> RepairsFlowResult:
        """Say how to get the old display back. The issue stays."""
        return self.async_abort(
            reason="keep", description_placeholders=self._placeholders
        )

    async def async_step_replace(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Name the display that answers, and on confirmation let it take over."""
        placeholders = self._placeholders
        shown, self._new = self._new, await self._async_identify()
        if user_input is not None and shown == self._new:
            await self._async_replace(self._new)
            return self.async_create_entry(data={})
        serial = self._new.serial or phrase(self.hass, "not_known")
        return self.async_show_form(
            step_id="replace",
            data_schema=vol.Schema({}),
            description_placeholders=placeholders
            | {
                "model": escape_markdown(self._new.name),
                "serial": escape_markdown(serial),
            },
        )

    async def _async_identify(self) -> Identity:
        entry, found = self._entry, None
        if entry.state is not ConfigEntryState.LOADED:
            raise AbortFlow(OUTDATED)
        subentry = entry.subentries[self._subentry_id]
        with suppress(PioneerError):
            found = await pdp.identify(entry.runtime_data.link, subentry.data[CONF_ID])
        if found is None:
            raise AbortFlow("not_identified")
        old = identity_of(subentry)
        if (found.family, found.serial) == (old.family, old.serial):
            raise AbortFlow(OUTDATED)  # The old display is back.
        if not not_yet_stored(self.hass, [found]):
            raise AbortFlow("already_set_up")
        return found

    async def _async_replace(self, new: Identity) -> None:
        """Forget the old display, and store the new. Set-up moves the unique IDs."""
        hass, entry = self.hass, self._entry
        subentry = entry.subentries[self._subentry_id]
        await hass.config_entries.async_unload(entry.entry_id)
        try:
            async with async_open_shutdowns(hass, entry) as shutdowns:
                shutdowns.async_keep_only(entry.subentries.keys() - {self._subentry_id})
            await DisplayStore(hass, entry.entry_id).async_forget(self._subentry_id)
            async_withdraw_all(hass, [self._subentry_id])
            if device := device_of(hass, subentry):
                dr.async_get(hass).async_update_device(
                    device.id, model=None, sw_version=None
                )
            data = {
                key: subentry.data[key] for key in _TAKEN_OVER if key in subentry.data
            }
            data |= new_subentry(new, on_chain=False)["data"]
            data[CONF_REPLACED_AT] = dt_util.utcnow().isoformat()
            hass.config_entries.async_update_subentry(
                entry, subentry, data=data, unique_id=new.serial
            )
        finally:
            hass.config_entries.async_schedule_reload(entry.entry_id)
