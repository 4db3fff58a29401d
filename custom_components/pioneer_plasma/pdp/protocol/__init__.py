"""The protocol itself: pure functions and tables, with no I/O.

`frames` and `checksums` delimit and verify replies, `fields` and the reply modules
decode them, `realignment` salvages those of an unexpected length, and `allow_list`
limits what may be sent.
"""

from .allow_list import (
    ALLOWED_COMMANDS,
    ASSIGN_ID,
    POWER_OFF,
    POWER_ON,
    encode_request,
    looks_like_a_reply,
)
from .causes import NO_CAUSE, UNIDENTIFIED, Causes
from .checksums import CHECKSUMS, NO_CHECKSUM, Checksum, ChecksumRule
from .codes import (
    BARE_NAMES,
    FAN_SPEEDS,
    INPUTS,
    LOCK_MODES,
    MAX_PICTURE_SETTING,
    MAX_SUB_VOLUME,
    MAX_VOLUME,
    PINP_MODES,
    SCREEN_SIZES,
    SIGNALS,
    PowerState,
    Query,
)
from .fault_logs import (
    FaultLog,
    FaultRecord,
    decode_main_board_log,
    decode_power_down_log,
    decode_shutdown_log,
)
from .fields import HourMeter
from .frames import (
    ANY_ID,
    CHECKSUM_LENGTH,
    MAX_FRAME_LENGTH,
    NAME_LENGTH,
    NOT_NOW,
    REFUSALS,
    UNKNOWN_COMMAND,
    FrameReader,
    data_of,
    format_id,
    has_checksum,
    parse_id,
)
from .older_replies import (
    decode_older_operation,
    decode_older_power_down_log,
    decode_older_status,
)
from .readings import Reading, Readings, Refusal, TellsPower, TellsSerial
from .realignment import keep_start, realign_status
from .redaction import redact_frame, serial_in
from .replies import (
    Clock,
    Model,
    decode_audio,
    decode_clock,
    decode_model,
    decode_picture,
    decode_status,
)
from .service_replies import (
    OPERATION_STATES,
    PANEL_INCHES,
    Drive,
    Operation,
    decode_counters,
    decode_drive,
    decode_operation,
    decode_pulses,
    decode_versions,
)
from .television_replies import (
    Setting,
    decode_kuro_operation,
    decode_kuro_versions,
    decode_setting,
    decode_surroundings,
)
from .typed_commands import parse_command

__all__ = [
    "ALLOWED_COMMANDS",
    "ANY_ID",
    "ASSIGN_ID",
    "BARE_NAMES",
    "CHECKSUMS",
    "CHECKSUM_LENGTH",
    "FAN_SPEEDS",
    "INPUTS",
    "LOCK_MODES",
    "MAX_FRAME_LENGTH",
    "MAX_PICTURE_SETTING",
    "MAX_SUB_VOLUME",
    "MAX_VOLUME",
    "NAME_LENGTH",
    "NOT_NOW",
    "NO_CAUSE",
    "NO_CHECKSUM",
    "OPERATION_STATES",
    "PANEL_INCHES",
    "PINP_MODES",
    "POWER_OFF",
    "POWER_ON",
    "REFUSALS",
    "SCREEN_SIZES",
    "SIGNALS",
    "UNIDENTIFIED",
    "UNKNOWN_COMMAND",
    "Causes",
    "Checksum",
    "ChecksumRule",
    "Clock",
    "Drive",
    "FaultLog",
    "FaultRecord",
    "FrameReader",
    "HourMeter",
    "Model",
    "Operation",
    "PowerState",
    "Query",
    "Reading",
    "Readings",
    "Refusal",
    "Setting",
    "TellsPower",
    "TellsSerial",
    "data_of",
    "decode_audio",
    "decode_clock",
    "decode_counters",
    "decode_drive",
    "decode_kuro_operation",
    "decode_kuro_versions",
    "decode_main_board_log",
    "decode_model",
    "decode_older_operation",
    "decode_older_power_down_log",
    "decode_older_status",
    "decode_operation",
    "decode_picture",
    "decode_power_down_log",
    "decode_pulses",
    "decode_setting",
    "decode_shutdown_log",
    "decode_status",
    "decode_surroundings",
    "decode_versions",
    "encode_request",
    "format_id",
    "has_checksum",
    "keep_start",
    "looks_like_a_reply",
    "parse_command",
    "parse_id",
    "realign_status",
    "redact_frame",
    "serial_in",
]
