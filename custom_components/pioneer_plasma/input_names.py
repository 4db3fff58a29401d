"""The user's names for a display's inputs."""

import unicodedata
from collections.abc import Iterable, Mapping

from homeassistant.config_entries import ConfigSubentry

from .const import CONF_HIDDEN_INPUTS, CONF_INPUT_NAMES

# Alexa knows the tuner by this name alone.
_PLAIN_NAMES = {"tv_satellite": "Satellite"}


def plain_name(key: str) -> str:
    """`input_1` is "Input 1" until the user names it."""
    words = key.replace("_", " ").capitalize().replace("Tv ", "TV ")
    return _PLAIN_NAMES.get(key, words)


def tidy(name: str) -> str:
    """One line of text, with accents in one form."""
    visible = (" " if unicodedata.category(each) == "Cc" else each for each in name)
    return " ".join(unicodedata.normalize("NFC", "".join(visible)).split())


def _folded(name: str) -> str:
    return tidy(name).casefold()


def first_duplicate(keys: Iterable[str], names: Mapping[str, str]) -> str | None:
    """The first named input that is called the same as another."""
    shown = {key: _folded(names.get(key) or plain_name(key)) for key in keys}
    taken = list(shown.values())
    return next(
        (key for key in reversed(list(names)) if taken.count(shown[key]) > 1), None
    )


class InputNames:
    """Sources as the media player shows them."""

    def __init__(self, subentry: ConfigSubentry, keys: Iterable[object]) -> None:
        own = subentry.data.get(CONF_INPUT_NAMES, {})
        self.hidden = hidden = subentry.data.get(CONF_HIDDEN_INPUTS, ())
        self.names = {key: own.get(key, plain_name(key)) for key in map(str, keys)}
        self.shown = [name for key, name in self.names.items() if key not in hidden]

    def key_for(self, source: str) -> str | None:
        """The input that a source means. Its key and plain name always work."""
        keys = {_folded(plain_name(key)): key for key in self.names}
        keys |= {key: key for key in self.names}
        keys |= {_folded(name): key for key, name in self.names.items()}
        return keys.get(_folded(source))
