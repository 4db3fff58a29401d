"""One display: polling, presence, power, writes and the snapshot. It names no family.

`Display` is what programs use. Its `reader`, a `query_reader`, tells the
`state_machine` of power and presence, and builds the `snapshot`. `single_poll` reads
the `due_queries`, and `round_robin` gives each display of a port its time to be polled.
Actions pass the `action_queue` as parts of `wishes`. `settings` and `on_off` carry them
out with the `writer`, and with reads that have the `persistence` to sit out a pause.
`shutdown_watch` reads what `shutdowns` needs to count each one once. `messages` keeps
reads from showing on the screen.
"""

from .clock import clock_parts
from .display import Display
from .round_robin import Poller
from .shutdown_watch import ShutdownNews
from .shutdowns import Shutdown, ShutdownMemory
from .snapshot import Snapshot

__all__ = [
    "Display",
    "Poller",
    "Shutdown",
    "ShutdownMemory",
    "ShutdownNews",
    "Snapshot",
    "clock_parts",
]
