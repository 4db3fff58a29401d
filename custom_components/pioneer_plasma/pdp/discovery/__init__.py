"""Finding displays.

`identification` learns who answers at one ID, and in what dialect. `chains` walks to
its neighbours and gives out IDs, and `sweep` tries every ID and speed.
"""

from .chains import FIRST_ID, assign_id, find_chain, locate, probe
from .identification import confirm, identify
from .sweep import Found, search, search_ids

__all__ = [
    "FIRST_ID",
    "Found",
    "assign_id",
    "confirm",
    "find_chain",
    "identify",
    "locate",
    "probe",
    "search",
    "search_ids",
]
