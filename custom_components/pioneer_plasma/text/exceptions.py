"""Turns the library's errors into Home Assistant's translated exceptions."""

from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from ..const import DOMAIN
from ..pdp import PioneerError, errors
from .wording import reason_text

_TRANSLATION_KEYS: dict[type, str] = {
    errors.BusyError: "busy",
    errors.ClosedError: "closed",
    errors.DisplayOffError: "display_off",
    errors.ForeignCommandError: "foreign_command",
    errors.ForeignDeviceError: "not_pioneer",
    errors.GarbledError: "garbled",
    errors.IgnoredError: "ignored",
    errors.InvalidChannelError: "invalid_channel",
    errors.InvalidPortError: "invalid_port",
    errors.NoAnswerError: "no_answer",
    errors.NotAllowedError: "not_listed",
    errors.NotSupportedError: "not_supported",
    errors.OtherFamilysCommandError: "not_its_command",
    errors.OverriddenError: "overridden",
    errors.PortBusyError: "port_in_use",
    errors.PortError: "cannot_connect",
    errors.RefusedError: "refused",
    errors.ShutDownError: "shut_down",
    errors.SingleScreenError: "single_screen",
    errors.StoppedError: "stopped",
    errors.TrippedError: "tripped",
    errors.UnconfirmedError: "unconfirmed",
    errors.UnknownCommandError: "unknown_command",
    errors.UnlistedCommandError: "not_allowed",
    errors.WrongDisplayError: "wrong_display",
    # Only set-up meets these.
    errors.IdInUseError: "id_in_use",
    errors.InvalidIdError: "invalid_id",
    errors.PortClaimedError: "port_used_by",
    errors.UnsupportedModelError: "unsupported_model",
    errors.WildcardIdError: "wildcard_id",
}
# The caller can mend these by asking for something else.
_INVALID_REQUESTS = (
    errors.DisplayOffError,
    errors.InvalidChannelError,
    errors.NotAllowedError,
    errors.NotSupportedError,
    errors.SingleScreenError,
)


def translation_key(error: PioneerError) -> str:
    """Return the translation key of an error's message, for exceptions and flows."""
    return _TRANSLATION_KEYS[type(error)]


def placeholders(hass: HomeAssistant, error: PioneerError) -> dict[str, str]:
    """Return the placeholders for an error's message."""
    return {
        key: reason_text(hass, value) if key == "reason" else value
        for key, value in error.details.items()
    }


def translation(
    hass: HomeAssistant, error: PioneerError, name: str = ""
) -> dict[str, Any]:
    """Return the arguments that make a Home Assistant exception say what went wrong.

    `name` is the display's. Without one, the error is from setting up the port.
    """
    key = translation_key(error)
    return {
        "translation_domain": DOMAIN,
        "translation_key": key if name else f"setup_{key}",
        "translation_placeholders": {"name": name, **placeholders(hass, error)},
    }


def action_error(
    hass: HomeAssistant, error: PioneerError, name: str
) -> HomeAssistantError:
    """Return the exception to raise for an action that has failed."""
    invalid = isinstance(error, _INVALID_REQUESTS)
    kind = ServiceValidationError if invalid else HomeAssistantError
    return kind(**translation(hass, error, name))
