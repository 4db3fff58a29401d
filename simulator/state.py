"""Everything that a simulated display remembers."""

from __future__ import annotations

from dataclasses import dataclass, field

# Two characters of code, hours, minutes.
Record = tuple[str, int, int]


@dataclass
class State:
    """A display's state, in the protocol's own codes. Tests may set any field."""

    on: bool = True
    standby_reason: str = "N"
    signal: str = "N"
    sub_signal: str = "N"
    input: int = 1
    sub_input: int = 2
    size: int = 2
    two_screen: int = 0
    lock: int = 0
    inside: int = 45
    outside: int = 23
    slot: int = 38
    panel: float = 41.5
    panel_max: float = 63.2
    hours: int = 4321
    minutes: int = 15
    power_ons: int = 3105
    # In millions, for each of the panel's five blocks.
    pulses: tuple[int, ...] = (401200, 415873, 422950, 410004, 398761)
    volume: int = 21
    muted: bool = False
    picture_mute: bool = False
    picture_mode: int = 1
    channel: int = 1
    # What INP gives for a European set's terrestrial and satellite tuner.
    tuner_codes: tuple[int, int] = (83, 84)
    # The keys that were pressed, and how many reads have put a message on the screen.
    keys: list[int] = field(default_factory=list)
    messages_shown: bool = True
    popups: int = 0
    fan: int = 1
    room_light: int = 3
    sub_volumes: list[int] = field(default_factory=lambda: [20, 18, 20, 5, 0])
    contrasts: list[int] = field(default_factory=lambda: [128] * 5)
    brightnesses: list[int] = field(default_factory=lambda: [120] * 5)
    # Seconds ahead of the host's clock.
    clock_offset: float = 0.0
    power_down: str = "00"
    shutdown: str = "00"
    warning: bool = False
    still_picture: bool = False
    mask: bool = False
    protections: str = "1111"
    frequency: int = 6002
    picture_level: int = 512
    # Newest first.
    power_down_log: list[Record] = field(default_factory=list)
    shutdown_log: list[Record] = field(default_factory=list)
    main_board_log: list[Record] = field(default_factory=list)
    # Of the panel's own main board, in a set that has a receiver box.
    panel_board_log: list[Record] = field(default_factory=list)
