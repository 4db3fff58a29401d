"""The protocol's vocabulary, and the one-character codes that stand for it."""

from __future__ import annotations

from enum import StrEnum


class Query(StrEnum):
    """A read-only request."""

    STATUS = "QST"
    AUDIO = "QSU"
    CLOCK = "QCI"
    MODEL = "QAP"
    PICTURE = "QPI"
    VERSIONS = "QS1"
    OPERATION = "QS2"
    COUNTERS = "QIP"
    DRIVE = "QSI"
    PULSES = "QPM"
    POWER_DOWN_LOG = "QPD"
    SHUTDOWN_LOG = "QSD"
    MAIN_BOARD_LOG = "QNG"
    PANEL_BOARD_LOG = "QAL"
    OLDER_STATUS = "GST"
    OLDER_OPERATION = "GS2"
    OLDER_PICTURE = "GPI"
    OLDER_POWER_DOWN_LOG = "GPD"
    KURO_COUNTERS = "QS3"
    SURROUNDINGS = "QMT"
    # A television answers a setting's bare name with its value.
    INPUT = "INP"
    VOLUME = "VOL"
    MUTED = "AMT"
    SCREEN_SIZE = "SZM"
    PICTURE_MODE = "AVS"
    PICTURE_MUTE = "VMT"


BARE_NAMES = frozenset(
    Query(name) for name in ("INP", "VOL", "AMT", "SZM", "AVS", "VMT")
)
WITHOUT_CHECKSUM = BARE_NAMES | {Query.SURROUNDINGS}


class PowerState(StrEnum):
    """Whether the display is on, and if not, why."""

    ON = "on"
    STANDBY = "standby"
    POWER_MANAGEMENT = "power_management"
    FAULT = "fault"


STANDBY_REASONS = {
    "N": PowerState.STANDBY,
    "W": PowerState.POWER_MANAGEMENT,
    "S": PowerState.FAULT,
}
SIGNALS = {"N": "normal", "L": "no_signal", "O": "out_of_range"}
INPUTS = {f"IN{number}": f"input_{number}" for number in range(1, 6)}
SCREEN_SIZES = {
    "0": "dot_by_dot",
    "1": "4_3",
    "2": "full",
    "3": "zoom",
    "5": "wide",
    "6": "14_9",
    "9": "underscan",
    "A": "2_35_1",
}
PINP_MODES = {
    "0": "off",
    "1": "side_by_side_1",
    "2": "pinp_lower_right",
    "3": "pinp_upper_right",
    "4": "pinp_upper_left",
    "5": "pinp_lower_left",
    "6": "side_by_side_2_left",
    "9": "side_by_side_2_right",
    "A": "side_by_side_3",
    "B": "side_by_side_4_left",
    "C": "side_by_side_4_right",
}
LOCK_MODES = {
    "0": "off",
    "1": "buttons",
    "2": "remote",
    "3": "buttons_and_remote",
    "4": "memory",
}
FAN_SPEEDS = {"0": "stopped", "1": "low", "2": "high"}
# Some older televisions count 0, 1, 3, 5. No code means two things.
ALL_FAN_SPEEDS = FAN_SPEEDS | {"3": "middle", "5": "high"}
FLAGS = {"0": False, "1": True}

MAX_VOLUME = 42
MAX_SUB_VOLUME = 20
MAX_PICTURE_SETTING = 255
