"""The Kuro of generation 9, such as the PDP-5020FD, KRP-500A and KRP-600M."""

from __future__ import annotations

from dataclasses import replace

from ..protocol import Query
from .common import PULSES_IF_GIVEN
from .common_kuro import kuro
from .common_television import SETTINGS
from .spellings import numbered

_MORE = {
    "screen_size": numbered("SZM", auto=11, wide_2=12),
    "picture_mode": numbered("AVS", sport=5, optimum=10, isf_auto=11),
}

FAMILY = kuro(
    9, {key: {**each, **_MORE.get(key, {})} for key, each in SETTINGS.items()}
)
# The monitors may have no QS1. They have no receiver box either.
WITHOUT_VERSIONS = replace(
    FAMILY,
    key="kuro_generation_9_without_versions",
    describe=None,
    by_elimination=True,
    recognised_by=(Query.OPERATION, ".{34}$"),
    layouts={
        key: each for key, each in FAMILY.layouts.items() if key != Query.VERSIONS
    },
    sources={key: each for key, each in FAMILY.sources.items() if key != "firmware"},
    served_if=PULSES_IF_GIVEN,
)
