"""The tool, run in this process against the simulator, on a clock that skips."""

import asyncio

import pytest

from custom_components.pioneer_plasma.pdp import cli
from simulator import chain
from tools import virtual_time
from tools.memory_port import MemoryPort


@pytest.fixture
def display(model):
    def monotonic():
        return asyncio.get_running_loop().time()

    (display,) = chain([model], monotonic=monotonic)
    return display


@pytest.fixture
def tool(wire, capsys, monkeypatch, tmp_path):
    monkeypatch.setattr(cli.asyncio, "run", virtual_time.run)
    monkeypatch.chdir(tmp_path)

    def run(action, *more, port="memory://bench"):
        with MemoryPort(wire):
            status = cli.main([action, port, *more])
        return status, *capsys.readouterr()

    return run
