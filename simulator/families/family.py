"""The types that describe a family of simulated displays."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime

from ..guesses import WrongGuesses
from ..state import State


@dataclass(frozen=True)
class Model:
    """What sets one model apart from the rest of its family."""

    name: str
    size_code: str
    panel_code: str
    checksum: str = "negated"
    # The requests that it answers with ERR, though others of its family know them.
    lacks: tuple[str, ...] = ()
    # It ignores a request other than a Q query that comes this soon after another.
    command_gap: float = 0.0
    # Of a television: A is America, E Europe.
    region: str = "A"
    # The replies that this model gives with no checksum, though others add one.
    without_checksum: tuple[str, ...] = ()
    # Whether its tuner and inputs are in a receiver box, and its fans in the panel.
    has_box: bool = False
    # The codes for a fan that is stopped, low and high.
    fan_codes: str = "012"


@dataclass(frozen=True)
class Moment:
    """A display's state at the moment when a request arrives."""

    model: Model
    serial: str
    state: State
    clock: datetime
    temperatures_valid: bool
    # The setting about which a television shows a message, because it was just set.
    own_message: str | None = None
    wrong_guesses: WrongGuesses = field(default_factory=WrongGuesses)


# Gives a reply's data.
Reply = Callable[[Moment], str]
# Carries out a command with its argument, and says whether that was possible.
Handler = Callable[[Moment, int], bool]


@dataclass(frozen=True)
class Family:
    """Models that share their replies and commands."""

    models: Mapping[str, Model]
    replies: Mapping[str, Reply]
    # Keyed by a regular expression whose group, if it has one, is the argument.
    handlers: Mapping[str, Handler]
    refused_in_standby: tuple[str, ...] = ()
    # The replies that have no checksum. All but QMT are a setting's bare name.
    plain_replies: Mapping[str, Reply] = field(default_factory=dict)
    takes_ids: bool = True
    # The code in the main board's log. The panel's own replies do not name the fan.
    fan_stopped: str = "F0"
    overheated: str = "B0"

    def carry_out(self, moment: Moment, command: str) -> str:
        """Run a command other than PON, POF and IDS, and return the reply."""
        for pattern, handle in self.handlers.items():
            if match := re.fullmatch(pattern, command, re.ASCII):
                value = int(match[1]) if match.groups() else 0
                return command if moment.state.on and handle(moment, value) else "XXX"
        return "ERR"
