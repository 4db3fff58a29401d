"""How often a request is tried, and how long each try waits."""

from __future__ import annotations

from dataclasses import dataclass

# A display echoes a command when it has carried it out, which takes time.
ECHO_WAIT = 2.0
# Asking again to tell a reply from a late one stops here.
MAX_ASKS = 16
# After this much silence from all its displays, a bridge is connected to afresh.
SUSPECT_SILENCE = 4.0


@dataclass(frozen=True, slots=True)
class Patience:
    """How long to wait on each try, and what silence means."""

    waits: tuple[float, ...]
    # Stop waiting as soon as a command needs the line.
    gives_way: bool = False
    # Reconnect to a bridge if nobody on it has answered for SUSPECT_SILENCE.
    suspects_port: bool = False


# A display that should answer.
NORMAL = Patience((0.5, 1.0, 1.5), suspects_port=True)
# A display that may be pausing, or has stopped answering.
FOLLOW_UP = Patience((0.5, 0.5), gives_way=True, suspects_port=True)
# A display on a line where the others have just fallen silent.
DEAD_LINE = Patience((0.25, 0.35), suspects_port=True)
# A query or an ID that may never be answered.
BRIEF = Patience((0.5, 0.75))
# The first request on a link, whose slowness is not known yet.
FIRST_CONTACT = Patience((0.5, 0.75, 1.25))
# A display that is probably deaf for now.
GLANCE = Patience((0.5,), gives_way=True)
