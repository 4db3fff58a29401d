"""The Kuro of generation 8, such as the PDP-4280HD, 5010FD and LX508."""

from __future__ import annotations

from dataclasses import replace

from .common_kuro import kuro
from .common_television import SETTINGS

FAMILY = replace(kuro(8, SETTINGS), blinks_its_code=True)
