"""The Kuro of generation 8, such as the PDP-4280HD, 5010FD and LX508."""

from __future__ import annotations

from .common_kuro import kuro
from .common_television import SETTINGS

FAMILY = kuro(8, SETTINGS)
