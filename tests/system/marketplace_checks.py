"""The Marketplace's validators, on the repository in the argument. Needs 2026.11."""

import json
import sys
from pathlib import Path

from homeassistant.components.marketplace.repositories import base, integration
from homeassistant.components.marketplace.utils import validate

root = Path(sys.argv[1])
# It installs the first folder that it finds.
(folder,) = (each.parent for each in root.glob("custom_components/*/manifest.json"))
for key, value in json.loads((root / "hacs.json").read_text()).items():
    validate.REPOSITORY_MANIFEST_VALUES[key](value)
manifest = json.loads((folder / "manifest.json").read_text())
for key, validator in validate.INTEGRATION_MANIFEST_VALUES.items():
    validator(manifest[key])
assert base.valid_integration_categories(manifest["categories"])
integration._check_loadable_manifest(folder, integration._validated_domain(folder.name))
