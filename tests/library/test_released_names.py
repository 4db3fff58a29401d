"""What was written against a release must keep working. Only add to this."""

import ast
import inspect
from operator import attrgetter
from pathlib import Path

import pytest

from custom_components.pioneer_plasma import pdp
from custom_components.pioneer_plasma.pdp import cli

RELEASED = Path("tests/released/library.txt").read_text().splitlines()[1:]


def released_parameters(line):
    """Those of a line such as `probe(link, display_id=...)`."""
    arguments = ast.parse(f"def f{line[line.index('(') :]}: pass").body[0].args
    positional = [each.arg for each in arguments.args]
    required = positional[: len(positional) - len(arguments.defaults)]
    return positional, required, [each.arg for each in arguments.kwonlyargs]


@pytest.mark.parametrize("line", RELEASED)
def test_public_name(line):
    name, called, _ = line.partition("(")
    assert name.partition(".")[0] in pdp.__all__
    found = attrgetter(name)(pdp)
    if not called:
        return
    positional, required, keywords = released_parameters(line)
    signature = inspect.signature(found)
    instance = ["self"] * ("self" in signature.parameters)
    # Each argument is its own name, which shows where it lands.
    for given in (required, positional):
        bound = signature.bind(*instance, *given).arguments
        assert all(bound[each] == each for each in given)
    signature.bind(*instance, **dict.fromkeys(positional + keywords))


def test_values_that_programs_compare_with():
    assert (pdp.ANY_ID, pdp.FIRST_ID, pdp.MAX_VOLUME) == ("**", "01", 42)
    assert set(pdp.FAMILIES) >= {"cmx_generation_5", "cmx_generation_7", "pdp_5000ex"}
    assert set(pdp.PowerState) >= {"on", "standby", "power_management", "fault"}
    assert set(pdp.ChecksumRule) >= {"negated", "plain"}


@pytest.mark.parametrize(
    "line",
    [
        "status PORT --baud 4800 --id 02 --json",
        "scan PORT --baud 4800",
        "send PORT IN2 --baud 4800 --id 02",
        "faults PORT --baud 4800 --id 02",
        "report PORT --baud 4800 --id 02 --output report.json --try-writes",
        "assign-id PORT 02 --baud 4800",
        "on PORT --baud 4800 --id 02 --television",
        "off PORT --baud 4800 --id 02",
        "set PORT input 2 --baud 4800 --id 02",
        "watch PORT --baud 4800 --id 02 --follow-remote",
        "commands PORT --baud 4800 --id 02",
        "key PORT menu down ok --baud 4800 --id 02",
        "channel PORT 7.1 --baud 4800 --id 02",
    ],
)
def test_flags(line, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    # Arguments that do not parse exit with 2, before the port is tried.
    assert cli.main(line.replace("PORT", "/dev/no-such-port").split()) == 1
    assert "No such file" in capsys.readouterr().err


@pytest.mark.parametrize("model", ["5020FD"])
async def test_what_was_set_after_the_constructor_still_is(display, port):
    news = []
    async with pdp.Link(port.url) as link:
        ours = pdp.Display(link, *await pdp.probe(link))
        ours.messages_hidden, ours.proven_fields = True, ["fan"]
        ours.temperatures_settle_in = 60
        ours.watch_shutdowns(pdp.ShutdownMemory(), news.append)
        assert ours.memory == pdp.Memory(True, 60, frozenset({"fan"}))
        await ours.poll()
        display.trip("y_sus")
        await ours.poll()
    assert [each.cause for told in news for each in told.shutdowns] == ["y_sus"]


def test_records_added_to_a_memory():
    old, new = (pdp.FaultRecord("scan", None, "30", hours, 0) for hours in (1, 2))
    memory = pdp.ShutdownMemory(logs={"power_downs": [old]})
    logs = {"power_downs": [new, old], "shutdowns": [old]}
    assert memory.added_to(logs) == {"power_downs": [new]}
