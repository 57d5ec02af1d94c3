import numpy as np
import pytest

from support import shared
from windmaint import InputError
from windmaint.files.columns import TableOptions
from windmaint.forecast.read import read_archive

HEADER = "issued,valid,forecast_ms"


@pytest.fixture
def read(tmp_path):
    def read(header, *rows, **stated):
        (tmp_path / "past.csv").write_text("\n".join([header, *rows, ""]))
        return read_archive(tmp_path / "past.csv", **stated)

    return read


def test_steps_weigh_time_and_a_poorly_covered_day_is_missing(read):
    hours = {**dict.fromkeys(range(18, 36), 4), 36: 10, 42: 16, 48: 7}
    start = np.datetime64("2024-03-01T00:00")
    rows = [f"2024-03-01T17:30Z,{start + 60 * hour}Z,{speed}" for hour, speed in hours.items()]
    found = read(HEADER, *rows, "2024-03-01T17:30Z,2024-03-04T00:00Z,9")
    assert found.speed_ms.tolist() == [[4, (12 * 4 + 6 * 10 + 6 * 16) / 24]]


def test_the_first_issue_of_a_day_counts_up_to_15_days(read):
    rows = [f"2024-03-01T{h}:00Z,2024-03-{d:02},{h}" for h in (12, 10) for d in range(2, 20)]
    np.testing.assert_equal(read(HEADER, *rows).speed_ms, [[np.nan] + [10] * 15])


def test_an_ensemble_is_its_mean_root_speed_squared(read):
    header = "issued,valid,member,observed_wind_ms,forecast_100m_ms,wave_m"
    found = read(header, "2024-03-01,2024-03-01,0,1,4,1", "2024-03-01,2024-03-01,1,1,16,2")
    assert (found.speed_ms, found.wave_m, found.members, found.height_m) == (9, 1.5, 2, 100)


def test_local_times_count_by_utc_day_through_a_doubled_hour(read):
    clock = [f"27T{hour:02}" for hour in (2, 2, *range(3, 24))] + ["28T00"]
    rows = [f"2024-10-{d},2024-10-{t}:00,{i}" for d in (26, 27) for i, t in enumerate(clock)]
    found = read(HEADER, *rows, options=TableOptions(time_zone="Europe/Amsterdam"))
    np.testing.assert_equal(found.speed_ms, [[np.nan, 11.5], [11.5, np.nan]])


@pytest.mark.parametrize(
    ("header", "rows", "said"),
    [
        (HEADER, ["2024-03-02,2024-03-01,5"], "line 2.*before the day of its issue"),
        (HEADER, ["2024-03-01,2024-03-01,5", "2024-03-01,2024-03-01,6"], "line 3.*another value"),
        (HEADER, ["2024-03-01,2024-05-01,5"], "no issue covers a day"),
        ("issued,valid,observed_ms", ["2024-03-01,2024-03-01,5"], "no column for the forecast"),
        ("issued,valid,forecast_furlongs", ["2024-03-01,2024-03-01,5"], "no known unit"),
        ("issued,valid,forecast (ell/h)", ["2024-03-01,2024-03-01,5"], "no known unit"),
        ("valid,forecast_ms", ["2024-03-01,5"], "time of issue"),
    ],
)
def test_bad_archives_are_refused(read, header, rows, said):
    with pytest.raises(InputError, match=f"past.csv.*{said}"):
        read(header, *rows)


@pytest.mark.parametrize(
    ("name", "issues"),
    [
        ("nyc_openmeteo_10m", 1054),
        ("oslo_metno_10m", 477),
        ("german_bight_icon_vs_huibertgat_measured", 699),
    ],
)
def test_real_archives_read(name, issues):
    assert len(read_archive(shared(f"data/forecasts/{name}.csv.gz")).issued) == issues


def test_real_hours_give_the_published_daily_means():
    daily, hourly = (
        read_archive(shared(f"data/forecasts/german_bight_icon_120m{end}.csv.gz")).speed_ms
        for end in ("", "_hourly")
    )
    known = ~np.isnan(daily)
    np.testing.assert_allclose(hourly[known], daily[known], atol=0.05)
