"""Ready-made chains."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .display import SimulatedDisplay
from .families import FAMILY_OF


def chain(
    models: Iterable[str], first_id: int = 1, **quirks: Any
) -> list[SimulatedDisplay]:
    """Return displays at consecutive IDs, each with a serial number of its own."""
    return [
        SimulatedDisplay(
            model,
            id=f"{first_id + index:02X}" if FAMILY_OF[model].takes_ids else None,
            serial=f"GHMM{4567 + index:06d}UC",
            **quirks,
        )
        for index, model in enumerate(models)
    ]
