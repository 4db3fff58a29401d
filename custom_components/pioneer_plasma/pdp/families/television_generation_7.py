"""Televisions of generation 7, such as the PDP-5070: a 5000EX with a tuner."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ..protocol import Query
from . import common, common_television, pdp_5000ex
from .common_television import AMERICA, EUROPE, SETTINGS
from .family import Timings

_NAME = "Pioneer television (7th generation)"
_BASE = pdp_5000ex.FAMILY
_CAUSES = replace(
    _BASE.causes,
    power_downs=common.POWER_DOWNS | {"C": "dcdc_converter"},
    main_board={**_BASE.causes.main_board, "7": "digital_tuner"},
)
_ACTIONS = replace(
    common_television.ACTIONS,
    tuning={
        (EUROPE, 1): "INC{:03d}",
        (AMERICA, 1): "INA{:03d}",
        (AMERICA, 2): "INA{:06d}{:03d}",
    },
)

FAMILY = replace(
    _BASE,
    key="television_generation_7",
    name=_NAME,
    is_television=True,
    describe=partial(common_television.describe, name=_NAME),
    recognised_by=(Query.VERSIONS, ".7..[BS]"),
    layouts=pdp_5000ex.layouts(_CAUSES, SETTINGS, kept_of_versions=5)
    | common_television.FAN_LAYOUTS,
    sources={**_BASE.sources, **common_television.sources(SETTINGS)}
    | common_television.FAN_SOURCES,
    paces={**_BASE.paces, **common_television.FAN_PACES},
    served_if={
        **_BASE.served_if,
        "fan": common_television.gives_fan,
        "picture_mode": lambda readings: Query.PICTURE_MODE in readings,
    },
    timings=Timings(command_gap=2.5),
    settings=SETTINGS,
    regional_inputs=common_television.REGIONAL_INPUTS,
    actions=_ACTIONS,
    commands=common_television.commands(SETTINGS, _ACTIONS),
    causes=_CAUSES,
)
