"""The steps of a shutdown's repair: what to do, the shop's details, and confirming."""

from dataclasses import replace
from typing import Any

import voluptuous as vol
from homeassistant.components.repairs import RepairsFlowResult

from ..port.chain import async_open_shutdowns
from ..shutdowns.hold import has_hold
from ..shutdowns.record import Stage
from .display_repair import OUTDATED, DisplayRepairFlow


class ShutdownNoticeFlow(DisplayRepairFlow):
    """Each kind of advice is a step, so that it is shown in the reader's language."""

    def _form(self, step_id: str, *, is_last: bool = False) -> RepairsFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=vol.Schema({}),
            description_placeholders=self._placeholders,
            last_step=is_last,
        )

    async def async_step_init(self, _: Any = None) -> RepairsFlowResult:
        """Show what to do after this kind of shutdown."""
        return self._form(self._data["advice"])

    async def async_step_other(self, _: Any = None) -> RepairsFlowResult:
        """Go on from any advice to the details for a repair shop."""
        return self._form("details")

    async_step_overheating = async_step_fan_stopped = async_step_other
    async_step_too_cold = async_step_speaker_short = async_step_other
    async_step_again = async_step_other

    async def async_step_details(self, _: Any = None) -> RepairsFlowResult:
        """Go on from the details, and say what confirming does."""
        step_id = "confirm" if has_hold(self._entry) else "confirm_without_hold"
        return self._form(step_id, is_last=True)

    async def async_step_confirm(self, _: Any = None) -> RepairsFlowResult:
        """End the hold and the notice, unless the display has shut down again."""
        async with async_open_shutdowns(self.hass, self._entry) as store:
            record = store.records.get(self._subentry_id)
            notice = record.notice if record else None
            if not (
                record and notice and notice.time.isoformat() == self._data["time"]
            ):
                return self.async_abort(reason=OUTDATED)
            record.notice = replace(notice, stage=Stage.CLOSED)
            store.async_changed()
        return self.async_create_entry(data={})

    async_step_confirm_without_hold = async_step_confirm
