"""A short soak finds nothing, and its seed repeats in another process."""

import os
import subprocess
import sys


def soak(hash_seed):
    return subprocess.run(
        [sys.executable, "-m", "tools.endurance.soak", "--exchanges", "8000"],
        env=os.environ | {"PYTHONHASHSEED": hash_seed},
        capture_output=True,
        text=True,
        check=True,
        timeout=120,
    ).stdout


def test_a_seed_repeats():
    first = soak("1")
    assert (first, "wrong states: 0" in first) == (soak("2"), True)
