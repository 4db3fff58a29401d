"""Switches that make a display contradict the library's guesses.

docs/protocol.md lists them under "Where the library had to choose".
"""

from __future__ import annotations

from dataclasses import dataclass


@dataclass
class WrongGuesses:
    """Ways to contradict the library. Each field makes one of its guesses wrong."""

    # Minutes by which the main board's hour meter is ahead of the panel's.
    main_meter_ahead: int = 0
    # The main board's log has plain hours in its seven digits, and no minutes.
    main_meter_in_hours: bool = False
    # The panel's fault code stays after the display has run again.
    keeps_fault_code: bool = False
    # The main board logs the panel's shutdowns too.
    main_board_logs_all: bool = False
    # A tripped circuit also makes the panel's processor log a dip in the supply.
    two_causes: bool = False
    # The logs are written only at the next start.
    logs_late: bool = False
    # The logs are refused in standby.
    no_logs_in_standby: bool = False
    # The power-on count leaves out a start that ends in a trip.
    counts_only_good_starts: bool = False
    # Generation 5 gives the panel's temperature first.
    panel_temperature_first: bool = False
    # Until they have settled, the thermometers read this, and not 0 °C.
    unsettled_degrees: int = 0
    # A 5000EX goes on giving its last picture's values in standby.
    picture_values_in_standby: bool = False
    # The meters in QIP and QS3 have plain hours in their eight digits.
    counters_in_hours: bool = False
    # A request that it does not know gets no reply, in place of ERR.
    silent_to_unknown: bool = False
    # A television's message about a setting is gone as soon as that is echoed.
    brief_own_message: bool = False
    # Any change of volume ends a mute.
    volume_ends_mute: bool = False
    # Turning the volume down to 0 starts a mute.
    volume_starts_mute: bool = False
    # A CMX's 6 s of silence follow a query to all displays too.
    deaf_after_query_to_all: bool = False
    # Seconds for which a CMX is deaf after a request to another ID.
    deaf_after_other_id: float = 0.0
    # GST's size character is 5 on a 43" panel, and 4 on a 50" one.
    sizes_swapped: bool = False
    # A Kuro's last three flags in QS2 are 1 while no protection is at work.
    protection_flags_inverted: bool = False
