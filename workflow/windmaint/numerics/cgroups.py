"""The memory that Linux's control groups leave to this process, as in a container or a job."""

import math
from contextlib import suppress
from functools import cache
from pathlib import Path

# For each version's file system: the limit, the use, and the prefix of a whole group's statistics.
_FILES = {
    "cgroup": ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_"),
    "cgroup2": ("memory.max", "memory.current", ""),
}
PROCESS = Path("/proc/self")


def bytes_left() -> float:
    """Under the tightest limit of its group and those above it; infinite without one."""
    return min((_left_in(*group) for group in _groups(PROCESS)), default=math.inf)


def _left_in(folder: Path, version: str) -> float:
    limit, usage, prefix = _FILES[version]
    left = math.inf
    # Some groups have no limit ("max", or no file), and some sandboxes show only the limit.
    with suppress(OSError, ValueError, KeyError):
        left = int((folder / limit).read_text())
        left -= int((folder / usage).read_text())
        counts = dict(line.split() for line in (folder / "memory.stat").read_text().splitlines())
        # Cached files count as use, but give way.
        left += sum(int(counts[prefix + name]) for name in ("active_file", "inactive_file"))
    return left


@cache
def _groups(process: Path) -> list[tuple[Path, str]]:
    groups = []
    with suppress(OSError, ValueError):  # not Linux
        own = {}
        for line in (process / "cgroup").read_text(errors="replace").splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or "memory" in controllers.split(","):
                own["cgroup" if controllers else "cgroup2"] = Path(path)
        for line in (process / "mountinfo").read_text(errors="replace").splitlines():
            mount, _, system = line.partition(" - ")
            version, *_, options = system.split()
            if version in own and (version == "cgroup2" or "memory" in options.split(",")):
                root, point = mount.split()[3:5]
                # A container's mount starts at its own group.
                seen = own[version].is_relative_to(root) and ".." not in own[version].parts
                below = own[version].relative_to(root) if seen else Path()
                groups += [(point / folder, version) for folder in (below, *below.parents)]
    return groups
