"""Means that weigh time, changes of the clock, and the stored hours."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from windmaint import InputError, TableOptions, read_wind
from windmaint.wind.hours import hourly_series, load_hours, write_hours

START = datetime(2021, 6, 1)


def at(minutes):
    return [START + timedelta(minutes=int(m)) for m in minutes]


def write(path, times, *columns, head="time,wind (m/s)"):
    lines = (",".join(map(str, row)) for row in zip(times, *columns, strict=True))
    path.write_text("\n".join([head, *lines, ""]))
    return path


def hours_of(reading):
    return hourly_series(reading, 10, reading.series.dates)


@pytest.mark.parametrize(("first", "second"), [(60, 180), (10, 60), (360, 15), (60, 1440)])
def test_a_file_may_change_its_step(tmp_path, first, second):
    change = 36 * 60 if second < 1440 else 48 * 60
    minutes = np.append(np.arange(0, change, first), np.arange(change, 6 * 1440, second))
    path = write(tmp_path / "w.csv", at(minutes), np.where(minutes < change, 4, 8))
    expected = [4, 6 if second < 1440 else 4, 8, 8, 8, 8]
    assert read_wind([path]).series.speed_ms == pytest.approx(expected)


def test_missing_rows_are_no_change_of_step(tmp_path):
    hours = np.setdiff1d(np.arange(96), [30, 32, 34, *range(60, 66)])
    speeds = read_wind([write(tmp_path / "w.csv", at(60 * hours), 0 * hours + 5)]).series.speed_ms
    np.testing.assert_array_equal(speeds, [5, np.nan, np.nan, 5])


def test_extra_rows_weigh_only_their_minutes(tmp_path):
    minutes = np.union1d(np.arange(0, 1440, 60), [610, 620, 630, 640, 650])
    path = write(tmp_path / "w.csv", at(minutes), np.where(minutes // 60 == 10, 17, 5))
    assert read_wind([path]).series.speed_ms == pytest.approx([5.5])


def test_waves_may_be_coarser_than_the_wind(tmp_path):
    waves = [1 + n // 24 if n % 3 == 0 and n != 51 else "" for n in range(72)]
    path = write(tmp_path / "w.csv", at(range(0, 4320, 60)), [5] * 72, waves, head="time,ws,hs")
    np.testing.assert_array_equal(read_wind([path]).series.wave_m, [1, 2, np.nan])


def local_hours(zone, first, days):
    start = datetime(*first, tzinfo=ZoneInfo(zone)).astimezone(UTC)
    end = (datetime(*first) + timedelta(days)).replace(tzinfo=ZoneInfo(zone)).astimezone(UTC)
    instants = [start + timedelta(hours=n) for n in range((end - start) // timedelta(hours=1))]
    return instants, [f"{t.astimezone(ZoneInfo(zone)):%F %R}" for t in instants]


@pytest.mark.parametrize(
    ("zone", "first", "stated"),
    [
        ("Europe/Amsterdam", (2021, 10, 30), None),
        ("Europe/Amsterdam", (2021, 3, 27), None),
        ("Europe/Dublin", (2021, 10, 30), None),
        ("America/New_York", (2021, 11, 6), None),
        ("America/Santiago", (2021, 4, 2), "America/Santiago"),
    ],
)
def test_local_time_keeps_every_day_and_gives_the_hours_in_utc(tmp_path, zone, first, stated):
    instants, stamps = local_hours(zone, first, 3)
    speeds = 3 + np.arange(len(stamps)) / 10
    path = write(tmp_path / "w.csv", stamps, speeds)
    reading = read_wind([path], options=TableOptions(time_zone=stated))
    day = np.unique([stamp[:10] for stamp in stamps], return_inverse=True)[1]
    assert reading.series.speed_ms == pytest.approx(np.bincount(day, speeds) / np.bincount(day))
    hours = hours_of(reading)
    assert hours.times.tolist() == [t.replace(tzinfo=None) for t in instants]
    assert hours.speed_ms == pytest.approx(speeds)


def test_an_hour_twice_on_another_night_is_refused(tmp_path):
    path = write(tmp_path / "w.csv", at([0, 60, 120, 120, 180]), [5, 5, 5, 6, 5])
    with pytest.raises(InputError, match=r"line 5.*different values"):
        read_wind([path])


def test_files_in_local_time_join_where_only_one_shows_it(tmp_path):
    _, stamps = local_hours("Europe/Berlin", (2021, 10, 28), 5)
    speeds = 3 + np.arange(len(stamps)) / 10
    parts = [slice(0, 48), slice(48, None)]
    paths = [write(tmp_path / f"{n}.csv", stamps[p], speeds[p]) for n, p in enumerate(parts)]
    assert hours_of(read_wind(paths)).speed_ms == pytest.approx(speeds)


def test_the_hours_are_stored_and_load_again(tmp_path):
    minutes = np.arange(0, 1440, 10)
    speeds = np.where(minutes // 60 == 5, "", minutes // 60 + (minutes % 20) / 10)
    wind = write(tmp_path / "w.csv", at(minutes), speeds, head="time (UTC+2),wind (m/s)")
    waves = write(tmp_path / "b.csv", at(range(-120, 1320, 180)), range(8), head="time,Hs (m)")
    reading = read_wind([wind, waves], min_day_coverage=0.9)
    write_hours(tmp_path / "hours.csv", hours_of(reading))
    stored = load_hours(tmp_path / "hours.csv")
    assert (str(stored.times[0]), stored.height_m) == ("2021-05-31T22", 10)
    np.testing.assert_allclose(stored.speed_ms, [np.nan if n == 5 else n + 0.5 for n in range(24)])
    assert stored.wave_m.tolist() == np.repeat(range(8), 3).tolist()


def test_knmis_hour_1_starts_at_midnight_utc(tmp_path):
    head = "# HH = time (UT, 12 UT=13 MET)\n# YYYYMMDD,HH,FH"
    path = write(tmp_path / "w.txt", [20210601] * 24, range(1, 25), range(10, 34), head=head)
    hours = hours_of(read_wind([path]))
    assert (str(hours.times[0]), hours.speed_ms[0]) == ("2021-06-01T00", 1)


def test_daily_wind_stores_only_the_header(tmp_path):
    reading = read_wind([write(tmp_path / "w.csv", at([0, 1440]), [5, 6])])
    write_hours(path := tmp_path / "hours.csv", hours_of(reading))
    assert path.read_text() == "time_utc,speed_ms,height_m,wave_m,format_version\n"
    assert load_hours(path) is None


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [(",1\n", ",2\n", "format 2 is from a newer"), ("T01:", "T05:", "damaged")],
)
def test_stored_hours_of_a_newer_format_or_with_a_gap_are_refused(tmp_path, old, new, words):
    reading = read_wind([write(tmp_path / "w.csv", at(range(0, 1440, 60)), range(24))])
    write_hours(path := tmp_path / "hours.csv", hours_of(reading))
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=words):
        load_hours(path)
