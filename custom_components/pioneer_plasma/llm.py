"""Tools for a language model: what Assist's sentences can do, and nothing more."""

from dataclasses import dataclass
from typing import Any, override

import voluptuous as vol
from homeassistant.components.llm import LLMTools
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.llm import (
    LLM_API_ASSIST,
    LLMContext,
    Tool,
    ToolAnnotations,
    ToolInput,
    ToolResult,
)

from .assistants.commands import Command, Request
from .assistants.exposed import ExposedDisplay, exposed_displays
from .const import DOMAIN
from .text.spoken_words import SpokenWords, async_spoken_words

_REPEATABLE = ToolAnnotations(destructive=False, idempotent=True, open_world=False)
_PRESS = ToolAnnotations(destructive=False, open_world=False)
_READ = ToolAnnotations(
    read_only=True, destructive=False, idempotent=True, open_world=False
)
_KEYS = (
    Command.CHANNEL_UP,
    Command.CHANNEL_DOWN,
    Command.PLAY,
    Command.PAUSE,
    Command.STOP,
)


@dataclass(frozen=True, slots=True)
class _Description:
    name: str
    title: str
    text: str
    annotations: ToolAnnotations
    # None if the tool's one parameter names the command.
    command: Command | None
    parameter: str | None = None


_TOOLS = (
    _Description(
        "select_input",
        "Select input",
        "Switches a Pioneer plasma display to an input, and turns it on for that.",
        _REPEATABLE,
        Command.INPUT,
        "input",
    ),
    _Description(
        "set_channel",
        "Set channel",
        "Tunes a Pioneer plasma television to a channel number, such as 12 or 7.1.",
        _REPEATABLE,
        Command.CHANNEL,
        "channel",
    ),
    _Description(
        "press_key",
        "Press key",
        "Steps a Pioneer plasma television's channel, or controls its playback.",
        _PRESS,
        None,
        "key",
    ),
    _Description(
        "set_picture_mode",
        "Set picture mode",
        "Sets the picture mode of a Pioneer plasma television.",
        _REPEATABLE,
        Command.PICTURE_MODE,
        "picture_mode",
    ),
    _Description(
        "set_screen_size",
        "Set screen size",
        "Sets the screen size, or aspect ratio, of a Pioneer plasma display.",
        _REPEATABLE,
        Command.SCREEN_SIZE,
        "screen_size",
    ),
    _Description(
        "get_health",
        "Get health",
        "Tells whether a Pioneer plasma display is all right, or which fault it has.",
        _READ,
        Command.HEALTH,
    ),
)


def _choices(parameter: str, displays: list[ExposedDisplay]) -> list[str] | None:
    """Return the values that a parameter takes, or None if it takes any text."""
    if parameter == "key":
        return [each.value for each in _KEYS]
    if parameter not in (Command.PICTURE_MODE, Command.SCREEN_SIZE):
        return None
    options = (each.family.settings.get(parameter, ()) for each in displays)
    return sorted({str(option) for each in options for option in each})


class DisplayTool(Tool):
    """Carries out one kind of command on an exposed display."""

    integration = DOMAIN

    def __init__(
        self, description: _Description, displays: list[ExposedDisplay]
    ) -> None:
        self._description = description
        self.name = f"{DOMAIN}__{description.name}"
        self.title, self.description = description.title, description.text
        self.annotations = description.annotations
        fields: dict[Any, Any] = {
            vol.Required("name", description="The display's name or alias"): cv.string
        }
        self.is_of_use = True
        if parameter := description.parameter:
            choices = _choices(parameter, displays)
            fields[vol.Required(parameter)] = vol.In(choices) if choices else cv.string
            self.is_of_use = choices != []
        self.parameters = vol.Schema(fields)

    @override
    async def async_call(
        self, hass: HomeAssistant, tool_input: ToolInput, llm_context: LLMContext
    ) -> ToolResult:
        """Carry out the command, and return the sentence that Assist would say."""
        arguments = self.parameters(tool_input.tool_args)
        displays = exposed_displays(hass, llm_context.assistant or "")
        by_name = {name.casefold(): each for each in displays for name in each.names}
        if (display := by_name.get(arguments["name"].strip().casefold())) is None:
            known = ", ".join(name for each in displays for name in each.names)
            error = f"No plasma display has that name. Their names are: {known}"
            return ToolResult(data={"error": error}, error=True)
        words = await async_spoken_words(
            hass, llm_context.language or hass.config.language
        )
        value = arguments.get(self._description.parameter, "")
        request = Request(hass, display, words, llm_context.context)
        answer = await request.async_run(
            self._description.command or Command(value), value
        )
        key = "result" if answer.is_done else "error"
        return ToolResult(data={key: answer.text}, error=not answer.is_done)


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: LLMContext, api_id: str
) -> LLMTools | None:
    """Return the tools and the inputs' names, if any display is exposed."""
    if api_id != LLM_API_ASSIST or not llm_context.assistant:
        return None
    if not (displays := exposed_displays(hass, llm_context.assistant)):
        return None
    tools = [DisplayTool(each, displays) for each in _TOOLS]
    lines = (
        f"- {each.name}: {', '.join(each.input_names(SpokenWords({})).sources())}"
        for each in displays
    )
    return LLMTools(
        tools=[each for each in tools if each.is_of_use],
        prompt="\n".join(("The Pioneer plasma displays, and their inputs:", *lines)),
    )
