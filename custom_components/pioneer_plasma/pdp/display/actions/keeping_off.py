"""Lets a program keep its own calls from starting a display that has shut down."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

MustStayOff = Callable[[], bool]
_CONDITION: ContextVar[MustStayOff | None] = ContextVar("must_stay_off", default=None)


@contextmanager
def keeping_off(must_stay_off: MustStayOff) -> Iterator[None]:
    """Make this task's commands raise ShutDownError while the display must stay off.

    The condition is asked again just before PON, since the action's own look at the
    status may be the first to show a fault. Reads and `turn_off` are not affected.
    """
    token = _CONDITION.set(must_stay_off)
    try:
        yield
    finally:
        _CONDITION.reset(token)


def callers_condition() -> MustStayOff | None:
    """Return the condition of the `keeping_off` block that this task is in, if any."""
    return _CONDITION.get()
