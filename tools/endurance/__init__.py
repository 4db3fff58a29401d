"""Looks for wrong results under random faults: the soak and the fuzzer."""
