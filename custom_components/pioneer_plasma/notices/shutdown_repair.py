"""The repair that tells an owner what to do after a shutdown."""

from collections.abc import Iterator

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..displays.subentries import device_of, display_name, identity_of, is_disabled
from ..shutdowns.record import Seen, ShutdownRecord, Stage
from ..text.formats import date_text, duration_text, number_text, temperature_text
from ..text.wording import cause_text, detail_text, phrase, sensor_name
from .issues import Issue, escape_markdown

_EARLIER_SHOWN = 10
# The owner can do something about these, so each has a text of its own.
_OWN_ADVICE = ("overheating", "fan_stopped", "too_cold", "speaker_short")


@callback
def async_show_repair(
    hass: HomeAssistant, subentry: ConfigSubentry, record: ShutdownRecord
) -> None:
    """Show the repair for a display's latest shutdown, until its notice is closed.

    Set-up makes it again from our own store. A persistent issue would not do: it is
    saved 10 s late, and the diagnostics download would hold its serial number.
    """
    seen, notice = record.latest, record.notice
    issue = Issue(hass, "shutdown", subentry.subentry_id)
    if seen is None or notice is None or notice.stage is Stage.CLOSED:
        issue.async_withdraw()
        return
    if is_disabled(hass, subentry):
        return
    if (raised := issue.raised_at) and raised < seen.time:
        issue.async_withdraw()  # Or it would stay hidden, if it was ignored.
    issue.async_raise(
        ir.IssueSeverity.CRITICAL if seen.again else ir.IssueSeverity.ERROR,
        _placeholders(hass, subentry, record, seen),
        wording="shutdown_again" if seen.again else None,
        flow={"advice": kind_of_advice(seen), "time": notice.time.isoformat()},
    )


def _placeholders(
    hass: HomeAssistant, subentry: ConfigSubentry, record: ShutdownRecord, seen: Seen
) -> dict[str, str]:
    unknown = phrase(hass, "not_known")
    earlier = list(_earlier(hass, record, seen))[:_EARLIER_SHOWN] or [
        phrase(hass, "none")
    ]
    device, identity = device_of(hass, subentry), identity_of(subentry)
    from_outside = {
        "detail": detail_text(hass, seen.shutdown.detail) or phrase(hass, "none"),
        "model": (device and device.model) or identity.name,
        "serial": identity.serial,
        "firmware": device and device.sw_version,
    }
    return {
        **{key: escape_markdown(text or unknown) for key, text in from_outside.items()},
        # The name appears only in the title, which is shown as plain text.
        "name": display_name(hass, subentry),
        "cause": cause_text(hass, seen.shutdown.cause),
        "when": _when(hass, seen),
        "hours": _hours(hass, seen.shutdown.hours),
        "temperatures": "; ".join(_temperatures(hass, record, seen)) or unknown,
        "earlier": "\n".join(f"- {line}" for line in earlier),
    }


def kind_of_advice(seen: Seen) -> str:
    """Return the name of the repair's step that says what to do after a shutdown."""
    if seen.again:
        return "again"
    return seen.shutdown.cause if seen.shutdown.cause in _OWN_ADVICE else "other"


def _when(hass: HomeAssistant, seen: Seen) -> str:
    time = date_text(hass, seen.time)
    return time if seen.witnessed else phrase(hass, "before", time=time)


def _hours(hass: HomeAssistant, hours: int | None) -> str:
    if hours is None:
        return phrase(hass, "not_known")
    return f"{number_text(hass, hours)} h"


def _temperatures(
    hass: HomeAssistant, record: ShutdownRecord, seen: Seen
) -> Iterator[str]:
    ages = record.notice.temperature_ages if record.notice else {}
    for key, degrees in seen.temperatures.items():
        reading = f"{sensor_name(hass, key)} {temperature_text(hass, degrees)}"
        if key in ages:
            age = duration_text(ages[key])
            reading = phrase(hass, "read_earlier", reading=reading, age=age)
        yield reading
    if (logged := seen.shutdown.temperature) is not None:
        yield phrase(hass, "logged_temperature", degrees=temperature_text(hass, logged))


def _earlier(
    hass: HomeAssistant, record: ShutdownRecord, latest: Seen
) -> Iterator[str]:
    """Describe the earlier shutdowns: those seen, then those only in the logs."""
    logged = [each for log in record.memory.logs.values() for each in log]
    earlier = [each for each in record.seen if each is not latest]
    for seen in (latest, *earlier):
        if same := next(filter(seen.shutdown.may_be, logged), None):
            logged.remove(same)
    for seen in earlier:
        cause, hours = seen.shutdown.cause, seen.shutdown.hours
        yield f"{cause_text(hass, cause)}, {_hours(hass, hours)}, {_when(hass, seen)}"
    for each in logged:
        yield f"{cause_text(hass, each.cause)}, {_hours(hass, each.hours)}"
