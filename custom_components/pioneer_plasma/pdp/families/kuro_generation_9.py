"""The Kuro of generation 9, such as the PDP-5020FD, KRP-500A and KRP-600M."""

from __future__ import annotations

from dataclasses import replace

from ..protocol import NO_CAUSE, Causes, Query, Readings
from .common import PULSES_IF_GIVEN, log_without_temperatures
from .common_kuro import kuro
from .common_television import SETTINGS
from .spellings import numbered

_MORE = {
    "screen_size": numbered("SZM", auto=11, wide_2=12),
    "picture_mode": numbered("AVS", sport=5, optimum=10, isf_auto=11),
}

# The log of a panel's own main board, in a set whose other main board is in its box.
_PANEL_BOARD = Causes(
    main_board={
        "0": NO_CAUSE,
        "5": "speaker_short",
        "6": "module_link",
        "8": "iic_bus",
        "A": "fan_stopped",
        "B": "overheating",
        "D": "power_supply",
    }
)
_PANEL_BOARD_LOG = log_without_temperatures(_PANEL_BOARD)


def _has_a_box(readings: Readings) -> bool:
    return readings.value(Query.VERSIONS, "one_piece") is False


_ONE_PIECE = kuro(
    9, {key: {**each, **_MORE.get(key, {})} for key, each in SETTINGS.items()}
)
FAMILY = replace(
    _ONE_PIECE,
    layouts={**_ONE_PIECE.layouts, Query.PANEL_BOARD_LOG: _PANEL_BOARD_LOG},
    further_logs={"panel_board": (Query.PANEL_BOARD_LOG, _has_a_box)},
)
# The monitors may have no QS1. They have no receiver box either.
WITHOUT_VERSIONS = replace(
    _ONE_PIECE,
    key="kuro_generation_9_without_versions",
    describe=None,
    by_elimination=True,
    recognised_by=(Query.OPERATION, ".{34}$"),
    layouts={
        key: each for key, each in _ONE_PIECE.layouts.items() if key != Query.VERSIONS
    },
    sources={
        key: each for key, each in _ONE_PIECE.sources.items() if key != "firmware"
    },
    served_if=PULSES_IF_GIVEN,
)
