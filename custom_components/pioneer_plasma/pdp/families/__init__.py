"""What differs between displays: one file a family, listed in FAMILIES.

`family` says what such a file supplies, and `power_signs` holds the ways in which one
tells its power. `common` and `common_cmx` are what several have in common.
"""

from . import (
    cmx_generation_4,
    cmx_generation_5,
    cmx_generation_7,
    cmx_other_generation,
    pdp_5000ex,
)
from .family import Family, Pace, Timings
from .identity import Dialect, Identity
from .power_signs import Evidence, Power
from .spellings import Value
from .unsupported import name_of_unsupported

FAMILIES = {
    each.FAMILY.key: each.FAMILY
    for each in (
        cmx_generation_5,
        cmx_generation_7,
        cmx_other_generation,
        pdp_5000ex,
        cmx_generation_4,
    )
}
# Every cause that a panel or a main board can name, in any family.
FAULT_CAUSES = tuple(
    dict.fromkeys(
        cause
        for causes in (family.causes for family in FAMILIES.values())
        for table in (causes.power_downs, causes.shutdowns, causes.main_board)
        for cause in table.values()
    )
)

__all__ = [
    "FAMILIES",
    "FAULT_CAUSES",
    "Dialect",
    "Evidence",
    "Family",
    "Identity",
    "Pace",
    "Power",
    "Timings",
    "Value",
    "name_of_unsupported",
]
