"""One display, of any family: its state, its polls and its actions."""

from .actions.channels import parse_channel
from .actions.keeping_off import keeping_off
from .display import Display
from .polling.poller import Poller
from .shutdowns.counting import SIDE_EFFECTS, one_for_each_shutdown
from .shutdowns.growth import LOG_SLOTS
from .shutdowns.observation import MAIN_BOARDS
from .shutdowns.watch import ShutdownNews
from .state.clock import clock_parts
from .state.memory import Memory
from .state.shutdown_memory import Awaited, Shutdown, ShutdownMemory
from .state.snapshot import Snapshot

__all__ = [
    "LOG_SLOTS",
    "MAIN_BOARDS",
    "SIDE_EFFECTS",
    "Awaited",
    "Display",
    "Memory",
    "Poller",
    "Shutdown",
    "ShutdownMemory",
    "ShutdownNews",
    "Snapshot",
    "clock_parts",
    "keeping_off",
    "one_for_each_shutdown",
    "parse_channel",
]
