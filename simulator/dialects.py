"""Ways in which a real display's replies may differ from the manuals."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import xor
from typing import Any


def _sum(text: str) -> int:
    return sum(text.encode("latin-1"))


# Each takes a query's name and its data.
CHECKSUMS: dict[str, Callable[[str, str], int]] = {
    "negated": lambda name, data: -_sum(name + data),
    "plain": lambda name, data: _sum(name + data),
    "without_echo": lambda name, data: -_sum(data),
    "with_stx": lambda name, data: -_sum(f"\x02{name}{data}"),
    "plain_with_etx": lambda name, data: _sum(f"{name}{data}\x03"),
    "inverted": lambda name, data: ~_sum(name + data),
    "xor": lambda name, data: reduce(xor, (name + data).encode("latin-1")),
    # What the manuals print under their tables.
    "always_4a": lambda name, data: 0x4A,
    "weighted": lambda name, data: sum(at * ord(each) for at, each in enumerate(data)),
}

# For each dialect, the keyword arguments for SimulatedDisplay.
DIALECTS: dict[str, dict[str, Any]] = {
    **{name: {"checksum": name} for name in CHECKSUMS},
    "longer_status": {"splices": {"QST": (44, 44, "*")}},
    "shorter_status": {"splices": {"QST": (39, 41, "")}},
    "generation_6": {"splices": {"QST": (0, 1, "6")}},
}
