"""`scripts/build-zip`: the integration, ready to unpack into a configuration folder."""

import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

ROOT = Path(__file__).resolve().parent.parent


def build(target: Path) -> Path:
    """Write the zip, and return its path."""
    target.parent.mkdir(parents=True, exist_ok=True)
    integration = Path("custom_components/pioneer_plasma")
    with ZipFile(target, "w", ZIP_DEFLATED) as archive:
        archive.write(ROOT / "LICENSE", integration / "LICENSE")
        for path in sorted((ROOT / integration).rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                archive.write(path, path.relative_to(ROOT))
    return target


if __name__ == "__main__":
    print(build(Path(sys.argv[1] if sys.argv[1:] else "dist/pioneer_plasma.zip")))
