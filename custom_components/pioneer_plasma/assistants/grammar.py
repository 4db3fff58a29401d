"""Puts the real names into one language's sentences, and reads what was said.

It needs hassil, which is there only once the conversation integration is set up.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from hassil import Intents, recognize_all
from hassil.util import normalize_text, remove_punctuation
from unicode_rbnf import RbnfEngine

from ..text.spoken_words import SpokenWords
from .commands import Command
from .exposed import ExposedDisplay
from .sentences import LANGUAGES

_OTHER, _INPUT_NUMBER = "other", "input_number"
_PLAYBACK = (Command.PLAY, Command.PAUSE, Command.STOP)
_SELECTS = (Command.PICTURE_MODE, Command.SCREEN_SIZE)


class Heard(NamedTuple):
    """What a sentence asks for."""

    # The display's name or alias that was said.
    name: str
    command: Command
    value: str
    # False if the value is free text, and not one of the known names.
    is_known: bool


def _spellings(name: str) -> Iterator[str]:
    """Yield the ways in which a name reaches Assist, typed or spoken, as templates."""
    typed = normalize_text(name).casefold()
    in_words = re.sub(r"[^\w']+|_", " ", typed)
    for each in {typed, in_words, typed.replace("-", "")}:
        if plain := " ".join(remove_punctuation(each).split()):
            yield re.sub(r"([^\w\s])", r"\\\1", plain)


def _spacings(name: str) -> set[str]:
    """Return a name with and without a space before its number, as PS5 and PS 5."""
    return {re.sub(r"(?<=[^\W\d]) ?(?=\d)", space, name) for space in ("", " ")}


def _by_spelling(names: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    unique = set(names)  # The displays of a chain share most of theirs.
    return sorted({(it, value) for name, value in unique for it in _spellings(name)})


class Grammar:
    """The sentences of one language, for the displays that are exposed."""

    def __init__(
        self,
        code: str,
        words: SpokenWords,
        displays: Iterable[ExposedDisplay],
        places: Collection[str],
        shared_names: Collection[str],
    ) -> None:
        self.code = code
        self._language = LANGUAGES[code]
        names: dict[str, list[tuple[str, str]]] = {
            key: [] for key in ("display", Command.INPUT, *_SELECTS)
        }
        for display in displays:
            names["display"] += [(each, each) for each in display.names]
            inputs = display.input_names(words).all_names
            for name in inputs:
                said = {name, *(_spacings(name) - inputs.keys())}
                said |= {self._spelt_out(each) for each in said}
                names[Command.INPUT] += [(each, name) for each in said]
            for select in _SELECTS:
                for key in map(str, display.family.settings.get(select, ())):
                    name = words.option(select, key)
                    spoken = name.replace(":", f" {self._language.colon} ")
                    names[select] += [
                        (name, key),
                        (name.replace(":", "/"), key),
                        (spoken, key),
                        (self._spelt_out(spoken), key),
                    ]
        # "Pause the living room" is for the room, even if a display has that name.
        names["player"] = [
            it for it in names["display"] if it[0].casefold() not in places
        ]
        names["unshared"] = [
            it for it in names["player"] if it[0].casefold() not in shared_names
        ]
        names["number"] = [(str(each), str(each)) for each in range(101)]
        names[_INPUT_NUMBER] = [
            (each, f"input_{number}")
            for number, word in enumerate(self._language.numbers, 1)
            for each in (str(number), word)
        ]
        # For each placeholder, each spelling with each thing that it may stand for.
        self._lists = {key: _by_spelling(each) for key, each in names.items()}

    def _spelt_out(self, name: str) -> str:
        return re.sub(
            r"\b[1-8]\b", lambda it: self._language.numbers[int(it[0]) - 1], name
        )

    def _templates(self, command: Command) -> Iterator[str]:
        rules = self._language.rules
        for sentence in self._language.sentences.get(command, ()):
            template = re.sub(r"<(\w+)>", lambda it: rules[it[1]], sentence)
            template = self._language.polite.replace("...", template)
            if command in _PLAYBACK:
                template = template.replace("{display}", "{player}")
            if all(
                self._lists.get(it, True) for it in re.findall(r"{(\w+)}", template)
            ):
                yield template

    @property
    def sentences(self) -> list[str]:
        """The sentences for Assist's trigger, which has no lists of its own."""

        def choices(placeholder: re.Match[str]) -> str:
            names = self._lists.get(placeholder[1])
            return f"({'|'.join(dict(names))})" if names else placeholder[0]

        return [
            re.sub(r"{(\w+)}", choices, template)
            for command in Command
            for template in self._templates(command)
        ]

    def read(self, text: str) -> list[Heard]:
        """Return all that a sentence may mean. This blocks, so use the executor."""
        lists: dict[str, Mapping[str, object]] = {
            key: {"values": [{"in": f"({it})", "out": out} for it, out in names]}
            for key, names in self._lists.items()
            if names
        }
        intents = {
            command.value: {"data": [{"sentences": list(self._templates(command))}]}
            for command in Command
        }
        grammar = Intents.from_dict(
            {
                "language": self.code,
                "intents": intents,
                "lists": lists | {_OTHER: {"wildcard": True}},
            }
        )
        found = []
        for result in recognize_all(text, grammar):
            command = Command(result.intent.name)
            slots = {key: str(each.value) for key, each in result.entities.items()}
            free = [slots[each].strip() for each in (_OTHER, "number") if each in slots]
            value = " ".join(free) or slots.get(command) or slots.get(_INPUT_NUMBER, "")
            if command is Command.CHANNEL:
                value = self._in_digits(value)
            name = slots.get("display") or slots.get("player") or slots["unshared"]
            found.append(Heard(name, command, value, _OTHER not in slots))
        return found

    def _in_digits(self, channel: str) -> str:
        """Return a channel such as "seven point one" as 7.1."""
        parts = re.split(rf" (?:{'|'.join(self._language.dots)}) ", channel.casefold())
        return ".".join(
            each
            if each[:1].isdigit()
            else _numbers_in(self.code).get(_joined(each), each)
            for each in parts
        )


def _joined(number: str) -> str:
    return re.sub(r"\band\b|\W", "", number.casefold())


@cache
def _numbers_in(language: str) -> dict[str, str]:
    engine = RbnfEngine.for_language(language)
    return {
        _joined(text): str(number)
        for number in range(1000)
        for text in engine.format_number(number).text_by_ruleset.values()
    }
