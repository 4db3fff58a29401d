"""The installed tool, against `python -m simulator`."""

import json
import signal
import subprocess
import sys
from pathlib import Path
from subprocess import PIPE

import pytest

ROOT = Path.cwd()
UV = ROOT / ".venv/bootstrap/bin/uv"


def run(*command, cwd=ROOT):
    return subprocess.run(
        command, cwd=cwd, check=True, text=True, stdout=subprocess.PIPE
    ).stdout


def oldest_python():
    """The system's own where that is new enough, as on a user's laptop."""
    check = [
        "/usr/bin/python3",
        "-c",
        "import sys; sys.exit(sys.version_info < (3, 11))",
    ]
    usable = Path(check[0]).exists() and subprocess.run(check).returncode == 0
    return check[0] if usable else sys.executable


@pytest.fixture
def simulator():
    command = [oldest_python(), "-m", "simulator", "425CMX", "--tcp", "0"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as process:
        url = process.stdout.readline().split()[-1]
        print("trip scan", file=process.stdin, flush=True)
        assert "ok\n" in process.stdout
        yield url
        process.send_signal(signal.SIGINT)
    assert process.returncode == 0


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_tool(tmp_path, simulator, source):
    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run(
            UV,
            "build",
            "-q",
            "--wheel",
            "--python",
            sys.executable,
            "--out-dir",
            tmp_path,
        )
        (package,) = tmp_path.glob("*.whl")
    elif not (ROOT / ".git").exists():
        pytest.skip("this is no git checkout")
    venv = tmp_path / "venv"
    run(UV, "venv", "-q", "--no-project", "--python", oldest_python(), venv)
    run(UV, "pip", "install", "-q", "--python", venv, package)
    installed = {
        each["name"]
        for each in json.loads(
            run(UV, "pip", "list", "-q", "--python", venv, "--format", "json")
        )
    }
    assert installed - {"typing-extensions"} == {"pioneer-plasma", "serialx"}
    status = json.loads(
        run(venv / "bin/pioneer-plasma", "status", simulator, "--json", cwd=tmp_path)
    )
    assert (status["model"], status["fault_cause"]) == ("PDP-425CMX", "scan")
    assert run(venv / "bin/pioneer-plasma", "--version").startswith("pioneer-plasma 1.")
    # Whoever was to read its output has gone.
    for arguments in (["commands"], ["--help"], ["watch", simulator]):
        command = [venv / "bin/pioneer-plasma", *arguments]
        with subprocess.Popen(command, stdout=PIPE, stderr=PIPE) as tool:
            tool.stdout.close()
            assert (tool.stderr.read(), tool.wait()) == (b"", 0)
