"""One try of a request, and what came of it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from .turns import Priority


@dataclass(frozen=True, slots=True)
class Request:
    """What to ask. A query's text is a `Query`; any other text is a command."""

    display_id: str
    text: str
    reply_length: int
    priority: Priority
    # Stop waiting as soon as a command needs the line.
    gives_way: bool = False
    # Whether a reply may be another controller's, so that ours could still follow.
    suspect: Callable[[str], bool] = lambda _: False
    # Allow nothing for a slow link. The caller looks out for late replies itself.
    hurried: bool = False
    # The display may ignore it this soon after another request that has a gap.
    gap: float = 0.0
    # A frame of this length that has no name in front is its reply.
    nameless_length: int | None = None


@dataclass(frozen=True, slots=True)
class Answer:
    """The frames that fit the request, and how many late replies could be the first."""

    sent_at: float
    replies: tuple[str, ...] = ()
    # Replies to other requests.
    rivals: int = 0
    # This display's own, from before its last command or this connection.
    outdated: int = 0
    # Whether the first came as soon after the request as replies usually do.
    prompt: bool = True
    # What came in place of a reply, and has no known form.
    unreadable: str = ""
