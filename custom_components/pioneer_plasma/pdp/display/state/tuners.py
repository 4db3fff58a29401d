"""Tells a European set's terrestrial tuner from its satellite tuner."""

from dataclasses import replace

from ...families import Value
from ...protocol import Reading, Setting

TERRESTRIAL, SATELLITE = "tv_digital", "tv_satellite"


class DigitalTuners:
    """Tracks which input code means the satellite tuner.

    Some sets number the two tuners 82 and 83, others 83 and 84. The latest evidence
    decides.
    """

    def __init__(self) -> None:
        self._satellite = "S84"

    def note_chosen(self, value: Value) -> None:
        """Note which tuner the set has selected, so that code 83 means that one."""
        codes: dict[Value, str] = {TERRESTRIAL: "S84", SATELLITE: "S83"}
        self._satellite = codes.get(value, self._satellite)

    def name(self, reading: Reading) -> Reading:
        """Return a reading with the satellite tuner named, if that is its input."""
        if not isinstance(reading, Setting) or reading.input != TERRESTRIAL:
            return reading
        self._satellite = {"S82": "S83", "S84": "S84"}.get(
            reading.code, self._satellite
        )
        is_satellite = reading.code == self._satellite
        return replace(reading, input=SATELLITE) if is_satellite else reading
