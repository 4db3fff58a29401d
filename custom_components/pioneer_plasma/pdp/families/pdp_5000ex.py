"""The PDP-5000EX, which has no ID and reports neither its power nor its settings."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ..protocol import NO_CAUSE, SCREEN_SIZES, Causes, Query, keep_start
from . import common
from .family import Actions, Family
from .power_signs import InferredPower
from .spellings import Spellings, by_command, choices

_CAUSES = Causes(
    power_downs=common.POWER_DOWNS,
    shutdowns=common.SHUTDOWNS,
    details=common.DETAILS
    | {
        "14": "communication_left",
        "15": "drive_stop_left",
        "17": "left_right_version_mismatch",
        "19": "communication_right",
        "1A": "drive_stop_right",
    },
    main_board={
        "0": NO_CAUSE,
        "1": "module_link",
        "2": "three_wire_serial",
        "3": "iic_bus",
        "4": "main_microcomputer",
        "5": "fan_stopped",
        "6": "overheating",
        "8": "asic_supply",
        "B": "speaker_short",
    },
)
_SETTINGS: Mapping[str, Spellings] = {
    "input": {f"input_{n}": (f"INPS0{n}",) for n in range(1, 7)},
    "screen_size": choices("SZM", {code: SCREEN_SIZES[code] for code in "01235"}),
    "muted": common.MUTE,
    "picture_mute": common.PICTURE_MUTE,
}
_LAYOUTS = {
    Query.VERSIONS: common.versions_layout(
        100,
        sequences=2,
        type_code=slice(0, 4),
        interface=slice(4, 8),
        firmware=slice(8, 16),
        main_boot=slice(16, 20),
        multi_program=slice(20, 28),
        multi_boot=slice(28, 32),
    ),
    **common.panel_7_layouts(_CAUSES, log_has_minutes=True),
}

FAMILY = Family(
    key="pdp_5000ex",
    name="PDP-5000EX",
    has_id=False,
    recognised_by=(Query.VERSIONS, "F7"),
    serial_query=Query.COUNTERS,
    power=InferredPower(Query.DRIVE, health=Query.OPERATION),
    layouts=_LAYOUTS
    | {
        # The first recognises it, and the second shows that it is there.
        query: replace(
            _LAYOUTS[query],
            realign=partial(keep_start, kept=kept, length=_LAYOUTS[query].length),
        )
        for query, kept in ((Query.VERSIONS, 2), (Query.OPERATION, 0))
    },
    sources=common.SERVICE_SOURCES
    | common.PANEL_7_SOURCES
    | common.served_by(Query.OPERATION, "fault", "operating_hours")
    | common.served_by(None, "on", "power_state", *_SETTINGS),
    paces=common.PACES,
    settings=_SETTINGS,
    actions=Actions(volume_steps=common.VOLUME_STEPS),
    commands=common.BASIC_COMMANDS.union(by_command(_SETTINGS)),
    causes=_CAUSES,
    fault_logs=common.FAULT_LOGS,
)
