"""The names that other remote controls and cards have for a Pioneer's keys."""

import re
from collections.abc import Iterable

# Android's and HomeKit's names begin with these: DPAD_UP, MEDIA_PLAY, arrow_left.
_PREFIX = re.compile("^(keycode|key)?(dpad|arrow|media|prog|numpad)?")
_OTHER_NAMES = {
    "enter": "ok center centre select",
    "return": "back",
    "home_menu": "home menu settings",
    "display": "info information",
    "dot": "dash period",
    "forward": "fast_forward",
    "channel_return": "last_channel",
    "channel_up": "next next_track",
    "channel_down": "previous previous_track",
    "mute": "volume_mute",
    "power": "tv_power",
}


def _letters(name: str) -> str:
    return _PREFIX.sub("", re.sub(r"(?<=\w)[\s_-]+(?=\w)", "", name.strip().lower()))


def key_named(typed: str, keys: Iterable[str]) -> str | None:
    """Return the key that a name means, such as `enter` for "DPAD_CENTER"."""
    for key in keys:
        if _letters(typed) in map(_letters, [key, *_OTHER_NAMES.get(key, "").split()]):
            return key
    return None
