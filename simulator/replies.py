"""The data of each reply, written out field by field."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .display import SimulatedDisplay

_EMPTY_SLOT = ("00", 0, 0)


def _status(display: SimulatedDisplay) -> str:
    state, model = display.state, display.model
    order = [state.inside, state.outside, state.slot]
    if model.generation == "5":
        order = [state.inside, state.slot, state.outside]
    if not display.temperatures_valid:
        order = [0, 0, 0]
    return "".join(
        (
            f"{model.generation}{model.size_code}M",
            f"P{state.signal}" if state.on else f"S{state.standby_reason}",
            state.sub_signal if state.on and state.two_screen else "*",
            f"IN{state.input}IN{state.sub_input}",
            f"{state.size:X}{state.two_screen:X}{state.lock}",
            *(f"{degrees:03d}" for degrees in order),
            f"{display.serial:<15}*****{state.hours:05d}",
        )
    )


def _audio(display: SimulatedDisplay) -> str:
    state = display.state
    subs = "".join(f"{level:03d}" for level in state.sub_volumes)
    return f"{state.volume:03d}{state.muted:d}{subs}"


def _clock(display: SimulatedDisplay) -> str:
    moment = display.clock
    return f"{moment:%H%M%S}********{int(f'{moment:%w}') + 1}"


def _picture(display: SimulatedDisplay) -> str:
    state = display.state
    values = "*" * 39
    if state.signal == "N":
        index = state.input - 1
        values = (
            f"{state.contrasts[index]:03d}{state.brightnesses[index]:03d}" + "128" * 11
        )
    return f"{values}IN{state.input}{state.size:X}"


def _versions(display: SimulatedDisplay) -> str:
    model = display.model
    generation = "5" if model.generation == "5" else "7"
    module = f"{model.panel_code}{generation}**D01A001A_M  01A001Y    001Y001Y"
    module += "002Y002YL" if model.generation == "5" else "P*******"
    if model.generation == "5000EX":
        return f"{module},A1B2101A-0203M  01A -0105S  02A {'*' * 24}"
    return f"{module},****105M    {'*' * 40}"


def _raw_temperature(degrees: float) -> str:
    return f"{round((degrees + 50.44) / 1.255):03d}"


def _operation(display: SimulatedDisplay) -> str:
    state = display.state
    tripped = state.power_down != "00" or state.shutdown != "00"
    phase = 2 if state.warning else int(tripped and not state.on)
    ending = f"{state.hours:06d}{state.minutes:02d}{state.mask:d}"
    if display.model.generation == "5":
        shutdown = "60" if state.shutdown == "00" else state.shutdown
        panel = state.panel if display.temperatures_valid else 0.0
        degrees = _raw_temperature(panel) + _raw_temperature(state.inside)
        return f"100{state.power_down}{degrees}{shutdown}{phase + 1}{ending}0"
    still = f"{state.still_picture:d}"
    return f"100{state.power_down}{still}**128{state.shutdown}{phase}{ending}"


def _counters(display: SimulatedDisplay) -> str:
    state = display.state
    meter = f"{state.hours:06d}{state.minutes:02d}"
    short = f"{display.serial:<15}{meter}{meter}{state.power_ons:08d}"
    if display.model.generation == "5":
        return short
    panel = state.panel if display.temperatures_valid else 0.0
    second = "+00.0" if display.model.generation == "5000EX" else "+28.7"
    return f"{short}{panel:+05.1f}{second}{state.panel_max:+05.1f}****"


def _drive(display: SimulatedDisplay) -> str:
    state = display.state
    live = f"{state.frequency:04d}Y***{state.picture_level:04d}0457{state.protections}0"
    return f"60VST1{'0256' * 4}{'0512' * 4}128{live if state.on else '*' * 21}****"


def _slots(log: list[tuple[str, int, int]]) -> list[tuple[str, int, int]]:
    return (log + [_EMPTY_SLOT] * 8)[:8]


def _panel_log(log: list[tuple[str, int, int]]) -> str:
    return "".join(
        f"{code}{hours:06d}{minutes:02d}" for code, hours, minutes in _slots(log)
    )


def _main_board_log(display: SimulatedDisplay) -> str:
    with_minutes = display.model.generation == "5000EX"
    return "".join(
        f"{code}{hours:05d}{f'{minutes:02d}' if with_minutes else '**'}052"
        for code, hours, minutes in _slots(display.state.main_board_log)
    )


BUILDERS: dict[str, Callable[[SimulatedDisplay], str]] = {
    "QST": _status,
    "QSU": _audio,
    "QCI": _clock,
    "QAP": lambda display: f"{display.model.name:*<18}",
    "QPI": _picture,
    "QS1": _versions,
    "QS2": _operation,
    "QIP": _counters,
    "QSI": _drive,
    "QPD": lambda display: _panel_log(display.state.power_down_log),
    "QSD": lambda display: _panel_log(display.state.shutdown_log),
    "QNG": _main_board_log,
    # Its layout is not known. Only the fact that it is answered matters.
    "GST": lambda display: "*" * 20,
}
