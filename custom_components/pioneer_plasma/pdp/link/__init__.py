"""One port, shared by the displays on it. It knows no family and no particular query.

`Link` is all that other folders use. It asks again as `retries` says, until a reply is
as `expected`. Under it, `exchanges` puts one request at a time on the `connection`, in
the order that `turns` gives, allows for `latency`, `spacing` and `dozing`, minds
`late_replies` and `unasked` ones, and keeps the `journal`.
"""

from .expected import Expected
from .late_replies import LATEST_REPLY
from .link import NO_READING, Link
from .port_names import (
    BAUDRATES,
    DEFAULT_BAUDRATE,
    is_local,
    parse_port,
    port_label,
    sets_baudrate,
)
from .retries import (
    BRIEF,
    DEAD_LINE,
    FIRST_CONTACT,
    FOLLOW_UP,
    GLANCE,
    NORMAL,
    Patience,
)
from .turns import Priority

__all__ = [
    "BAUDRATES",
    "BRIEF",
    "DEAD_LINE",
    "DEFAULT_BAUDRATE",
    "FIRST_CONTACT",
    "FOLLOW_UP",
    "GLANCE",
    "LATEST_REPLY",
    "NORMAL",
    "NO_READING",
    "Expected",
    "Link",
    "Patience",
    "Priority",
    "is_local",
    "parse_port",
    "port_label",
    "sets_baudrate",
]
