"""What a display may do for some seconds after a change."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

# "old" obeys commands, and answers queries as it would have before the change.
Manner = Literal["deaf", "XXX", "old"]
MANNERS: tuple[Manner, ...] = get_args(Manner)


@dataclass(frozen=True)
class Pause:
    """It follows a change of one of these fields of the state, whoever made it."""

    manner: Manner
    seconds: float
    after: tuple[str, ...] = ("on", "input")
