"""CMX generation 4, as far as is needed to recognise it."""

from __future__ import annotations

from .family import Family, Model

FAMILY = Family(
    models={"504CMX": Model("PDP-504CMX", "5", "5")},
    replies={"GST": lambda _: "*" * 20},
    handlers={},
)
