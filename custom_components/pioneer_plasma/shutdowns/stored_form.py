"""Turns a display's record into what is stored, and back, keeping all that is readable.

Earlier releases empty a `memory` or a `seen` list that has a key unknown to them, and
an owner may go back to one. So nothing new may be written inside those two.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

import voluptuous as vol
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.json import json_bytes
from homeassistant.util import dt as dt_util
from homeassistant.util.json import json_loads

from ..pdp import FAULT_CAUSES, Awaited, FaultRecord, Shutdown, ShutdownMemory
from ..storage import valid_fields
from .record import Notice, Seen, ShutdownRecord, Stage

_REQUIRED = object()
_BOOL, _NUMBER, _TEXT = vol.Schema(bool), vol.Maybe(int), vol.Maybe(str)
_TIME = vol.All(cv.datetime, dt_util.as_utc)
_FIGURES = vol.Schema({vol.Optional(str): vol.Any(int, float)})


def _made[T](kind: Callable[..., T], **fields: tuple[Any, object]) -> Callable[..., T]:
    """Return a validator that makes a `kind` of the stored fields that it knows.

    Each field has a validator, and the value to take if it is missing or damaged.
    """
    validators = {name: validate for name, (validate, _) in fields.items()}
    defaults = {name: default for name, (_, default) in fields.items()}

    def make(stored: object) -> T:
        found = defaults | valid_fields(stored, validators)
        if _REQUIRED in found.values():
            raise vol.Invalid("a field is missing")
        return kind(**found)

    return make


def _with_known_cause[T](kind: Callable[..., T]) -> Callable[..., T]:
    """Wrap a class, so that a cause from a later release is kept as the detail."""

    def make(cause: str, detail: str | None, **more: Any) -> T:
        if cause in FAULT_CAUSES and cause != "none":
            return kind(cause=cause, detail=detail, **more)
        return kind(cause="unidentified", detail=cause, **more)

    return make


def _each_valid[T](validate: Callable[[Any], T], stored: object) -> list[T]:
    found = []
    for each in stored if isinstance(stored, list) else ():
        with suppress(vol.Invalid):
            found.append(validate(each))
    return found


_FAULT = {
    "cause": (vol.Schema(str), _REQUIRED),
    "detail": (_TEXT, None),
    "hours": (_NUMBER, None),
    "temperature": (_NUMBER, None),
}
_SHUTDOWN = _made(_with_known_cause(Shutdown), **_FAULT)
_RECORD = _made(
    _with_known_cause(FaultRecord),
    **_FAULT,
    code=(vol.Schema(str), _REQUIRED),
    minutes=(_NUMBER, None),
)
_LOGS = vol.Schema({vol.Optional(str): [_RECORD]})
_SEEN = _made(
    Seen,
    shutdown=(_SHUTDOWN, _REQUIRED),
    time=(_TIME, _REQUIRED),
    witnessed=(_BOOL, False),
    temperatures=(_FIGURES, {}),
    announced=(_BOOL, True),
    again=(_BOOL, False),
)
_NOTICE = _made(
    Notice,
    time=(_TIME, _REQUIRED),
    newest_seen=(vol.Maybe(_TIME), _REQUIRED),
    stage=(vol.Coerce(Stage), Stage.HELD),
    temperature_ages=(_FIGURES, {}),
)
_MEMORY = {
    "begun": _BOOL,
    "last": vol.Maybe(_SHUTDOWN),
    "faulted": _BOOL,
    "power_on_count": _NUMBER,
    "logs": _LOGS,
    "unlogged": vol.Schema([_SHUTDOWN]),
}
_AWAITED = _made(
    Awaited,
    shutdown=(_SHUTDOWN, _REQUIRED),
    logs=(vol.All(vol.Coerce(list), [str], vol.Coerce(tuple)), _REQUIRED),
    logged=(_BOOL, False),
)
# The memory's later fields are stored beside it, under "judge".
_LATER_FIELDS = {
    "awaited": vol.Schema([_AWAITED]),
    "read_once": _BOOL,
    "unsure": _BOOL,
    "settled_runs": _NUMBER,
    "code": _TEXT,
    "code_while_on": _TEXT,
    "hours": _NUMBER,
    "former_hours": _NUMBER,
    "former_count": _NUMBER,
    "former_logs": _LOGS,
}


def _memory_from(parts: dict[str, Any]) -> ShutdownMemory:
    found = valid_fields(parts.get("memory"), _MEMORY)
    if found.keys() != _MEMORY.keys():
        # With half a memory, old records would pass for new ones. The display has them.
        return ShutdownMemory(last=found.get("last"))
    later = valid_fields(parts.get("judge"), _LATER_FIELDS)
    return replace(ShutdownMemory(**found), **later)


def _notice_for(record: ShutdownRecord, stored: object) -> Notice | None:
    """Return the stored notice, or a new one if it is not about the latest shutdown.

    An earlier release stores shutdowns without their notices, and so may a power cut.
    """
    with suppress(vol.Invalid):
        if (notice := _NOTICE(stored)).newest_seen == record.newest_time:
            return notice
    if time := record.newest_time:
        is_down = record.memory.faulted or record.recovering
        return Notice(time, time, Stage.HELD if is_down else Stage.STARTED)
    return Notice(dt_util.utcnow(), None) if record.memory.faulted else None


def record_from(stored: object, stored_notice: object) -> ShutdownRecord:
    """Return the record in what was stored, less whatever cannot be read."""
    parts = stored if isinstance(stored, dict) else {}
    record = ShutdownRecord(
        _memory_from(parts),
        _each_valid(_SEEN, parts.get("seen")),
        recovering=parts.get("recovering") is True,
    )
    record.notice = _notice_for(record, stored_notice)
    return record


def to_store(record: ShutdownRecord) -> dict[str, Any]:
    """Return a record as it is stored. Its notice goes into another file."""
    stored = asdict(record)
    del stored["notice"]
    stored["judge"] = {name: stored["memory"].pop(name) for name in _LATER_FIELDS}
    return stored


def is_whole(record: ShutdownRecord, stored: object) -> bool:
    """Return whether storing a record again would keep all that it was read from."""
    return _contains(json_loads(json_bytes(to_store(record))), stored)


def _contains(new: object, old: object) -> bool:
    if isinstance(new, dict) and isinstance(old, dict):
        return all(key in new and _contains(new[key], old[key]) for key in old)
    if isinstance(new, list) and isinstance(old, list):
        return len(new) == len(old) and all(map(_contains, new, old, strict=True))
    return new == old
