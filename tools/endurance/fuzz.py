"""`scripts/fuzz`: feed damaged replies to the frame reader and the decoders."""

import argparse
import time
from random import Random

from custom_components.pioneer_plasma.pdp import FAMILIES, Query
from custom_components.pioneer_plasma.pdp.errors import GarbledError
from custom_components.pioneer_plasma.pdp.protocol import (
    MAX_FRAME_LENGTH,
    FrameReader,
    data_of,
    redact_frame,
)
from simulator import SimulatedDisplay
from simulator.families import FAMILY_OF

_TELLING_BYTES = b"\x00\x02\x03 *+-._,09AFaf\xb2\xdf\xff"
_DERIVED = (
    "fault_cause",
    "shutdown_warning",
    "operating_hours",
    "protection_active",
    "live",
)


def exercise(chunks: list[bytes]) -> int:
    """Read and decode frames, ignoring checksums. Return how many decodes succeeded."""
    reader, decoded = FrameReader(), 0
    frames = [frame for chunk in chunks for frame in reader.feed(chunk)]
    assert frames == FrameReader().feed(b"".join(chunks)), "the chunking mattered"
    for frame in frames:
        assert len(frame) <= MAX_FRAME_LENGTH
        assert len(redact_frame(frame, ["GHMM004567UC"])) == len(frame)
        for family in FAMILIES.values():
            for query in family.layouts:
                try:
                    reading = family.decode(query, data_of(frame))
                except GarbledError:
                    continue
                hash(reading)
                for name in _DERIVED:
                    getattr(reading, name, None)
                decoded += 1
    return decoded


def seeds() -> list[bytes]:
    """Return every reply of every supported model, as frames to mutate."""
    displays = [SimulatedDisplay(model, answers_any_id=True) for model in FAMILY_OF]
    replies = {display.receive("01", query) for display in displays for query in Query}
    return [f"\x02{reply}\x03".encode() for reply in sorted(filter(None, replies))]


def _mutate(frame: bytes, random: Random) -> list[bytes]:
    data = bytearray(frame)
    for _ in range(random.choice((1, 1, 2, 4, 16, 64))):
        at = random.randrange(len(data) + 1)
        byte = random.choice((random.choice(_TELLING_BYTES), random.randrange(256)))
        # Mostly keep the length, or no decoder would be reached.
        width = random.randint(1, 8)
        removed = width if random.random() < 0.95 else random.randint(0, 8)
        data[at : at + removed] = bytes([byte]) * width
    cut = random.randrange(len(data) + 1)
    return [bytes(data[:cut]), bytes(data[cut:])]


def main() -> None:
    """Fuzz for a while. A failure prints the input, to be kept as a test."""
    parser = argparse.ArgumentParser("scripts/fuzz", description=__doc__)
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    random, frames = Random(arguments.seed), seeds()
    inputs = decoded = 0
    end = time.monotonic() + arguments.seconds
    while time.monotonic() < end:
        chunks = _mutate(random.choice(frames), random)
        try:
            decoded += exercise(chunks)
        except Exception as error:
            error.add_note(f"Input: {chunks!r}")
            raise
        inputs += 1
    print(f"{inputs:,} inputs, {decoded:,} decoded, no failure")


if __name__ == "__main__":
    main()
