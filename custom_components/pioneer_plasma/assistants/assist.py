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
    exposed_displays,
    names_of,
    namesakes,
    place_names,
)
from .grammar import Grammar, Heard
from .sentences import LANGUAGES

# The attributes that show a new name for a player, or for its inputs.
_NAMING = ("friendly_name", "source_list")


def _may_change_a_name(data: Mapping[str, Any]) -> bool:
    """Return whether an event of the states or the entity registry may do so."""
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
        self._display_names: set[str] = set()
        self._namesakes: dict[str, set[str]] = {}
        self._unregister: CALLBACK_TYPE | None = None
        self._updating = asyncio.Lock()
        self._is_due = False

    @callback
    def async_start(self) -> None:
        """Register the sentences, now and after each change of a name or exposure."""
        for event_type in (EVENT_STATE_CHANGED, er.EVENT_ENTITY_REGISTRY_UPDATED):
            self._hass.bus.async_listen(
                str(event_type), self._async_update_soon, self._needs_update
            )
        for place_event in (
            ar.EVENT_AREA_REGISTRY_UPDATED,
            fr.EVENT_FLOOR_REGISTRY_UPDATED,
        ):
            self._hass.bus.async_listen(str(place_event), self._async_update_soon)
        self._async_update_soon()

    @callback
    def _needs_update(self, data: Mapping[str, Any]) -> bool:
        entity_id = data["entity_id"]
        domain = entity_id.partition(".")[0]
        if domain in RIVALS or entity_id in self._namesakes:
            return _may_change_a_name(data)
        if domain not in ADJUSTABLES or not _may_change_a_name(data):
            return False
        # A house has hundreds of lights, too many to build the sentences for each.
        state = self._hass.states.get(entity_id)
        names = names_of(self._hass, state) if state else ()
        return not self._display_names.isdisjoint(map(str.casefold, names))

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
            names = {name.casefold() for each in displays for name in each.names}
            self._display_names = names
            self._namesakes = namesakes(self._hass, conversation.DOMAIN, names)
            shared = {name for each in self._namesakes.values() for name in each}
            self._grammars = [
                Grammar(it, words[it], displays, places, shared) for it in LANGUAGES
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
