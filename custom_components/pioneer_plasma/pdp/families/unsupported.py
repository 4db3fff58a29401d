"""What can be said of a display whose reply fits no family."""

from __future__ import annotations

from ..protocol import PANEL_INCHES, Query, data_of


def name_of_unsupported(reply: str) -> str:
    """Return the most specific model name that an unsupported display's reply gives."""
    if reply.startswith(Query.OLDER_STATUS):
        return "PDP-433CMX, 503CMX, 502MX, V402"
    data = data_of(reply)
    if not reply.startswith(Query.VERSIONS) or data[1:2] not in tuple("0123456789"):
        return "Pioneer PDP"
    size = f' {PANEL_INCHES[data[0]]}"' if data[0] in PANEL_INCHES else ""
    return f"Pioneer PDP{size}, generation {data[1]}"


def lacks_its_id(reply: str) -> bool:
    """Return whether such a reply is a CMX's, which was asked without an ID."""
    return reply.startswith(Query.VERSIONS) and data_of(reply)[4:5] == "D"
