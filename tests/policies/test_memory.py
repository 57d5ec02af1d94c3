"""A container's limit, read from made-up /proc and /sys folders."""

import pytest

from windmaint.files.errors import InputError
from windmaint.numerics import cgroups
from windmaint.numerics.memory import require_memory

MB = 10**6
# Each leaves 200 MB: a limit of 500, with 400 in use, of which 100 are cached files.
V1 = {
    "memory.limit_in_bytes": 500 * MB,
    "memory.usage_in_bytes": 400 * MB,
    "memory.stat": f"inactive_file 0\ntotal_active_file {30 * MB}\ntotal_inactive_file {70 * MB}",
}
V2 = {
    "memory.max": 500 * MB,
    "memory.current": 400 * MB,
    "memory.stat": f"anon {300 * MB}\nactive_file {30 * MB}\ninactive_file {70 * MB}",
}
V1_OPEN, V2_OPEN = V1 | {"memory.limit_in_bytes": 2**63 - 4096}, V2 | {"memory.max": "max"}
MOUNT_1, MOUNT_2 = "cgroup cgroup rw,memory", "cgroup2 cgroup2 rw"
LIMITED = {
    "v2 container": ("0::/", "/", MOUNT_2, {"": V2}),
    "v2 step of a job": ("0::/job/step", "/", MOUNT_2, {"job": V2, "job/step": V2_OPEN}),
    "v1 container": ("4:memory:/docker/a\n3:cpu:/b", "/docker/a", MOUNT_1, {"": V1}),
    "v1 beside v2": ("4:memory:/job\n0::/", "/", MOUNT_1, {"": V1_OPEN, "job": V1}),
}
OPEN = {
    "v1": ("4:memory:/", "/", MOUNT_1, {"": V1_OPEN}),
    "v2": ("0::/", "/", MOUNT_2, {"": V2_OPEN}),
    "another's limit": ("0::/ours", "/", MOUNT_2, {"ours": V2_OPEN, "theirs": V2}),
    "unreadable": ("nonsense", "/", MOUNT_2, {"": V2}),
}


@pytest.fixture
def machine(tmp_path, monkeypatch):
    def machine(membership, root, mount, groups):
        monkeypatch.setattr(cgroups, "PROCESS", tmp_path)
        (tmp_path / "cgroup").write_text(f"{membership}\n")
        (tmp_path / "mountinfo").write_text(f"36 32 0:33 {root} {tmp_path}/sys rw - {mount}\n")
        for group, files in groups.items():
            (tmp_path / "sys" / group).mkdir(parents=True, exist_ok=True)
            for name, content in files.items():
                (tmp_path / "sys" / group / name).write_text(f"{content}\n")

    return machine


@pytest.mark.parametrize("kind", LIMITED)
def test_a_limit_is_respected(machine, kind):
    machine(*LIMITED[kind])
    require_memory(199 * MB, "It", "Shrink it.")
    with pytest.raises(InputError, match=r"0\.2 GB is free\. Shrink it"):
        require_memory(201 * MB, "It", "Shrink it.")


@pytest.mark.parametrize("kind", OPEN)
def test_without_a_limit_the_machine_decides(machine, kind):
    machine(*OPEN[kind])
    require_memory(201 * MB, "It", "Shrink it.")
    with pytest.raises(InputError, match="needs about"):
        require_memory(1e15, "It", "Shrink it.")
