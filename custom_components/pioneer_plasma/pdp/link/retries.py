"""Retry policies: how often a request is tried, and each attempt's timeout."""

from __future__ import annotations

from dataclasses import dataclass

# A display echoes a command when it has carried it out, which takes time.
ECHO_WAIT = 2.0
# The most attempts at one query, including those that rule out a late reply.
MAX_ASKS = 16
# Reconnect to a bridge after this much silence from all its displays.
SUSPECT_SILENCE = 4.0
# Reopen a local port after this much: more than a warm-up, and less than an outage.
SUSPECT_LOCAL_SILENCE = 12.0


@dataclass(frozen=True, slots=True)
class Patience:
    """A retry policy: the timeout of each attempt, and what to do about silence."""

    waits: tuple[float, ...]
    # Stop waiting as soon as a command needs the line.
    gives_way: bool = False
    # Open the port again if nobody on it has answered for long.
    suspects_port: bool = False


# For a display that should answer.
NORMAL = Patience((0.5, 1.0, 1.5), suspects_port=True)
# For a display that may be pausing, or has stopped answering.
FOLLOW_UP = Patience((0.5, 0.5), gives_way=True, suspects_port=True)
# For a display on a line where the others have just stopped answering.
DEAD_LINE = Patience((0.25, 0.35), suspects_port=True)
# For a query or an ID that may never be answered.
BRIEF = Patience((0.5, 0.75))
# For the first request on a link, whose latency is not known yet.
FIRST_CONTACT = Patience((0.5, 0.75, 1.25))
# For a display that probably ignores requests for now.
SINGLE_TRY = Patience((0.5,), gives_way=True)
