import asyncio


def sent(wire, start=""):
    """The requests that reached the wire, each with its ID."""
    return [request for _, request in wire.requests if request[2:].startswith(start)]


def commands(wire):
    return [request for request in sent(wire) if request[2] not in "QG"]


def now():
    return asyncio.get_running_loop().time()


def delayed(seconds):
    return lambda request, reply, random: [(seconds, reply)]


def writes(wire):
    """The commands to a television, less its reads and the hiding of its messages."""
    reads = ("INP", "VOL", "AMT", "SZM", "AVS", "VMT", "OSDS00", "OSDS01")
    return [each[2:] for each in commands(wire) if each[2:] not in reads]
