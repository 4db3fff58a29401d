"""Settings and their values as people type them, such as `screen-size 4:3`."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..errors import NotSupportedError
from ..families import Family, Value

_OTHER_NAMES = {
    "lock": "lock_mode",
    "mute": "muted",
    "picture_in_picture": "pinp",
    "pip": "pinp",
    "size": "screen_size",
    "source": "input",
}
_SWITCH = {True: ("on", "yes", "true", "1"), False: ("off", "no", "false", "0")}


def _key(text: str) -> str:
    """A sign in front is kept, so that `-1` is not taken for 1."""
    return re.sub(r"(?<=\w)[-:.\s]+(?=\w)", "_", text.strip().lower())


def _forms(value: Value) -> tuple[str, ...]:
    if isinstance(value, bool):
        return _SWITCH[value]
    if isinstance(value, int):
        return (str(value), f"{value:02d}", f"{value:03d}")
    return (value.removeprefix("input_"), value, value.replace("_", ""))


def values_text(values: Iterable[Value]) -> str:
    """What may be typed."""
    names = [_forms(each)[0] for each in values]
    many_numbers = len(names) > 2 and all(each.isdigit() for each in names)
    return f"{names[0]} to {names[-1]}" if many_numbers else ", ".join(names)


def parse_setting(family: Family, name: str, text: str) -> tuple[str, Value]:
    """The family's setting and value. An error lists what there is."""
    setting = _OTHER_NAMES.get(_key(name), _key(name))
    if (values := family.settings.get(setting)) is None:
        raise NotSupportedError(
            feature=f"{name!a}; it has {', '.join(family.settings)}"
        )
    for value in values:
        if _key(text) in _forms(value):
            return setting, value
    raise NotSupportedError(
        feature=f"{setting} {text!a}; it takes {values_text(values)}"
    )
