"""The user's names for a display's inputs."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping

from homeassistant.config_entries import ConfigSubentry

from ..const import CONF_FORMER_INPUT_NAMES, CONF_HIDDEN_INPUTS, CONF_INPUT_NAMES

# Alexa takes only names from a fixed list, which has these two.
_PLAIN_NAMES = {"tv_satellite": "Satellite"}
_ANY_TUNER = "TV"
_TUNERS = ("tv_digital", "tv_analog")
_MOST_FORMER_NAMES = 100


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


def former_names(subentry: ConfigSubentry, names: Mapping[str, str]) -> dict[str, str]:
    """Return the names out of use once `names` are saved, with their keys."""
    former = dict(subentry.data.get(CONF_FORMER_INPUT_NAMES, {}))
    for key, name in subentry.data.get(CONF_INPUT_NAMES, {}).items():
        former[name] = key
    in_use = set(map(_folded, names.values()))
    kept = [each for each in former.items() if _folded(each[0]) not in in_use]
    return dict(kept[-_MOST_FORMER_NAMES:])


class InputNames:
    """A display's input names, as the media player shows them as sources."""

    def __init__(
        self,
        subentry: ConfigSubentry,
        keys: Iterable[object],
        translate: Callable[[str], str],
    ) -> None:
        own: Mapping[str, str] = subentry.data.get(CONF_INPUT_NAMES, {})
        self.own = own
        self._former = subentry.data.get(CONF_FORMER_INPUT_NAMES, {})
        self._translate = translate
        self.hidden = hidden = subentry.data.get(CONF_HIDDEN_INPUTS, ())
        self.names = {key: own.get(key, plain_name(key)) for key in map(str, keys)}
        taken = _folded(_ANY_TUNER) in map(_folded, self.names.values())
        shown = self.names.keys() - hidden
        self._tuners = [] if taken else [key for key in _TUNERS if key in shown]

    def label(self, key: str) -> str:
        """Return the user's name for an input, or else its usual one, translated."""
        return self.own.get(key) or self._translate(key)

    def sources(self, current: str | None = None) -> list[str]:
        """Return the sources to choose from. The current input is never left out.

        A hidden one comes last, since HomeKit numbers the inputs by their place.
        """
        names = [name for key, name in self.names.items() if key not in self.hidden]
        if self._tuners:
            names.append(_ANY_TUNER)
        if current in self.hidden and current in self.names:
            names.append(self.names[current])
        return names

    @property
    def all_names(self) -> dict[str, list[str]]:
        """All that an input goes by: its name, key, usual names and former ones."""
        # Where two inputs have the same name, the later one here wins.
        known = (
            *self._former.items(),
            *((self._translate(key), key) for key in self.names),
            *((plain_name(key), key) for key in self.names),
            *((key, key) for key in self.names),
            *((name, key) for key, name in self.names.items()),
        )
        found = {_folded(name): [key] for name, key in known if key in self.names}
        return found | {_folded(_ANY_TUNER): self._tuners} if self._tuners else found

    def keys_for(self, source: str) -> list[str]:
        """Return the inputs that a source may mean."""
        return self.all_names.get(_folded(source), [])

    def following(self, step: int, current: object) -> list[str]:
        """Return the shown inputs after the current one, or with -1 before it."""
        keys = list(self.names)[::step]
        start = keys.index(str(current)) + 1 if current in keys else 0
        return [key for key in keys[start:] + keys[:start] if key not in self.hidden]
