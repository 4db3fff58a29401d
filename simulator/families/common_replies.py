"""The data of the replies that several families give, written out field by field."""

from __future__ import annotations

from .family import Moment, Reply

_EMPTY_SLOT = ("00", 0, 0)


def status(moment: Moment, generation: str, temperatures: list[int]) -> str:
    """Return the data of QST, with the temperatures in the generation's order."""
    state = moment.state
    return "".join(
        (
            f"{generation}{moment.model.size_code}M",
            f"P{state.signal}" if state.on else f"S{state.standby_reason}",
            state.sub_signal if state.on and state.two_screen else "*",
            f"IN{state.input}IN{state.sub_input}",
            f"{state.size:X}{state.two_screen:X}{state.lock}",
            *(f"{measured(moment, each):03.0f}" for each in temperatures),
            f"{moment.serial:<15}*****{state.hours:05d}",
        )
    )


def _audio(moment: Moment) -> str:
    state = moment.state
    subs = "".join(f"{level:03d}" for level in state.sub_volumes)
    return f"{state.volume:03d}{state.muted:d}{subs}"


def _clock(moment: Moment) -> str:
    return f"{moment.clock:%H%M%S}********{int(f'{moment.clock:%w}') + 1}"


def _picture(moment: Moment) -> str:
    state = moment.state
    values = "*" * 39
    if state.signal == "N":
        index = state.input - 1
        values = (
            f"{state.contrasts[index]:03d}{state.brightnesses[index]:03d}" + "128" * 11
        )
    return f"{values}IN{state.input}{state.size:X}"


CMX_REPLIES: dict[str, Reply] = {
    "QSU": _audio,
    "QCI": _clock,
    "QAP": lambda moment: f"{moment.model.name:*<18}",
    "QPI": _picture,
}
CMX_MAIN_BOARD = f"****105M    {'*' * 40}"


def versions(
    moment: Moment, generation: str, ending: str, main_board: str, form: str = "**D"
) -> str:
    """Return the data of QS1. `ending` is the generation's end of the panel's part."""
    start = f"{moment.model.panel_code}{generation}{form}"
    return f"{start}01A001A_M  01A001Y    001Y001Y{ending},{main_board}"


def phase(moment: Moment) -> int:
    """Return the panel's phase: 0 is normal, 1 relay off, 2 a warning."""
    state = moment.state
    tripped = state.power_down != "00" or state.shutdown != "00"
    return 2 if state.warning else int(tripped and not state.on)


def hour_meter(moment: Moment) -> str:
    """Return the hour meter as HHHHHHMM."""
    return f"{moment.state.hours:06d}{moment.state.minutes:02d}"


def measured(moment: Moment, degrees: float) -> float:
    """Return a thermometer's reading, which is wrong for a while after power-on."""
    return (
        degrees if moment.temperatures_valid else moment.wrong_guesses.unsettled_degrees
    )


def panel_temperature(moment: Moment) -> float:
    """Return the panel's reading in °C."""
    return measured(moment, moment.state.panel)


def short_counters(moment: Moment) -> str:
    """Return the data of QIP without its temperatures."""
    meter = hour_meter(moment)
    if moment.wrong_guesses.counters_in_hours:
        meter = f"{moment.state.hours:08d}"
    return f"{moment.serial:<15}{meter}{meter}{moment.state.power_ons:08d}"


def _operation(moment: Moment) -> str:
    state = moment.state
    return (
        f"100{state.power_down}{state.still_picture:d}**128{state.shutdown}"
        f"{phase(moment)}{hour_meter(moment)}{state.mask:d}"
    )


def _drive(moment: Moment) -> str:
    state = moment.state
    live = f"{state.frequency:04d}Y***{state.picture_level:04d}0457{state.protections}0"
    shown = state.on or moment.wrong_guesses.picture_values_in_standby
    return f"60VST1{'0256' * 4}{'0512' * 4}128{live if shown else '*' * 21}****"


def log(entries: list[tuple[str, int, int]], record: str) -> str:
    """Return a fault log of eight slots, each in the format `record`."""
    return "".join(
        record.format(code=code, hours=hours, minutes=minutes)
        for code, hours, minutes in (entries + [_EMPTY_SLOT] * 8)[:8]
    )


def panel_7_replies(
    *, second_temperature: str, main_board_record: str
) -> dict[str, Reply]:
    """Return the service replies of a generation 7 panel, except QS1."""
    record = "{code}{hours:06d}{minutes:02d}"
    return {
        "QS2": _operation,
        "QIP": lambda moment: (
            f"{short_counters(moment)}{panel_temperature(moment):+05.1f}"
            f"{second_temperature}{moment.state.panel_max:+05.1f}****"
        ),
        "QSI": _drive,
        "QPM": lambda moment: "".join(f"{each:08d}" for each in moment.state.pulses),
        "QPD": lambda moment: log(moment.state.power_down_log, record),
        "QSD": lambda moment: log(moment.state.shutdown_log, record),
        "QNG": lambda moment: log(moment.state.main_board_log, main_board_record),
    }
