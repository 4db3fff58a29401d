"""What to do next, for each way in which the tool can fail."""

from __future__ import annotations

from .. import errors


class NothingAnywhereError(errors.NothingFoundError):
    """The search found nothing."""

    message = "No display answers at any ID or speed"


class NoTakerError(errors.NothingFoundError):
    """No display answers at the ID that was offered."""

    message = "No display took the ID"


_TELEVISION = (
    "A television needs UART SELECT set to RS-232C, and may be silent until "
    "'pioneer-plasma on PORT --television'"
)
_REPORT = "run 'pioneer-plasma report PORT' and send us its file"
# An error gets the advice of the nearest of its classes.
_ADVICE: dict[type, str] = {
    errors.PortBusyError: "Close that program, or disable the port in Home Assistant",
    errors.InvalidPortError: "See 'pioneer-plasma status --help'",
    errors.PortError: "Check the port's name, and that it is plugged in or switched on",
    errors.NothingFoundError: (
        "A CMX that never had an ID needs 'pioneer-plasma assign-id PORT'. For another "
        f"ID or speed, run 'pioneer-plasma scan PORT'. {_TELEVISION}"
    ),
    NothingAnywhereError: (
        "A CMX that never had an ID needs 'pioneer-plasma assign-id PORT'. "
        f"{_TELEVISION}. Check too that the cable is straight, not null-modem"
    ),
    NoTakerError: (
        "Check its mains, that the cable is straight, and the speed (--baud). If it "
        "has an ID already, 'pioneer-plasma scan PORT' finds it"
    ),
    errors.ForeignDeviceError: "Try another port",
    errors.GarbledError: f"Check the cable; if it is sound, {_REPORT}",
    errors.NoAnswerError: "Check its mains and the cable, and try again",
    errors.IdInUseError: "Give another, as in 'pioneer-plasma assign-id PORT 02'",
    errors.InvalidIdError: "Give one such as 01",
    errors.NotAllowedError: "'pioneer-plasma commands' lists them all",
    errors.NotSupportedError: "'pioneer-plasma commands PORT' lists what it takes",
    errors.ShutDownError: "'pioneer-plasma status PORT' says why",
    errors.TrippedError: "'pioneer-plasma status PORT' says why; do not keep trying",
    errors.DisplayOffError: "Run 'pioneer-plasma on PORT'",
    errors.SingleScreenError: "Run 'pioneer-plasma set PORT pinp side_by_side_1' first",
    errors.OverriddenError: "Put the remote control down, and try again",
    errors.WrongDisplayError: "Run 'pioneer-plasma scan PORT' to see who is there",
    errors.UnsupportedModelError: f"To help us add it, {_REPORT}",
    errors.PioneerError: f"If it should have worked, {_REPORT}",
    OSError: "Name a file that can be written, with --output",
}


def with_advice(error: errors.PioneerError | OSError) -> str:
    """One line: what went wrong, and the next step."""
    advice = next(_ADVICE[kind] for kind in type(error).__mro__ if kind in _ADVICE)
    return f"{error}. {advice}."
