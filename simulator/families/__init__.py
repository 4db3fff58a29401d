"""What each kind of display replies and obeys: one file a family."""

from . import (
    cmx_generation_4,
    cmx_generation_5,
    cmx_generation_7,
    kuro_generation_8,
    kuro_generation_9,
    pdp_5000ex,
    television_generation_6,
    television_generation_7,
)
from .family import Family, Moment

FAMILY_OF = {
    model: each.FAMILY
    for each in (
        cmx_generation_5,
        cmx_generation_7,
        cmx_generation_4,
        pdp_5000ex,
        television_generation_6,
        television_generation_7,
        kuro_generation_8,
        kuro_generation_9,
    )
    for model in each.FAMILY.models
}

__all__ = ["FAMILY_OF", "Family", "Moment"]
