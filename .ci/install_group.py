"""Installs groups of pyproject.toml into this Python's environment, as requirements.txt pins them.

The group `run` is the project's dependencies, and any other is one of its extras. uv does the work,
as it is many times faster than pip. It does not read pip's settings, so where those name a mirror
or a folder of wheels in place of PyPI, or where uv fails, pip does it.
"""

import os
import re
import subprocess
import sys
import sysconfig
import tomllib
from pathlib import Path

PIP = [sys.executable, "-m", "pip"]
UV = [sys.executable, "-m", "uv", "pip"]
PINNED = ["install", "--quiet", "--constraint", "requirements.txt"]
MUCH_USED = (
    "fontTools.subset",
    "matplotlib.backends.backend_pdf",
    "matplotlib.figure",
    "networkx",
    "pandas",
    "psutil",
    "pyarrow.compute",
    "pyarrow.json",
    "pyarrow.parquet",
    "snakemake.cli",
    "snakemake.report",
    "snakemake.workflow",
    "yaml",
)


def packages_of(groups: list[str]) -> list[str]:
    project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
    by_group = project["optional-dependencies"] | {"run": project["dependencies"]}
    return [package for group in groups for package in by_group[group]]


def pip_uses_pypi() -> bool:
    settings = subprocess.run([*PIP, "config", "list"], capture_output=True, text=True).stdout
    return not re.search(r"\.(index-url|no-index)=", settings)


def install_with_uv(packages: list[str]) -> bool:
    has_uv = Path(sysconfig.get_path("scripts"), "uv").exists()
    if not has_uv and (not pip_uses_pypi() or subprocess.call([*PIP, *PINNED, "uv"])):
        return False
    if subprocess.call([*UV, *PINNED, "--link-mode", "copy", *packages]):
        print("uv could not install them. Trying pip, which takes a minute or two.", flush=True)
        return False
    return True


def write_bytecode() -> None:
    """Where Python is told to write none, each job would compile all that it imports."""
    if os.environ.pop("PYTHONDONTWRITEBYTECODE", None):
        subprocess.call([sys.executable, "-P", "-c", f"import {', '.join(MUCH_USED)}"])


def main(groups: list[str]) -> int:
    print(f"Installing the packages needed to {' and '.join(groups)}.", flush=True)
    packages = packages_of(groups)
    if not install_with_uv(packages):
        return subprocess.call([*PIP, *PINNED, *packages])
    if "run" in groups:
        write_bytecode()
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
