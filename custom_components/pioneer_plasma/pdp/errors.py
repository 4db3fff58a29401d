"""Everything that the library raises. Each message is one line, fit for a user."""

from __future__ import annotations


class PioneerError(Exception):
    """Base of the library's errors. `details` fill the blanks of `message`."""

    message = "Something went wrong"
    # On the event loop's clock, when the tries that failed were made.
    tries: tuple[float, ...] = ()

    def __init__(self, **details: str) -> None:
        super().__init__(self.message.format(**details))
        self.details = details


class PortError(PioneerError):
    """The port will not open, or was lost."""

    message = "The port is not available: {reason}"


class PortBusyError(PortError):
    """Another program holds the port."""

    message = "The port is in use by another program"


class PortClaimedError(PortBusyError):
    """Home Assistant has given the port to another integration or app."""

    message = "The port is in use by {users}"


class InvalidPortError(PortError):
    """The text names no port."""

    message = (
        "That is not a port: give a path such as /dev/ttyUSB0, "
        "socket://HOST:PORT or rfc2217://HOST:PORT"
    )


class NoAnswerError(PioneerError):
    """No usable reply came."""

    message = "The display does not answer"


class GarbledError(NoAnswerError):
    """Replies came, but with a wrong checksum or length."""

    message = "The display's replies are damaged, or in a form that is not known"


class ForeignDeviceError(NoAnswerError):
    """Bytes keep coming that are not this protocol."""

    message = "The device on this port is not a Pioneer display"


class RefusedError(PioneerError):
    """The display replied XXX: the request is not possible at the moment."""

    message = "The display refused {command}: it is not possible now"


class UnknownCommandError(RefusedError):
    """The display replied ERR: it does not know the request."""

    message = "The display does not support {command}"


class NotSupportedError(PioneerError):
    """The display's family has no such command, value or log."""

    message = "This model does not support {feature}"


class NotAllowedError(PioneerError):
    """The text is not on the list of what is safe to send."""

    message = "{command} was not sent: it is not on the list, or out of range"


class UnlistedCommandError(NotAllowedError):
    """A typed command is not on the list. The error names a similar one that is."""

    message = NotAllowedError.message + ". The nearest on the list is {nearest}"


class ForeignCommandError(NotSupportedError):
    """A typed command is on the list, but only for other families."""

    message = NotSupportedError.message + ", which belongs to another family"


class OtherFamilysCommandError(ForeignCommandError):
    """A typed command is for other families. The error names a similar one."""

    message = ForeignCommandError.message + ". The nearest that it takes is {nearest}"


class InvalidChannelError(PioneerError):
    """The text is not a channel's number."""

    message = "{channel} is not a channel number, such as 12 or 7.1"


class InvalidIdError(PioneerError):
    """The text is not a display's ID."""

    message = "An ID is one or two hexadecimal digits, 00 to FF"


class WildcardIdError(InvalidIdError):
    """The text addresses every display."""

    message = "An ID with * addresses every display at once, and none answers to it"


class IdInUseError(PioneerError):
    """A display already answers to the ID."""

    message = "A display already has ID {id}"


class UnsupportedModelError(PioneerError):
    """A Pioneer display answers, but of no family that is known."""

    message = "This model is not supported yet: {model}"

    def __init__(self, model: str = "Pioneer PDP", **details: str) -> None:
        super().__init__(model=model, **details)


class WrongDisplayError(PioneerError):
    """The display at a known ID is not the one that was identified."""

    message = "Another display answers in place of the one that was found"


class DisplayOffError(PioneerError):
    """The change needs a display that is on."""

    message = "The display is in standby: turn it on first"


class ShutDownError(DisplayOffError):
    """The display is off on a fault, so the user is not told to turn it on."""

    message = "The display is off: it shut down on a fault"


class SingleScreenError(PioneerError):
    """The change needs two pictures."""

    message = "The display shows one picture, so there is nothing to swap"


class IgnoredError(PioneerError):
    """The command was echoed, and nothing changed."""

    message = "The display accepted {command} but did not carry it out"


class OverriddenError(PioneerError):
    """The setting changed, but to something else."""

    message = "After {command} the display reports another value, which was left alone"


class UnconfirmedError(PioneerError):
    """The command was echoed, and the setting cannot be read."""

    message = "The display accepted {command}, but does not report the result"


class TrippedError(PioneerError):
    """The display shut down again when it was turned on."""

    message = "The display shut down on a fault instead of turning on"


class StoppedError(PioneerError):
    """The display went off after it was asked to turn on, and may have tripped."""

    message = (
        "The display has gone off since it was asked to turn on, perhaps on a fault, "
        "so nothing was sent"
    )


class NothingFoundError(PioneerError):
    """No display was identified."""

    message = "No display answers"


class BusyError(PioneerError):
    """The action would have waited too long, and was dropped."""

    message = "Too many actions are waiting for the display, so this one was dropped"


class ClosedError(PioneerError):
    """The display was closed, so nothing more is sent to it."""

    message = "The connection to the display was closed before this was done"
