"""Say plainly if requirements.lock will not install here. Must run on any Python 3."""

import platform
import sys

OLDEST, NEWEST = (3, 11), (3, 13)
SUPPORTED = "make needs Python 3.11 to 3.13, on Linux (or WSL) or a Mac with Apple silicon."
OTHER_PYTHON = "Install Python 3.13, and name it: make PYTHON=python3.13"


def obstacle(version: tuple, system: str, machine: str) -> str:
    """What is wrong and its cure, or nothing."""
    if system == "Windows":
        return "This is Windows, which lacks the file locks that the workflow uses. Use WSL."
    if (system, machine) == ("Darwin", "x86_64"):
        return (
            "This Python is for Intel Macs, for which the locked Numba has no build. On Apple "
            "silicon, name an arm64 Python with PYTHON=; on an Intel Mac, use a Linux container."
        )
    this = "This is Python " + ".".join(map(str, version))
    if version < OLDEST:
        return this + ". " + OTHER_PYTHON
    if version > NEWEST:
        return this + ", for which some locked packages have no build. " + OTHER_PYTHON
    return ""


if __name__ == "__main__":
    found = obstacle(sys.version_info[:2], platform.system(), platform.machine())
    if found:
        sys.exit("windmaint: " + SUPPORTED + "\n" + found)
