"""What a display may do for some seconds after a change."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

# "old" obeys commands, and answers queries as it would have before the change.
Manner = Literal["deaf", "XXX", "old"]
MANNERS: tuple[Manner, ...] = get_args(Manner)


@dataclass(frozen=True)
class Pause:
    """A pause that starts when a state field in `after` changes, whoever changed it."""

    manner: Manner
    seconds: float
    after: tuple[str, ...] = ("on", "input")
