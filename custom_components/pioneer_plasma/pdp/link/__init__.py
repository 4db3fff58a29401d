"""The link: one port, shared by its displays, independent of family and query.

Other folders send requests only through `Link`. It retries as `retries` specifies,
until a reply passes the checks in `expected`. Below it, `exchanges` sends one request
at a time over the `connection`, in the priority order of `turns`. It allows for slow
links (`latency`), gaps between commands (`spacing`) and requests lost after idle time
(`idle_loss`), tracks `late_replies`, `unasked` ones and `doubled_ids`, and logs to the
`journal`.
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
    NORMAL,
    SINGLE_TRY,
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
    "LATEST_REPLY",
    "NORMAL",
    "NO_READING",
    "SINGLE_TRY",
    "Expected",
    "Link",
    "Patience",
    "Priority",
    "is_local",
    "parse_port",
    "port_label",
    "sets_baudrate",
]
