"""One attempt at a request, and its answer."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from .turns import Priority


@dataclass(frozen=True, slots=True)
class Request:
    """A request to send. A query's text is a `Query`; any other text is a command."""

    display_id: str
    text: str
    reply_length: int
    priority: Priority
    # Stop waiting as soon as a command needs the line.
    gives_way: bool = False
    # Whether a reply may be another controller's, so that ours could still follow.
    suspect: Callable[[str], bool] = lambda _: False
    # Add no latency to the timeout. The caller watches for late replies itself.
    hurried: bool = False
    # The display may ignore this request within `gap` seconds of another with a gap.
    gap: float = 0.0
    # A command that is sent only for the sake of a read. After a gap, others go first.
    serves_a_read: bool = False
    # Awaited once the gap has passed. If it raises, nothing is sent.
    last_check: Callable[[], Awaitable[None]] | None = None
    # A frame of this length counts as the reply even without the query's name.
    nameless_length: int | None = None


@dataclass(frozen=True, slots=True)
class Answer:
    """The frames that match a request, and the reasons to doubt the first of them."""

    sent_at: float
    replies: tuple[str, ...] = ()
    # How many late replies to other requests could pass for the first frame.
    rivals: int = 0
    # How many of this display's own could, from before a command or a reconnect.
    outdated: int = 0
    # Whether the first frame came as soon after the request as replies usually do.
    prompt: bool = True
    # What came in place of a reply, and has no known form.
    unreadable: str = ""
