"""Finding displays.

`identification` identifies the display at one ID, and its dialect. `chains` finds its
neighbours and assigns IDs, and `sweep` tries every ID and baud rate.
"""

from .chains import (
    FIRST_ID,
    assign_id,
    find_chain,
    find_television_quickly,
    locate,
    probe,
)
from .identification import confirm, identify
from .sweep import Found, search, search_ids

__all__ = [
    "FIRST_ID",
    "Found",
    "assign_id",
    "confirm",
    "find_chain",
    "find_television_quickly",
    "identify",
    "locate",
    "probe",
    "search",
    "search_ids",
]
