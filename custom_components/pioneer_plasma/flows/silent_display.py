"""The flow steps for when no display answers, on a new port or on one in use."""

import asyncio
from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

import voluptuous as vol
from homeassistant.const import CONF_ID
from homeassistant.data_entry_flow import FlowHandler, FlowResult
from homeassistant.helpers.selector import TextSelector

from ..pdp import FIRST_ID, Identity, PioneerError, parse_id
from ..pdp.errors import IdInUseError, InvalidIdError
from ..text.exceptions import translation_key


class SilentDisplaySteps[ResultT: FlowResult[Any, Any]](FlowHandler[Any, ResultT, Any]):
    """A menu of things to try when no display answers. Subclasses access the port."""

    _menu: tuple[str, ...] = ("retry", "assign_id", "search", "enter_id")
    _display_id = FIRST_ID
    _search: asyncio.Task[Sequence[Identity] | PioneerError] | None = None

    @abstractmethod
    async def _async_look(self, display_id: str) -> Sequence[Identity]:
        """Return the displays that answer at an ID."""

    @abstractmethod
    async def _async_assign(self, display_id: str) -> Sequence[Identity]:
        """Assign an ID, and return the displays that then answer."""

    @abstractmethod
    async def _async_search(self) -> Sequence[Identity]:
        """Search for displays, reporting progress, and return those found."""

    @abstractmethod
    async def _async_found(self, displays: Sequence[Identity]) -> ResultT:
        """Store the displays."""

    @abstractmethod
    def _failed(self, error: PioneerError) -> ResultT:
        """Show any error other than getting no answer."""

    async def _async_finish(self, displays: Sequence[Identity]) -> ResultT:
        return await (
            self._async_found(displays) if displays else self.async_step_no_answer()
        )

    async def async_step_no_answer(self, user_input: None = None) -> ResultT:
        """Show the usual causes of silence, and the menu of things to try."""
        return self.async_show_menu(
            step_id="no_answer",
            menu_options=self._menu,
            description_placeholders={"id": self._display_id},
        )

    async def async_step_retry(self, user_input: None = None) -> ResultT:
        """Look for a display at the same ID again."""
        try:
            displays = await self._async_look(self._display_id)
        except PioneerError as error:
            return self._failed(error)
        return await self._async_finish(displays)

    async def async_step_enter_id(
        self, user_input: dict[str, Any] | None = None
    ) -> ResultT:
        """Look for a display at an ID that the user enters."""
        return await self._async_id_step("enter_id", user_input)

    async def async_step_assign_id(
        self, user_input: dict[str, Any] | None = None
    ) -> ResultT:
        """Give the display an ID, once the user has read what that does."""
        return await self._async_id_step("assign_id", user_input, assign=True)

    async def _async_id_step(
        self, step_id: str, user_input: dict[str, Any] | None, *, assign: bool = False
    ) -> ResultT:
        errors = {}
        if user_input is not None:
            try:
                self._display_id = parse_id(user_input[CONF_ID])
                act = self._async_assign if assign else self._async_look
                displays = await act(self._display_id)
            except (InvalidIdError, IdInUseError) as error:
                errors[CONF_ID] = translation_key(error)
            except PioneerError as error:
                return self._failed(error)
            else:
                return await self._async_finish(displays)
        schema = vol.Schema(
            {vol.Required(CONF_ID, default=self._display_id): TextSelector()}
        )
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(schema, user_input),
            errors=errors,
        )

    async def _async_search_or_error(self) -> Sequence[Identity] | PioneerError:
        # Returned, not raised: nobody collects the result of an abandoned flow.
        try:
            return await self._async_search()
        except PioneerError as error:
            return error

    async def async_step_search(
        self, user_input: dict[str, Any] | None = None
    ) -> ResultT:
        """Search behind a progress bar. Closing the dialog cancels the task."""
        if self._search is None:
            self._search = self.hass.async_create_background_task(
                self._async_search_or_error(), "search for displays", eager_start=False
            )
        if self._search.done():
            return self.async_show_progress_done(next_step_id="search_done")
        return self.async_show_progress(
            step_id="search", progress_action="search", progress_task=self._search
        )

    async def async_step_search_done(
        self, user_input: dict[str, Any] | None = None
    ) -> ResultT:
        """Store the displays that the search found, or show the menu again."""
        search, self._search = self._search, None
        result = search.result() if search and not search.cancelled() else ()
        if isinstance(result, PioneerError):
            return self._failed(result)
        if result:
            return await self._async_found(result)
        return self.async_show_menu(step_id="search_done", menu_options=self._menu)
