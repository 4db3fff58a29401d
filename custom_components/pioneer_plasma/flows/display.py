"""Adding a display to a port in use, and naming a display's inputs."""

from collections.abc import Sequence
from types import MappingProxyType
from typing import Any, override

import voluptuous as vol
from homeassistant.config_entries import (
    ConfigEntryState,
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_ID
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers.selector import (
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)

from .. import pdp
from ..const import (
    CONF_FORMER_INPUT_NAMES,
    CONF_HIDDEN_INPUTS,
    CONF_INPUT_NAMES,
    SUBENTRY_DISPLAY,
)
from ..coordinator import PioneerCoordinator
from ..displays import input_names
from ..displays.subentries import (
    display_name,
    identity_of,
    new_subentry,
    not_yet_stored,
)
from ..notices.issues import escape_markdown
from ..pdp import Identity, PioneerError
from ..pdp.errors import IdInUseError
from ..port.chain import Chain, PioneerConfigEntry
from ..text.exceptions import placeholders, translation_key
from ..text.wording import async_load_words, phrase
from .silent_display import SilentDisplaySteps


class DisplayFlow(SilentDisplaySteps[SubentryFlowResult], ConfigSubentryFlow):
    """Adds or reconfigures a display.

    The flow uses the entry's open link, so that the other displays keep working.
    """

    @property
    def _chain(self) -> Chain:
        entry: PioneerConfigEntry = self._get_entry()
        if entry.state is not ConfigEntryState.LOADED:
            raise AbortFlow("entry_not_loaded")
        return entry.runtime_data

    @property
    def _known_ids(self) -> set[str]:
        return {each.data[CONF_ID] for each in self._get_entry().subentries.values()}

    def _next_free_id(self) -> str:
        taken = [int(each, 16) for each in self._known_ids]
        after_the_last = max(taken, default=0) + 1
        numbers = ((after_the_last + step) % 256 for step in range(256))
        return pdp.format_id(next((each for each in numbers if each not in taken), 0))

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Look for a display at an ID, by default the next free one."""
        # A command for a display without an ID is carried out by all others too.
        if pdp.ANY_ID in self._known_ids:
            return self.async_abort(reason="no_chain")
        self._display_id = self._next_free_id()
        return await self._async_id_step("user", user_input)

    @override
    def _failed(self, error: PioneerError) -> SubentryFlowResult:
        return self.async_abort(
            reason=translation_key(error),
            description_placeholders=placeholders(self.hass, error),
        )

    @override
    async def _async_look(self, display_id: str) -> Sequence[Identity]:
        if not self._known_ids:
            return await pdp.probe(self._chain.link, display_id)
        found = await pdp.identify(self._chain.link, display_id)
        return [found] if found else []

    @override
    async def _async_assign(self, display_id: str) -> Sequence[Identity]:
        # A display that is unplugged still has its ID.
        if display_id in self._known_ids:
            raise IdInUseError(id=display_id)
        found = await pdp.assign_id(self._chain.link, display_id)
        return [found] if found else []

    @override
    async def _async_search(self) -> Sequence[Identity]:
        return await pdp.search_ids(
            self._chain.link, self._known_ids, self.async_update_progress
        )

    def _follow_moves(self, displays: Sequence[Identity]) -> bool:
        """Store the new ID of each missing display found. Return whether any moved."""
        ids = {each.serial: each.display_id for each in displays if each.serial}
        moves = [
            (each.subentry, ids[serial])
            for each in self._chain.coordinators.values()
            if not each.answering and (serial := each.subentry.unique_id) in ids
        ]
        moved = False
        for subentry, display_id in moves:
            moved |= self.hass.config_entries.async_update_subentry(
                self._get_entry(), subentry, data=subentry.data | {CONF_ID: display_id}
            )
        return moved

    @override
    async def _async_found(self, displays: Sequence[Identity]) -> SubentryFlowResult:
        moved = self._follow_moves(displays)
        unknown = not_yet_stored(self.hass, displays)
        new = [each for each in unknown if each.display_id not in self._known_ids]
        if not new:
            reason = "id_taken" if unknown else "display_already_configured"
            return self.async_abort(reason="display_moved" if moved else reason)
        on_chain = bool(self._known_ids) or len(new) > 1
        *others, last = (new_subentry(each, on_chain=on_chain) for each in new)
        for other in others:
            self.hass.config_entries.async_add_subentry(
                self._get_entry(),
                ConfigSubentry(
                    data=MappingProxyType(other["data"]),
                    subentry_type=SUBENTRY_DISPLAY,
                    title=other["title"],
                    unique_id=other["unique_id"],
                ),
            )
        return self.async_create_entry(
            title=last["title"], data=last["data"], unique_id=last["unique_id"]
        )

    def _coordinator_of(self, subentry: ConfigSubentry) -> PioneerCoordinator | None:
        loaded = self._get_entry().state is ConfigEntryState.LOADED
        return self._chain.coordinators.get(subentry.subentry_id) if loaded else None

    async def _async_input_in_use(self, coordinator: PioneerCoordinator | None) -> str:
        """Return the name of the current input, read afresh."""
        await async_load_words(self.hass)
        if coordinator and coordinator.answering and coordinator.data.on:
            await coordinator.async_read_now(["input"])
            if key := coordinator.data.input:
                return escape_markdown(coordinator.input_names.label(key))
        return phrase(self.hass, "not_known")

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Name the inputs, and hide those that the display lacks."""
        subentry = self._get_reconfigure_subentry()
        coordinator = self._coordinator_of(subentry)
        possible = identity_of(subentry).family.all_inputs
        keys = list(coordinator.input_names.names if coordinator else possible)
        errors = {}
        if user_input is not None:
            typed = {key: input_names.tidy(user_input.get(key, "")) for key in keys}
            names = {key: name for key, name in typed.items() if name}
            hidden = [
                key for key in keys if key in user_input.get(CONF_HIDDEN_INPUTS, ())
            ]
            if duplicate := input_names.first_duplicate(keys, names):
                errors[duplicate] = "duplicate_name"
            elif hidden == keys:
                errors[CONF_HIDDEN_INPUTS] = "all_hidden"
            else:
                return self.async_update_and_abort(
                    self._get_entry(),
                    subentry,
                    data_updates={
                        CONF_INPUT_NAMES: names,
                        CONF_HIDDEN_INPUTS: hidden,
                        CONF_FORMER_INPUT_NAMES: input_names.former_names(
                            subentry, names
                        ),
                    },
                    reason="reconfigure_successful",
                )
        stored = subentry.data.get(CONF_INPUT_NAMES, {}) | {
            CONF_HIDDEN_INPUTS: subentry.data.get(CONF_HIDDEN_INPUTS, [])
        }
        choice = SelectSelectorConfig(
            options=keys,
            multiple=True,
            mode=SelectSelectorMode.LIST,
            translation_key="input",
        )
        schema = vol.Schema(
            {vol.Optional(key): TextSelector() for key in keys}
            | {vol.Optional(CONF_HIDDEN_INPUTS): SelectSelector(choice)}
        )
        return self.async_show_form(
            step_id="reconfigure",
            data_schema=self.add_suggested_values_to_schema(
                schema, user_input or stored
            ),
            errors=errors,
            description_placeholders={
                "name": escape_markdown(display_name(self.hass, subentry)),
                "input": await self._async_input_in_use(coordinator),
            },
        )
