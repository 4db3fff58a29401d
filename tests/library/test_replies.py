"""The protocol page's worked replies, and the tables behind them."""

from datetime import time

import pytest

from custom_components.pioneer_plasma.pdp import FAMILIES, ChecksumRule, Query
from custom_components.pioneer_plasma.pdp.protocol import FaultRecord, HourMeter

GENERATION_5 = FAMILIES["cmx_generation_5"]
GENERATION_7 = FAMILIES["cmx_generation_7"]
PDP_5000EX = FAMILIES["pdp_5000ex"]
KURO = FAMILIES["kuro_generation_8"]

WORKED = [
    (
        KURO,
        "QS2P0000***063000***0000043700000****CF",
        {"on": True, "fault": False, "hour_meter": HourMeter(4, 37)},
    ),
    (
        KURO,
        "QS210070***128001***0123453000000****E0",
        {"power_state": "fault", "fault_cause": "y_sus", "operating_hours": 12345},
    ),
    (
        KURO,
        "QS3GHMM004567UC   018250120182501200003105+41.5+28.7+63.2****9A",
        {"serial": "GHMM004567UC", "power_on_count": 3105, "temperature_panel": 41.5},
    ),
    (
        GENERATION_5,
        "QST54MPN*IN1IN2200045038023FKMM000123UC   *****0432189",
        {
            "on": True,
            "power_state": "on",
            "signal": "normal",
            "sub_signal": None,
            "input": "input_1",
            "sub_input": "input_2",
            "screen_size": "full",
            "pinp": "off",
            "lock_mode": "off",
            "temperature_inside": 45,
            "temperature_slot": 38,
            "temperature_outside": 23,
            "serial": "FKMM000123UC",
            "operating_hours": 4321,
        },
    ),
    (
        GENERATION_7,
        "QST75MPLNIN3IN1A43051026040GHMM004567UC   *****1825040",
        {
            "signal": "no_signal",
            "sub_signal": "normal",
            "input": "input_3",
            "screen_size": "2_35_1",
            "pinp": "pinp_upper_left",
            "lock_mode": "buttons_and_remote",
            "temperature_inside": 51,
            "temperature_outside": 26,
            "temperature_slot": 40,
            "operating_hours": 18250,
        },
    ),
    (
        GENERATION_7,
        "QST74MSS*IN2IN1500000000000---------------*****000073E",
        {
            "on": False,
            "power_state": "fault",
            "signal": None,
            "screen_size": "wide",
            "serial": "",
            "operating_hours": 7,
        },
    ),
    (
        GENERATION_7,
        "QSU021102001802000500061",
        {
            "volume": 21,
            "muted": True,
            "sub_volume_1": 20,
            "sub_volume_2": 18,
            "sub_volume_3": 20,
            "sub_volume_4": 5,
            "sub_volume_5": 0,
        },
    ),
    (GENERATION_7, "QCI214509********26C", {"time": time(21, 45, 9), "weekday": 2}),
    (GENERATION_7, "QAPPDP-42MXE20-S*****09", {"model": "PDP-42MXE20-S"}),
    (
        PDP_5000EX,
        "QS2100000**128000000002590CA",
        {
            "standby_entry_succeeded": True,
            "fault_cause": "none",
            "tripped": False,
            "state": "normal",
            "hour_meter": HourMeter(2, 59),
            "raw_temperature": 128,
            "temperature_panel": None,
            "still_picture": False,
            "mask": False,
        },
    ),
    (
        GENERATION_7,
        "QS2100700**128001012345300C0",
        {
            "fault_cause": "y_sus",
            "tripped": True,
            "state": "relay_off",
            "hour_meter": HourMeter(12345, 30),
        },
    ),
    (
        GENERATION_5,
        "QS21000007007560100432115007F",
        {
            "fault_cause": "none",
            "tripped": False,
            "state": "normal",
            "shutdown_warning": False,
            "temperature_panel": 43.7,
            "second_temperature": 37.4,
            "still_picture": None,
            "hour_meter": HourMeter(4321, 15),
        },
    ),
    (
        GENERATION_7,
        "QIPGHMM004567UC   018250120182501200003105+41.5+28.7+63.2****87",
        {
            "serial": "GHMM004567UC",
            "hour_meter": HourMeter(18250, 12),
            "total_hour_meter": HourMeter(18250, 12),
            "power_on_count": 3105,
            "temperature_panel": 41.5,
            "second_temperature": 28.7,
            "temperature_panel_max": 63.2,
        },
    ),
    (
        GENERATION_7,
        "QSI60VST1025602560256025605120512051205121286002Y***1023045711110****BF",
        {
            "sequence": "60V",
            "standard": "S",
            "table": "T1",
            "white_balance": (256,) * 4 + (512,) * 4,
            "brightness_limiter": 128,
            "vertical_frequency": 60.02,
            "horizontal_sync": True,
            "picture_level": 100,
            "sustain_pulses": 457,
            "protections": ("armed",) * 4,
            "protection_active": False,
            "brightness_trend": "upper_limit",
        },
    ),
]


def values(reading, names):
    return {name: getattr(reading, name) for name in names}


@pytest.mark.parametrize(("family", "reply", "expected"), WORKED)
def test_worked_reply(family, reply, expected):
    assert ChecksumRule.NEGATED.fits(reply)
    assert ChecksumRule.NEGATED.fits(reply[:-2] + reply[-2:].lower())
    assert values(family.decode(Query(reply[:3]), reply[3:-2]), expected) == expected


def test_worked_checksum():
    assert [rule.checksum("GAA100128") for rule in ChecksumRule] == ["0B", "F5"]


@pytest.mark.parametrize(
    ("family", "power_down", "shutdown", "cause", "detail"),
    [
        *(
            (GENERATION_7, f"{code}0", "00", cause, None)
            for code, cause in zip(
                "23456789ABF",
                (
                    "power_supply",
                    "scan",
                    "scan_5v",
                    "y_drive",
                    "y_dcdc",
                    "y_sus",
                    "address",
                    "x_drive",
                    "x_dcdc",
                    "x_sus",
                    "unidentified",
                ),
                strict=True,
            )
        ),
        (GENERATION_5, "C0", "60", "dcdc_converter", None),
        (GENERATION_5, "D0", "60", "sequence_ic", None),
        (GENERATION_5, "E0", "00", "v_address", None),
        (GENERATION_5, "00", "26", "iic_bus", "temperature_ic"),
        (GENERATION_7, "08", "00", "address", None),
        (GENERATION_7, "00", "16", "sequence_ic", "version_mismatch"),
        (GENERATION_7, "00", "30", "supply_dip", None),
        (GENERATION_7, "00", "41", "overheating", "temp1"),
        (GENERATION_7, "00", "60", None, None),
        (GENERATION_7, "C0", "00", None, None),
        (GENERATION_7, "**", "**", None, None),
        (PDP_5000EX, "00", "1A", "sequence_ic", "drive_stop_right"),
    ],
)
def test_causes(family, power_down, shutdown, cause, detail):
    data = f"100{power_down}0**128{shutdown}1000000000" + "0" * (family is GENERATION_5)
    reading = family.decode(Query.OPERATION, data)
    assert (reading.fault_cause, reading.shutdown_detail) == (cause, detail)


def test_versions():
    module = "F7**D01A001A_M  01B001Y    002Y003YP*******"
    cmx = GENERATION_7.decode(Query.VERSIONS, f"{module},****123M    {'*' * 40}")
    assert (cmx.panel, cmx.module_program, cmx.sequence_boot) == (
        '1920x1080 50"',
        "001A_M",
        "01B",
    )
    assert (cmx.sequences, cmx.firmware) == (("002Y", "003Y"), "123M")
    ex = PDP_5000EX.decode(
        Query.VERSIONS, f"{module},TYPEIF01MAIN0001BT01MULT0002BT02{'*' * 24}"
    )
    assert (ex.interface, ex.firmware, ex.multi_program, ex.multi_boot) == (
        "IF01",
        "MAIN0001",
        "MULT0002",
        "BT02",
    )


@pytest.mark.parametrize(
    ("family", "query", "slots", "records"),
    [
        (
            GENERATION_7,
            "QPD",
            ["7B01234530", "0000000000", "C0******00"],
            [
                FaultRecord("y_sus", "x_sus", "7B", 12345, 30),
                FaultRecord("unidentified", None, "C0", None, None),
            ],
        ),
        (
            GENERATION_7,
            "QSD",
            ["2300000259"],
            [FaultRecord("iic_bus", "dac", "23", 2, 59)],
        ),
        (
            GENERATION_7,
            "QNG",
            ["5K01234**045"],
            [FaultRecord("speaker_short", "K", "5K", 1234, None, 45)],
        ),
        (
            PDP_5000EX,
            "QNG",
            ["500123459045"],
            [FaultRecord("fan_stopped", None, "50", 1234, 59, 45)],
        ),
    ],
)
def test_fault_logs(family, query, slots, records):
    data = "".join(slots).ljust(8 * len(slots[0]), "0")
    assert list(family.decode(Query(query), data)) == records
