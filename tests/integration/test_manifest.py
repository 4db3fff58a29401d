"""The rules for imports that core's reviewers and hassfest apply."""

import json
import re

from .test_translations import FOLDER

SOURCE = "".join(path.read_text() for path in FOLDER.rglob("*.py"))


def test_every_imported_component_is_listed():
    manifest = json.loads((FOLDER / "manifest.json").read_text())
    listed = {*manifest["dependencies"], *manifest["after_dependencies"]}
    platforms = {path.stem for path in FOLDER.glob("*.py")}
    imported = re.findall(r"homeassistant\.components(?:\.| import )(\w+)", SOURCE)
    assert set(imported) - platforms == listed


def test_components_are_imported_from_their_roots():
    assert re.findall(r"homeassistant\.components\.\w+\.\w+", SOURCE) == []
