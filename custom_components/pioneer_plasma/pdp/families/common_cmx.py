"""What the CMX generations that answer QST have in common."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from ..protocol import (
    LOCK_MODES,
    MAX_PICTURE_SETTING,
    MAX_SUB_VOLUME,
    MAX_VOLUME,
    PINP_MODES,
    SCREEN_SIZES,
    Query,
    decode_audio,
    decode_clock,
    decode_model,
    decode_picture,
    decode_status,
    realign_status,
)
from .common import (
    BASIC_COMMANDS,
    MUTE,
    PACES,
    PICTURE_MUTE,
    SERVICE_SOURCES,
    VOLUME_STEPS,
    served_by,
)
from .family import Actions, Family, Layout
from .power_signs import ReportedPower
from .spellings import Spellings, by_command, choices, levels


def status_layout(*, outside_at: int, slot_at: int) -> Layout:
    """Return QST's layout. The generations differ in the order of the temperatures."""
    decode = partial(decode_status, outside_at=outside_at, slot_at=slot_at)
    return Layout(49, decode, realign_status)


LAYOUTS = {
    Query.AUDIO: Layout(19, decode_audio),
    Query.CLOCK: Layout(15, decode_clock),
    Query.MODEL: Layout(18, decode_model),
    Query.PICTURE: Layout(43, decode_picture),
}
SOURCES = (
    SERVICE_SOURCES
    | served_by(Query.STATUS, "on", "power_state", "fault", "operating_hours")
    | served_by(Query.STATUS, "input", "sub_input", "signal", "sub_signal")
    | served_by(Query.STATUS, "screen_size", "pinp", "lock_mode")
    | served_by(
        Query.STATUS, "temperature_inside", "temperature_outside", "temperature_slot"
    )
    | served_by(Query.AUDIO, "volume", "muted", "sub_volume")
    | served_by(Query.AUDIO, *(f"sub_volume_{number}" for number in range(1, 6)))
    | served_by(Query.CLOCK, "clock", "clock_drift")
    | served_by(Query.PICTURE, "contrast", "brightness")
    | served_by(Query.MODEL, "model")
    | served_by(None, "picture_mute")
)
_SETTINGS: Mapping[str, Spellings] = {
    "input": {f"input_{n}": (f"IN{n}", f"INPS0{n}") for n in range(1, 6)},
    "sub_input": {f"input_{n}": (f"SSIS0{n}",) for n in range(1, 6)},
    "screen_size": choices("SZM", SCREEN_SIZES),
    "pinp": choices("MST", PINP_MODES) | {"off": ("MSTS00", "MSCS00")},
    "lock_mode": choices("FCL", LOCK_MODES),
    "volume": levels("VOL", 0, MAX_VOLUME),
    "muted": MUTE,
    "picture_mute": PICTURE_MUTE,
    "sub_volume": levels("SVL", 0, MAX_SUB_VOLUME),
    "contrast": levels("CNT", 0, MAX_PICTURE_SETTING),
    "brightness": levels("BRT", 0, MAX_PICTURE_SETTING),
}
_SWAP_SCREENS = "MSTS08"
_AUTO_SETUP = "AST"
_ACTIONS = Actions(
    volume_steps=VOLUME_STEPS,
    swap_screens=_SWAP_SCREENS,
    auto_setup=_AUTO_SETUP,
    clock={
        "minute": levels("TPM", 0, 59),
        "hour": levels("TPH", 0, 23),
        "weekday": levels("TPW", 1, 7),
    },
)
family = partial(
    Family,
    name="Pioneer CMX",
    serial_query=Query.STATUS,
    power=ReportedPower(Query.STATUS),
    status_meter="display",
    paces=PACES,
    settings=_SETTINGS,
    per_input=frozenset({"sub_volume", "contrast", "brightness"}),
    actions=_ACTIONS,
    commands=BASIC_COMMANDS.union(
        by_command(_SETTINGS), by_command(_ACTIONS.clock), {_SWAP_SCREENS, _AUTO_SETUP}
    ),
)
