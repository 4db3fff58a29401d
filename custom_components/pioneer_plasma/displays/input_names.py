"""The user's names for a display's inputs."""

import unicodedata
from collections.abc import Iterable, Mapping

from homeassistant.config_entries import ConfigSubentry

from ..const import CONF_HIDDEN_INPUTS, CONF_INPUT_NAMES

# Alexa takes only names from a fixed list, which has these two.
_PLAIN_NAMES = {"tv_satellite": "Satellite"}
_ANY_TUNER = "TV"
_TUNERS = ("tv_digital", "tv_analog")


def plain_name(key: str) -> str:
    """Return an input's default name, such as "Input 1" for `input_1`."""
    words = key.replace("_", " ").capitalize().replace("Tv ", "TV ")
    return _PLAIN_NAMES.get(key, words)


def tidy(name: str) -> str:
    """Return a name as one line of text, with its accents normalised."""
    visible = (" " if unicodedata.category(each) == "Cc" else each for each in name)
    return " ".join(unicodedata.normalize("NFC", "".join(visible)).split())


def _folded(name: str) -> str:
    return tidy(name).casefold()


def first_duplicate(keys: Iterable[str], names: Mapping[str, str]) -> str | None:
    """Return the key of a named input that has the same name as another, if any."""
    shown = {key: _folded(names.get(key) or plain_name(key)) for key in keys}
    taken = list(shown.values())
    return next(
        (key for key in reversed(list(names)) if taken.count(shown[key]) > 1), None
    )


class InputNames:
    """A display's input names, as the media player shows them as sources."""

    def __init__(self, subentry: ConfigSubentry, keys: Iterable[object]) -> None:
        own = subentry.data.get(CONF_INPUT_NAMES, {})
        self.hidden = hidden = subentry.data.get(CONF_HIDDEN_INPUTS, ())
        self.names = {key: own.get(key, plain_name(key)) for key in map(str, keys)}
        taken = _folded(_ANY_TUNER) in map(_folded, self.names.values())
        shown = self.names.keys() - hidden
        self._tuners = [] if taken else [key for key in _TUNERS if key in shown]

    def sources(self, current: str | None = None) -> list[str]:
        """Return the sources to choose from. The current input is never left out."""
        left_out = set(self.hidden) - {current}
        names = [name for key, name in self.names.items() if key not in left_out]
        return [*names, _ANY_TUNER] if self._tuners else names

    def keys_for(self, source: str) -> list[str]:
        """Return the inputs that a source may mean. Keys and plain names work too."""
        if self._tuners and _folded(source) == _folded(_ANY_TUNER):
            return self._tuners
        keys = {_folded(plain_name(key)): [key] for key in self.names}
        keys |= {key: [key] for key in self.names}
        keys |= {_folded(name): [key] for key, name in self.names.items()}
        return keys.get(_folded(source), [])

    def following(self, step: int, current: object) -> list[str]:
        """Return the shown inputs after the current one, or with -1 before it."""
        keys = list(self.names)[::step]
        start = keys.index(str(current)) + 1 if current in keys else 0
        return [key for key in keys[start:] + keys[:start] if key not in self.hidden]
