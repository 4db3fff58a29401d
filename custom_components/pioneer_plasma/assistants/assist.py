"""Teaches Assist the sentences for the exposed displays, and answers them.

This module is imported only once the conversation integration is set up.
"""

import asyncio
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from homeassistant.components import conversation
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import floor_registry as fr

from ..text.spoken_words import SpokenWords, async_spoken_words
from .commands import Command, Request
from .exposed import (
    ADJUSTABLES,
    RIVALS,
    ExposedDisplay,
    adjustable_names,
    exposed_displays,
    place_names,
)
from .grammar import Grammar, Heard
from .sentences import LANGUAGES

# The attributes that show a new name for a player, or for its inputs.
_NAMING = ("friendly_name", "source_list")


@callback
def _may_change_a_name(data: Mapping[str, Any]) -> bool:
    """Return whether an event of the states or the entity registry may do so."""
    if data["entity_id"].partition(".")[0] not in (*RIVALS, *ADJUSTABLES):
        return False
    old, new = data.get("old_state"), data.get("new_state")
    return not (old and new) or any(
        old.attributes.get(each) != new.attributes.get(each) for each in _NAMING
    )


class Assist:
    """Keeps one sentence trigger, for all languages, in step with the names."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._grammars: list[Grammar] = []
        self._sentences: list[str] = []
        self._unregister: CALLBACK_TYPE | None = None
        self._updating = asyncio.Lock()
        self._is_due = False

    @callback
    def async_start(self) -> None:
        """Register the sentences, now and after each change of a name or exposure."""
        for event_type in (EVENT_STATE_CHANGED, er.EVENT_ENTITY_REGISTRY_UPDATED):
            self._hass.bus.async_listen(
                str(event_type), self._async_update_soon, _may_change_a_name
            )
        for place_event in (
            ar.EVENT_AREA_REGISTRY_UPDATED,
            fr.EVENT_FLOOR_REGISTRY_UPDATED,
        ):
            self._hass.bus.async_listen(str(place_event), self._async_update_soon)
        self._async_update_soon()

    @callback
    def _async_update_soon(self, _: object = None) -> None:
        if not self._is_due:
            self._is_due = True
            self._hass.async_create_task(self._async_update(), eager_start=False)

    async def _async_update(self) -> None:
        async with self._updating:
            words = {it: await async_spoken_words(self._hass, it) for it in LANGUAGES}
            self._is_due = False
            displays = exposed_displays(self._hass, conversation.DOMAIN)
            places = place_names(self._hass)
            adjustables = adjustable_names(self._hass, conversation.DOMAIN)
            self._grammars = [
                Grammar(it, words[it], displays, places, adjustables)
                for it in LANGUAGES
            ]
            sentences = [it for each in self._grammars for it in each.sentences]
            if sentences != self._sentences:
                self._register(sentences)

    def _register(self, sentences: list[str]) -> None:
        if self._unregister:
            self._unregister()
        self._sentences, self._unregister = sentences, None
        if sentences:
            self._unregister = conversation.get_agent_manager(
                self._hass
            ).register_trigger(sentences, self._async_answer)

    async def _async_answer(
        self, said: conversation.ConversationInput, _: object
    ) -> str | None:
        hass = self._hass
        # The answer calls a display what the speaker has called it.
        displays = {
            name: replace(display, name=name)
            for display in exposed_displays(hass, conversation.DOMAIN)
            for name in display.names
        }
        # Some sentences are the same in two languages.
        speakers = said.language.partition("-")[0]
        for grammar in sorted(self._grammars, key=lambda it: it.code != speakers):
            meanings = await hass.async_add_executor_job(grammar.read, said.text)
            if meanings := [it for it in meanings if it.name in displays]:
                words = await async_spoken_words(hass, grammar.code)
                heard = min(
                    meanings, key=lambda it: _doubt(it, displays[it.name], words)
                )
                request = Request(hass, displays[heard.name], words, said.context)
                return (await request.async_run(heard.command, heard.value)).text
        return None


def _doubt(
    heard: Heard, display: ExposedDisplay, words: SpokenWords
) -> tuple[int, ...]:
    """Return a key that is lowest for the likeliest meaning of a sentence."""
    is_input = heard.command is Command.INPUT
    is_anothers = is_input and not display.input_names(words).keys_for(heard.value)
    # Of two free texts, the shorter leaves more to the sentence's own words.
    free_text = 0 if heard.is_known else len(heard.value)
    return free_text, is_anothers, list(Command).index(heard.command)
