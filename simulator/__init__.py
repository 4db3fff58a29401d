"""Simulated Pioneer plasma displays, as docs/protocol.md describes them.

Nothing here comes from the library. If the two shared a table, a wrong offset in it
would pass every test.
"""

from .chains import chain
from .display import SimulatedDisplay
from .ports import PtyPort, TcpPort
from .wire import Wire

__all__ = ["PtyPort", "SimulatedDisplay", "TcpPort", "Wire", "chain"]
