"""Whatever is wrong with the cache of machine code, the answer comes."""

import errno
import runpy
import tempfile

import numba
import pytest
from numba.core import caching

SOURCE = """
from windmaint.numerics.compiled import compiled

@compiled
def double(x):
    return 2 * x
"""
DAMAGE = {
    "empty": lambda data: b"",
    "cut": lambda data: data[: len(data) // 2],
    "text": lambda data: b"not a pickle",
    "zeroed": lambda data: data[: len(data) // 4] + bytes(64) + data[len(data) // 4 + 64 :],
}


@pytest.fixture
def from_cache(tmp_path, monkeypatch):
    """Runs a loop as a new process would, and says whether its code came from the cache."""
    (tmp_path / "tmp").mkdir()
    (tmp_path / "loop.py").write_text(SOURCE)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "tmp"))
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))

    def from_cache():
        double = runpy.run_path(str(tmp_path / "loop.py"), run_name="__main__")["double"]
        assert double(21) == 42
        return bool(double.stats.cache_hits)

    return from_cache


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_cache_is_mended(tmp_path, from_cache, suffix, damage):
    from_cache()
    (path,) = (tmp_path / "cache" / "windmaint").rglob(f"*.{suffix}")
    path.write_bytes(DAMAGE[damage](path.read_bytes()))
    assert [from_cache(), from_cache()] == [False, True]


@pytest.mark.parametrize("stated", [False, True])
def test_without_a_place_for_the_cache_nothing_is_left(tmp_path, from_cache, monkeypatch, stated):
    (tmp_path / "cache").touch()
    if stated:
        monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache" / "numba"))
    assert not from_cache()
    assert {path.name for path in tmp_path.rglob("*")} == {"cache", "loop.py", "tmp"}


def test_a_cache_that_fills_up_is_done_without(from_cache, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(caching.IndexDataCacheFile, "save", full)
    assert [from_cache(), from_cache()] == [False, False]
