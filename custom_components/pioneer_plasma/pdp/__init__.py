"""Read and control Pioneer's plasma displays over RS-232.

The names below are the public API. The library imports nothing from Home
Assistant, and runs on Python 3.11 or later.
"""

from . import errors
from .discovery import (
    FIRST_ID,
    Found,
    assign_id,
    confirm,
    find_chain,
    identify,
    probe,
    search,
    search_ids,
)
from .display import (
    Awaited,
    Display,
    Memory,
    Poller,
    Shutdown,
    ShutdownMemory,
    ShutdownNews,
    Snapshot,
    keeping_off,
)
from .errors import PioneerError
from .families import FAMILIES, FAULT_CAUSES, Dialect, Family, Identity, key_named
from .link import BAUDRATES, DEFAULT_BAUDRATE, Link, is_local, parse_port, port_label
from .protocol import (
    ALL_FAN_SPEEDS,
    ANY_ID,
    FAN_SPEEDS,
    INPUTS,
    LOCK_MODES,
    MAX_VOLUME,
    SIGNALS,
    ChecksumRule,
    FaultRecord,
    PowerState,
    Query,
    format_id,
    parse_id,
)

__all__ = [
    "ALL_FAN_SPEEDS",
    "ANY_ID",
    "BAUDRATES",
    "DEFAULT_BAUDRATE",
    "FAMILIES",
    "FAN_SPEEDS",
    "FAULT_CAUSES",
    "FIRST_ID",
    "INPUTS",
    "LOCK_MODES",
    "MAX_VOLUME",
    "SIGNALS",
    "Awaited",
    "ChecksumRule",
    "Dialect",
    "Display",
    "Family",
    "FaultRecord",
    "Found",
    "Identity",
    "Link",
    "Memory",
    "PioneerError",
    "Poller",
    "PowerState",
    "Query",
    "Shutdown",
    "ShutdownMemory",
    "ShutdownNews",
    "Snapshot",
    "assign_id",
    "confirm",
    "errors",
    "find_chain",
    "format_id",
    "identify",
    "is_local",
    "keeping_off",
    "key_named",
    "parse_id",
    "parse_port",
    "port_label",
    "probe",
    "search",
    "search_ids",
]
