"""Settings and their values as people type them, such as `screen-size 4:3`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence

from ..display import Display
from ..errors import NotSupportedError
from ..families import Family, Spellings, Value
from .words import value_text

_OTHER_NAMES = {
    "lock": "lock_mode",
    "mute": "muted",
    "picture_in_picture": "pinp",
    "pip": "pinp",
    "size": "screen_size",
    "source": "input",
}
STEPS = {"up": 1, "down": -1}
_SWITCH = {True: ("on", "yes", "true", "1"), False: ("off", "no", "false", "0")}


def _key(text: str) -> str:
    """Return typed text as a key. A leading sign stays, so that `-1` is not 1."""
    return re.sub(
        r"(?<=\w)[-:.\s]+(?=\w)", "_", text.strip().lower().replace(", ", " ")
    )


def _forms(value: Value) -> tuple[str, ...]:
    if isinstance(value, bool):
        return _SWITCH[value]
    if isinstance(value, int):
        return (str(value), f"{value:02d}", f"{value:03d}")
    as_shown = _key(value_text("", value))
    return (value.removeprefix("input_"), value, value.replace("_", ""), as_shown)


def _values_text(values: Iterable[Value]) -> str:
    names = [_forms(each)[0] for each in values]
    many_numbers = len(names) > 2 and all(each.isdigit() for each in names)
    return f"{names[0]} to {names[-1]}" if many_numbers else ", ".join(names)


def settings_text(
    settings: Mapping[str, Spellings], serves: Callable[[str], bool] = lambda _: True
) -> dict[str, str]:
    """Return what may be typed for each setting."""
    texts = {name: _values_text(values) for name, values in settings.items()}
    if "volume" in texts:
        levels = [texts["volume"]] if serves("volume") else []
        texts["volume"] = ", ".join([*levels, *STEPS])
    return texts


def split_setting(words: Sequence[str], family: Family) -> tuple[str, str]:
    """Return the setting's name, which may be several words, and the typed value."""
    for count in range(len(words) - 1, 0, -1):
        key = _key(" ".join(words[:count]))
        if (name := _OTHER_NAMES.get(key, key)) in family.settings:
            break
    return name, " ".join(words[count:])


def parse_switch(text: str) -> bool | None:
    """Return True for a word that means on, False for off, and otherwise None."""
    return next((on for on, forms in _SWITCH.items() if _key(text) in forms), None)


def parse_value(display: Display, setting: str, text: str) -> Value:
    """Return the value that a text means, or raise an error that lists the values."""
    texts = settings_text(display.settings, display.serves)
    if setting not in texts:
        raise NotSupportedError(feature=f"{setting!a}; it has {', '.join(texts)}")
    for value in display.settings[setting]:
        if _key(text) in _forms(value) and display.serves(setting):
            return value
    raise NotSupportedError(feature=f"{setting} {text!a}; it takes {texts[setting]}")
