"""What the sets without an ID have in common: their settings, and how to read them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import partial

from ..protocol import (
    NAME_LENGTH,
    PANEL_INCHES,
    POWER_OFF,
    POWER_ON,
    SCREEN_SIZES,
    Query,
    Readings,
    decode_older_surroundings,
    decode_setting,
)
from . import common
from .family import Actions, Layout, Pace
from .spellings import Spellings, Value, by_command, choices, levels, numbered

_READ_BY = {
    "input": Query.INPUT,
    "volume": Query.VOLUME,
    "muted": Query.MUTED,
    "screen_size": Query.SCREEN_SIZE,
    "picture_mode": Query.PICTURE_MODE,
    "picture_mute": Query.PICTURE_MUTE,
}
_TUNERS: dict[Value, tuple[str, ...]] = {
    "tv_analog": ("INA",),
    "tv_digital": ("IND",),
    "media_gallery": ("INH",),
}
# Replies whose code differs from the command that sets the same value.
_OTHER_REPLIES: dict[Query, dict[str, Value]] = {
    Query.INPUT: {
        "S08": "input_8",
        "S81": "tv_analog",
        "S82": "tv_digital",
        "S83": "tv_digital",
        "S84": "tv_digital",
        "S88": "media_gallery",
    }
}


def inputs(count: int) -> dict[Value, tuple[str, ...]]:
    """Return the commands for inputs 1 to `count`."""
    return {f"input_{n}": (f"INPS0{n}",) for n in range(1, count + 1)}


SETTINGS: dict[str, Spellings] = {
    "input": inputs(7) | _TUNERS,
    "volume": levels("VOL", 0, 60),
    "muted": common.MUTE,
    "screen_size": choices("SZM", {code: SCREEN_SIZES[code] for code in "01235"}),
    "picture_mute": common.PICTURE_MUTE,
    "picture_mode": numbered(
        "AVS",
        standard=1,
        dynamic=2,
        movie=3,
        game=4,
        pure=6,
        user=7,
        isf_day=8,
        isf_night=9,
    ),
}
AMERICA, EUROPE = "A", "E"
REGIONAL_INPUTS: dict[str, Spellings] = {
    AMERICA: inputs(8) | _TUNERS,
    EUROPE: inputs(7)
    | {
        "tv_analog": ("INA",),
        "tv_digital": ("INC",),
        "tv_satellite": ("IND",),
        "media_gallery": ("INH",),
    },
}
ACTIONS = Actions(
    volume_steps=common.VOLUME_STEPS,
    channel_steps={1: "CHNFWD", -1: "CHNREV"},
    messages={False: "OSDS00", True: "OSDS01"},
)
_ON_DEMAND = partial(Pace, math.inf, in_standby=False, on_screen=True)
PACES = {
    Query.INPUT: _ON_DEMAND(),
    Query.VOLUME: _ON_DEMAND(),
    # A change of volume may turn the sound on again, and one to 0 may mute it.
    Query.MUTED: _ON_DEMAND(follows=("volume",), follows_while="muted"),
    # Each input has its own screen size and picture mode.
    Query.SCREEN_SIZE: _ON_DEMAND(follows=("input",)),
    Query.PICTURE_MODE: _ON_DEMAND(follows=("input",)),
    Query.PICTURE_MUTE: _ON_DEMAND(on_screen=False),
}
# The fan of generations 6 and 7, once the set has given it.
FAN_LAYOUTS = {
    Query.SURROUNDINGS: Layout(4, decode_older_surroundings, any_length=True)
}
FAN_SOURCES = common.served_by(Query.SURROUNDINGS, "fan")
FAN_PACES = {Query.SURROUNDINGS: Pace(30, momentary=True)}


def gives_fan(readings: Readings) -> bool:
    """Return whether a set has reported its fan."""
    return readings.value(Query.SURROUNDINGS, "fan") is not None


def sources(settings: Mapping[str, Spellings]) -> dict[str, Query | None]:
    """Return the entries of a family's `sources` for these settings."""
    return {field: _READ_BY[field] for field in settings}


def layouts(settings: Mapping[str, Spellings]) -> dict[Query, Layout]:
    """Return the layouts of the replies that read these settings.

    A setting's bare name is answered with the command that would set its value.
    """
    found = {}
    for field, spellings in settings.items():
        query = _READ_BY[field]
        values = _OTHER_REPLIES.get(query, {}) | {
            command[NAME_LENGTH:]: value
            for value, (command,) in spellings.items()
            if command.startswith(query)
        }
        found[query] = Layout(3, partial(decode_setting, field=field, values=values))
    return found


def commands(settings: Mapping[str, Spellings], actions: Actions) -> frozenset[str]:
    """Return every command allowed for a set with these settings and actions."""
    tables = (
        actions.volume_steps,
        actions.channel_steps,
        actions.messages,
        actions.keys,
    )
    named = (each for table in tables for each in table.values())
    spelt = by_command({**settings, **REGIONAL_INPUTS})
    return frozenset({POWER_ON, POWER_OFF, *spelt, *named})


def describe(data: str, *, name: str) -> str:
    """Return `name` with the panel size from QS1, as no reply names the model."""
    inches = PANEL_INCHES.get(data[:1])
    return name.replace(" (", f' {inches}" (') if inches else name
