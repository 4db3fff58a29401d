"""What to do next, for each way in which the tool can fail."""

from __future__ import annotations

import argparse

from .. import errors
from ..link import DEFAULT_BAUDRATE, is_local
from .adapters import adapters_text


class NothingAnywhereError(errors.NothingFoundError):
    """The search found nothing."""

    message = "No display answers at any ID or speed"


class NoTakerError(errors.NothingFoundError):
    """No display answers at the ID that was offered."""

    message = "No display took the ID"


class NotWokenError(errors.NothingFoundError):
    """Nothing answers after a blind PON either."""

    message = "No television woke up"


class KeyNotCommandError(errors.NotAllowedError):
    """The name of a key was given to `send`."""

    message = "{command} is a key of the remote control, not a command"


class NotOnTvError(errors.PioneerError):
    """A channel was asked of a television that shows another input."""

    message = "No channel was sent: the display shows {input}, which is not a TV input"


_MAINS_AND_CABLE = "Check its mains, and that the cable is straight, not null-modem"
_NO_ID = "A CMX that never had an ID needs 'pioneer-plasma assign-id PORT'"
_TELEVISION = (
    "A television needs UART SELECT set to RS-232C, and may be silent until "
    "'pioneer-plasma on PORT --television'"
)
_REPORT = "run 'pioneer-plasma report PORT{id}' and send us its file"
# An error gets the advice of the nearest of its classes. {id} is the user's --id.
_ADVICE: dict[type, str] = {
    errors.PortBusyError: "Close that program, or disable the port in Home Assistant",
    errors.InvalidPortError: "See 'pioneer-plasma status --help'",
    errors.PortError: "Check the port's name, and that it is plugged in or switched on",
    errors.NothingFoundError: (
        f"{_MAINS_AND_CABLE}. {_NO_ID}. For another ID or speed, run "
        f"'pioneer-plasma scan PORT'. {_TELEVISION}"
    ),
    NothingAnywhereError: f"{_MAINS_AND_CABLE}. {_NO_ID}. {_TELEVISION}",
    NotWokenError: (
        f"{_MAINS_AND_CABLE}. Turn it on by hand, and set its UART SELECT to RS-232C"
    ),
    NoTakerError: (
        f"{_MAINS_AND_CABLE}. A television needs no ID. If it has one already, or "
        "another speed, 'pioneer-plasma scan PORT' finds it"
    ),
    errors.ForeignDeviceError: "Try another port",
    errors.GarbledError: f"Check the cable; if it is sound, {_REPORT}",
    errors.NoAnswerError: "Check its mains and the cable, and try again",
    errors.IdInUseError: "Give another, as in 'pioneer-plasma assign-id PORT 02'",
    errors.InvalidIdError: "Give one such as 01, or none for a television",
    KeyNotCommandError: "Press it with 'pioneer-plasma key PORT{id} NAME'",
    NotOnTvError: "Run 'pioneer-plasma set PORT{id} input tv_digital' first",
    errors.InvalidChannelError: "Give a number such as 12 or 7.1",
    errors.NotAllowedError: "'pioneer-plasma commands' lists them all",
    errors.NotSupportedError: (
        "'pioneer-plasma commands PORT{id}' lists what it takes"
    ),
    errors.ShutDownError: "'pioneer-plasma status PORT{id}' says why",
    errors.StoppedError: "'pioneer-plasma status PORT{id}' may say why",
    errors.TrippedError: (
        "'pioneer-plasma status PORT{id}' says why; do not keep trying"
    ),
    errors.DisplayOffError: "Run 'pioneer-plasma on PORT{id}'",
    errors.SingleScreenError: (
        "Run 'pioneer-plasma set PORT{id} pinp side_by_side_1' first"
    ),
    errors.OverriddenError: "Put the remote control down, and try again",
    errors.WrongDisplayError: "Run 'pioneer-plasma scan PORT' to see who is there",
    errors.UnsupportedModelError: f"To help us add it, {_REPORT}",
    errors.PioneerError: f"If it should have worked, {_REPORT}",
    OSError: "Name a file that can be written, with --output",
}


def _for_the_same_display(advice: str, arguments: argparse.Namespace) -> str:
    """Add the user's --id and --baud to the commands that the advice suggests."""
    display_id = getattr(arguments, "id", None)
    advice = advice.format(id=f" --id {display_id}" if display_id else "")
    if arguments.baud != DEFAULT_BAUDRATE:
        advice = advice.replace(" PORT", f" PORT --baud {arguments.baud}")
    return advice


def with_advice(
    error: errors.PioneerError | OSError, arguments: argparse.Namespace
) -> str:
    """Return one line that says what went wrong, and what to do next."""
    advice = next(_ADVICE[kind] for kind in type(error).__mro__ if kind in _ADVICE)
    line = f"{error}. {_for_the_same_display(advice, arguments)}."
    is_local_failure = type(error) is errors.PortError and is_local(arguments.port)
    if is_local_failure or isinstance(error, errors.InvalidPortError):
        return f"{line} {adapters_text()}"
    return line
