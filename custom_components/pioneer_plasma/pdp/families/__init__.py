"""What differs between displays: one file a family, listed in FAMILIES.

`family` defines what each file supplies, and `power_signs` how a family's power state
is determined. The `common` files hold what several families share.
"""

from . import (
    cmx_generation_4,
    cmx_generation_5,
    cmx_generation_7,
    cmx_other_generation,
    kuro_generation_8,
    kuro_generation_9,
    pdp_5000ex,
    television_generation_6,
    television_generation_7,
)
from .family import Actions, Family, Pace, Timings
from .identity import Dialect, Identity
from .key_names import key_named
from .power_signs import Evidence, Power
from .spellings import Spellings, Value, by_command
from .unsupported import lacks_its_id, name_of_unsupported

# In the order in which they are tried, so the commonest queries come first.
FAMILIES = {
    each.key: each
    for each in (
        cmx_generation_5.FAMILY,
        cmx_generation_7.FAMILY,
        cmx_other_generation.FAMILY,
        cmx_generation_4.FAMILY,
        television_generation_7.FAMILY,
        pdp_5000ex.FAMILY,
        kuro_generation_8.FAMILY,
        kuro_generation_9.FAMILY,
        kuro_generation_9.WITHOUT_VERSIONS,
        television_generation_6.FAMILY,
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
    "Actions",
    "Dialect",
    "Evidence",
    "Family",
    "Identity",
    "Pace",
    "Power",
    "Spellings",
    "Timings",
    "Value",
    "by_command",
    "key_named",
    "lacks_its_id",
    "name_of_unsupported",
]
