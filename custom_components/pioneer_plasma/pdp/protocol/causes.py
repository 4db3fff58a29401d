"""Why a display shuts down. Each family has its own tables of codes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

NO_CAUSE = "none"
UNIDENTIFIED = "unidentified"


@dataclass(frozen=True, slots=True)
class Causes:
    """What one family's fault codes mean."""

    power_downs: Mapping[str, str] = field(default_factory=dict)
    # Keyed by the code, or by code and detail where the detail changes the cause.
    shutdowns: Mapping[str, str] = field(default_factory=dict)
    # Keyed by the shutdown's code followed by the detail's.
    details: Mapping[str, str] = field(default_factory=dict)
    main_board: Mapping[str, str] = field(default_factory=dict)

    def shutdown(self, code: str) -> str | None:
        """Return a shutdown's cause, given its code followed by its detail's code."""
        return self.shutdowns.get(code) or self.shutdowns.get(code[0])
