"""Time and memory of `windmaint wind` on simulated hourly files of 50 and of 500 years."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from timing import show


def write_hours(path: Path, years: int) -> None:
    """KNMI's hourly layout of 25 columns."""
    days = np.arange("1600", f"{1600 + years}", dtype="datetime64[D]").astype(str)
    random, others = np.random.default_rng(0), ",   10" * 20
    with path.open("w") as file:
        file.write("# STN,YYYYMMDD,   HH,   DD,   FH" + "".join(f",C{n}" for n in range(20)) + "\n")
        for day in days:
            date, speeds = day.replace("-", ""), enumerate(random.integers(0, 20, 24) * 10, 1)
            file.writelines(
                f"  225,{date},{hour:5},  200,{speed:5}{others}\n" for hour, speed in speeds
            )


def measure(path: Path) -> tuple[float, float]:
    start = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, "-m", "windmaint", "wind", path], stdout=subprocess.DEVNULL
    )
    _, status, used = os.wait4(child.pid, 0)
    if status:
        sys.exit("the file was refused")
    return time.perf_counter() - start, used.ru_maxrss / 1e3


if __name__ == "__main__":
    show("years", "file (MB)", "time (s)", "memory (MB)")
    with tempfile.TemporaryDirectory() as folder:
        found = []
        for years in (50, 500):
            write_hours(path := Path(folder) / "hours.txt", years)
            found.append(measure(path))
            show(years, path.stat().st_size / 1e6, found[-1][0], round(found[-1][1]))
    show("ratio", 10, *np.divide(found[1], found[0]))
