"""The replies and command handlers shared by the sets that have no ID."""

from __future__ import annotations

from collections.abc import Callable

from ..state import State
from . import common_replies as common
from .common_commands import sets, steps
from .family import Handler, Moment, Reply

BARE_NAMES = ("INP", "VOL", "AMT", "SZM", "AVS", "VMT")
_KEYS = (*range(19), 25, 38, 39, 40, 41, 42, *range(49, 57))


def _pops_up(name: str, text: Callable[[State], str]) -> Reply:
    def reply(moment: Moment) -> str:
        if moment.own_message != name:
            moment.state.popups += moment.state.messages_shown
        return text(moment.state)

    return reply


READS: dict[str, Reply] = {
    "INP": _pops_up("INP", lambda state: f"S{state.input:02d}"),
    "VOL": _pops_up("VOL", lambda state: f"{state.volume:03d}"),
    "AMT": _pops_up("AMT", lambda state: f"S{state.muted:02d}"),
    "SZM": _pops_up("SZM", lambda state: f"S{state.size:02d}"),
    "VMT": lambda moment: f"S{moment.state.picture_mute:02d}",
}
TUNER_READS: dict[str, Reply] = {
    **READS,
    "AVS": _pops_up("AVS", lambda state: f"S{state.picture_mode:02d}"),
}
KURO_READS: dict[str, Reply] = {
    **TUNER_READS,
    "QMT": lambda moment: f"***{moment.state.fan}***{moment.state.room_light}",
}


def short_surroundings(moment: Moment) -> str:
    """Return the data of QMT, as generations 6 and 7 give it."""
    return f"128{moment.model.fan_codes[moment.state.fan]}"


def _tuner(code: int) -> Handler:
    return lambda moment, _: sets("input", (code,))(moment, code)


def _digital_tuner(*, satellite: bool) -> Handler:
    def handle(moment: Moment, _: int) -> bool:
        if moment.model.region == "E":
            return _tuner(moment.state.tuner_codes[satellite])(moment, 0)
        # Elsewhere there is one digital tuner, and the satellite's command chooses it.
        return satellite and _tuner(83)(moment, 0)

    return handle


def _numbered_input(moment: Moment, number: int) -> bool:
    last = 8 if moment.model.region == "A" else 7
    return sets("input", range(1, last + 1))(moment, number)


def _channel(direction: int) -> Handler:
    def handle(moment: Moment, _: int) -> bool:
        moment.state.channel += direction
        return True

    return handle


def _tuned(region: str, code: int) -> Handler:
    def handle(moment: Moment, channel: int) -> bool:
        if possible := moment.model.region == region:
            moment.state.input, moment.state.channel = code, channel
        return possible

    return handle


def _key(moment: Moment, code: int) -> bool:
    if code in _KEYS:
        moment.state.keys.append(code)
    return code in _KEYS


HANDLERS: dict[str, Handler] = {
    r"INPS(\d\d)": sets("input", range(1, 7)),
    r"VOL(\d\d\d)": sets("volume", range(61)),
    "VOLUP1": steps(1, 60),
    "VOLDW1": steps(-1, 60),
    r"AMTS(\d\d)": sets("muted", (0, 1)),
    r"SZMS(\d\d)": sets("size", (0, 1, 2, 3, 5)),
    r"VMTS(\d\d)": sets("picture_mute", (0, 1)),
    r"OSDS(\d\d)": sets("messages_shown", (0, 1)),
}
TUNER_HANDLERS: dict[str, Handler] = {
    **HANDLERS,
    r"INPS(\d\d)": _numbered_input,
    "INA": _tuner(81),
    "INC": _digital_tuner(satellite=False),
    "IND": _digital_tuner(satellite=True),
    r"INC(\d{3})": _tuned("E", 83),
    r"INA(\d{3})": _tuned("A", 81),
    r"INA(\d{9})": _tuned("A", 83),
    "INH": _tuner(88),
    r"AVSS(\d\d)": sets("picture_mode", (1, 2, 3, 4, 6, 7, 8, 9)),
    "CHNFWD": _channel(1),
    "CHNREV": _channel(-1),
}
KURO_HANDLERS: dict[str, Handler] = {**TUNER_HANDLERS, r"RMCS(\d\d)": _key}


def kuro_versions(moment: Moment, generation: str, form: str, length: int) -> str:
    """Return the data of a Kuro's QS1."""
    panel = moment.model.panel_code
    module = (
        f"{panel}{generation}**{form}01A001A_M  01A001Y    G{generation}_50{panel}_2"
    )
    build = "S" if moment.model.has_box else "B"
    main_board = f"*{moment.model.region}T{build}{'*' * 12}-0412M  "
    return f"{module:*<43},{main_board}".ljust(length, "*")


def _kuro_operation(moment: Moment) -> str:
    state = moment.state
    inverted = moment.wrong_guesses.protection_flags_inverted
    idle, active = ("1", "0") if inverted else ("0", "1")
    others = "".join(active if it == "2" else idle for it in state.protections[1:])
    return (
        f"{'P' if state.on else '1'}00{state.power_down}***063{state.shutdown}"
        f"{common.phase(moment)}***{common.hour_meter(moment)}{state.mask:d}"
        f"{state.still_picture:d}{others}****"
    )


def kuro_replies(*, degrees: str, second_temperature: str) -> dict[str, Reply]:
    """Return a Kuro's service replies. `degrees` is the format of a temperature."""
    panel_7 = common.panel_7_replies(
        second_temperature="", main_board_record="{code}{hours:05d}{minutes:02d}000"
    )
    return {
        "QS2": _kuro_operation,
        "QS3": lambda moment: (
            f"{common.short_counters(moment)}"
            f"{common.panel_temperature(moment):{degrees}}{second_temperature}"
            f"{moment.state.panel_max:{degrees}}****"
        ),
        **{query: panel_7[query] for query in ("QPM", "QPD", "QSD", "QNG")},
    }
