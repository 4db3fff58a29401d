"""What a program should keep of a display over a restart."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Memory:
    """State that a display cannot report, or not at once. See `Display.memory`."""

    # Whether the user has hidden its on-screen messages.
    messages_hidden: bool = False
    # Seconds until its thermometers are right. Infinite if it was off.
    temperatures_settle_in: float = 0.0
    # The fields that only some models of its family have, and that it has shown.
    proven_fields: frozenset[str] = frozenset()
    # Whether it was in silent standby. That holds only for moments: drop it if old.
    asleep: bool = False
    # The code of the region that a television was made for.
    region: str | None = None
    # Whether it goes on answering in standby, so that its silence is an outage.
    answers_in_standby: bool = False
    # Whether its messages were hidden for reading, and could not be shown again.
    messages_left_hidden: bool = False
