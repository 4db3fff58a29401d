"""Checks what the library shows against what a simulated display really had."""

import asyncio
from collections import defaultdict
from random import Random
from typing import Any

from custom_components.pioneer_plasma.pdp import Snapshot
from simulator import SimulatedDisplay

# Written out here, so that a wrong table in the library does not pass.
SIZES = {
    0: "dot_by_dot",
    1: "4_3",
    2: "full",
    3: "zoom",
    5: "wide",
    6: "14_9",
    9: "underscan",
    10: "2_35_1",
}
_SIZES_OF_ALL = (0, 1, 2, 3)


def _values(display: SimulatedDisplay) -> dict[str, Any]:
    state = display.state
    return {
        "on": state.on,
        "fault": not state.on and state.standby_reason == "S",
        "input": f"input_{state.input}",
        "screen_size": SIZES[state.size],
        "operating_hours": state.hours,
        "volume": state.volume,
        "muted": bool(state.muted),
        "sub_volume_5": state.sub_volumes[4],
        "power_on_count": state.power_ons,
    }


class Truth:
    """Checks that each field shows only values that the display had, in order."""

    def __init__(self, display: SimulatedDisplay) -> None:
        self.wrong: list[str] = []
        self._display = display
        self._since_shown: dict[str, list[Any]] = defaultdict(list)
        self.note()

    def note(self) -> None:
        """Record the display's state. Call it after anything may have changed that."""
        for name, value in _values(self._display).items():
            if self._since_shown[name][-1:] != [value]:
                self._since_shown[name].append(value)

    def check(self, snapshot: Snapshot) -> None:
        """Count each value that the display has not had since the last one shown."""
        self.note()
        for name, had in self._since_shown.items():
            if (shown := getattr(snapshot, name)) is None or name in snapshot.assumed:
                continue
            if shown in had:
                del had[: had.index(shown)]
            else:
                who = f"{self._display.model_key} {self._display.id}"
                at = asyncio.get_running_loop().time()
                self.wrong.append(f"{who} at {at:.0f} s: {name} {shown}, not {had}")

    def disturb(self, random: Random) -> None:
        """Change the input, volume and size at random, as the remote control would."""
        self.note()
        state = self._display.state
        state.input, state.volume = random.randint(1, 5), random.randint(0, 42)
        state.size = random.choice(_SIZES_OF_ALL)
        self.note()
