"""Lets pip build the package from a checkout. It needs Go and a C compiler, and nothing from a package index."""

import shutil
import subprocess
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]


class UnsupportedOperation(Exception):
    """What a backend raises when it makes no source distribution."""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    """Compile the extension for this machine, and return the name of the wheel that holds it."""
    if shutil.which("go") is None:
        raise SystemExit("Building ssmp takes Go, which is not on the PATH. A release's wheel needs none.")
    with tempfile.TemporaryDirectory() as built:
        subprocess.run(["go", "run", "./tools/extension", built], cwd=CHECKOUT, check=True)
        [wheel] = Path(built).glob("*.whl")
        shutil.copy(wheel, wheel_directory)
        return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Refuse, since the package's source is the whole checkout."""
    raise UnsupportedOperation("ssmp has no source distribution: install it from a checkout or a wheel")
