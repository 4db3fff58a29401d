"""The flows of the repairs that can be answered."""

from typing import Any

from homeassistant.components.repairs import RepairsFlow
from homeassistant.core import HomeAssistant

from .flows.replacement import ReplacementFlow
from .flows.shutdown_notice import ShutdownNoticeFlow

_FLOWS = {"shutdown": ShutdownNoticeFlow, "wrong_display": ReplacementFlow}


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any]
) -> RepairsFlow:
    """Return the flow that answers an issue."""
    return _FLOWS[data["kind"]](data)
