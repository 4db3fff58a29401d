"""The health report: what a buyer or a repair shop wants to know of one display."""

from .english import CAUSES
from .facts import FIGURES, HealthReport, hour_meters, read_health
from .page import Wording, as_markdown, escape, summary
from .shutdown_list import PastShutdown, SeenShutdown, past_shutdowns

__all__ = [
    "CAUSES",
    "FIGURES",
    "HealthReport",
    "PastShutdown",
    "SeenShutdown",
    "Wording",
    "as_markdown",
    "escape",
    "hour_meters",
    "past_shutdowns",
    "read_health",
    "summary",
]
