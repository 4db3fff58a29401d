"""What the Marketplace checks as it installs, with its own code."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from tools.live import home_assistant

MANIFEST = "custom_components/pioneer_plasma/manifest.json"


def errors_in(root):
    script = Path(__file__).with_name("marketplace_checks.py")
    command = [home_assistant.environment() / "bin/python", script, root]
    result = subprocess.run(command, capture_output=True, text=True)
    return result.stderr if result.returncode else None


def test_our_files_pass():
    assert errors_in(Path.cwd()) is None


@pytest.mark.parametrize(
    ("name", "key", "words"),
    [
        ("hacs.json", "homeassistant", "not a version"),
        (MANIFEST, "version", "MarketplaceError"),
    ],
)
def test_the_checks_can_fail(tmp_path, name, key, words):
    (tmp_path / MANIFEST).parent.mkdir(parents=True)
    for each in ("hacs.json", MANIFEST):
        shutil.copy(each, tmp_path / each)
    broken = json.loads(Path(name).read_text()) | {key: "not one"}
    (tmp_path / name).write_text(json.dumps(broken))
    assert words in errors_in(tmp_path).splitlines()[-1]
