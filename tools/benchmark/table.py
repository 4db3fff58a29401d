"""How results are printed."""


def row(measure: str, result: str) -> None:
    """Print one result at once, since the next may take minutes."""
    print(f"{measure:58}{result}", flush=True)
