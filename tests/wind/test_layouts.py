"""The same two days of wind, as each source lays them out."""

import json
import sys
from datetime import UTC, datetime, timedelta

import numpy as np
import openpyxl
import pytest

from support import command, rows
from windmaint import InputError, TableOptions, read_wind

TIMES = [datetime(2022, 2, 13) + timedelta(hours=n) for n in range(48)]
SPEEDS = [4.0 + n % 7 + 2 * (n > 23) for n in range(48)]
MEANS = np.reshape(SPEEDS, (2, 24)).mean(axis=1)


def write(folder, head, row, name="wind.csv", tail=""):
    """`row` is a format of the time `t` and the speed `v` in m/s, with `v` in other units too."""
    lines = [
        row.format(
            t=t,
            v=v,
            kmh=v * 3.6,
            kn=v * 3600 / 1852,
            mph=v / 0.44704,
            fps=v / 0.3048,
            cms=v * 100,
            u=-0.6 * v,
            north=0.8 * v,
            unix=int(t.replace(tzinfo=UTC).timestamp()),
            serial=(t - datetime(1899, 12, 30)) / timedelta(1),
            ending=t.hour + 1,
        )
        for t, v in zip(TIMES, SPEEDS, strict=True)
    ]
    (folder / name).write_text("\n".join([*([head] if head else []), *lines, tail]))
    return folder / name


def assert_the_two_days(reading):
    assert reading.series.dates.astype(str).tolist() == ["2022-02-13", "2022-02-14"]
    np.testing.assert_allclose(reading.series.speed_ms, MEANS, rtol=1e-3)


PLACE = "latitude,longitude,elevation,utc_offset_seconds,timezone\n52,4,0,3600,Europe/Berlin\n\n"
LAYOUTS = {
    "ERA5": ("valid_time,u10,v10,u100,v100", "{t},1,1,{u},{north}", 100),
    "components in words": (
        "time,eastward_wind (m s-1),northward_wind (m s-1)",
        "{t},{u},{north}",
        None,
    ),
    "Open-Meteo": (
        f"{PLACE}time,wind_gusts_10m (mp/h),wind_speed_80m (mp/h)",
        "{t:%FT%R},60,{mph}",
        80,
    ),
    "NDBC": (
        "#YY  MM DD hh mm WDIR WSPD GST\n#yr  mo dy hr mn degT m/s  m/s",
        "{t:%Y %m %d %H} 40 200 {v} MM",
        None,
    ),
    "old NDBC": ("YY MM DD hh WD WSPD GST", "{t:%y %m %d %H} 200 {v} 99.0", None),
    "NASA POWER": (
        "-BEGIN HEADER-\nDates (month/day/year): 02/13/2022 through 02/14/2022 in UTC\n"
        "WS10M   MERRA-2 Wind Speed at 10 Meters (m/s)\n"
        "WS50M   MERRA-2 Wind Speed at 50 Meters (m/s)\n-END HEADER-\nYEAR,MO,DY,HR,WS10M,WS50M",
        "{t:%Y,%m,%d,%H},1,{v}",
        50,
    ),
    "WIND Toolkit": (
        "SiteID,7,Site Timezone,-5,Data Timezone,0\nYear,Month,Day,Hour,Minute,"
        "wind direction at 140m (deg),wind speed at 140m (m/s),wind speed at 40m (m/s)",
        "{t:%Y,%m,%d,%H},30,200,{v},1",
        140,
    ),
    "DWD": (
        "STATIONS_ID;MESS_DATUM;  QN;FF_10;DD_10;eor",
        " 691;{t:%Y%m%d%H%M}; 3; {v}; 20;eor",
        None,
    ),
    "Meteostat": ("time,temp,dwpt,wdir,wspd,wpgt", "{t},5,3,200,{kmh},70", None),
    "TOA5": (
        '"TOA5","m","CR6"\n"TIMESTAMP","RECORD","WSpd_A","WSpd_B"\n"TS","RN","knots","knots"\n'
        '"","","Max","Avg"',
        '"{t}",1,50,{kn}',
        None,
    ),
    "mast": ("Timestamp,Spd80mN,Spd80mNStd,Spd80mNMax,Spd60mN,Dir78mS", "{t},{v},1,30,1,200", 80),
    "LiDAR": (
        "Time and Date,Horizontal Wind Speed (m/s) at 99m,Vertical Wind Speed (m/s) at 99m,"
        "Horizontal Wind Speed Std. Dev. (m/s) at 99m,Horizontal Wind Speed (m/s) at 38m",
        "{t:%d/%m/%Y %T},{v},0.1,1,2",
        99,
    ),
    "height first": ("Timestamp (end of interval)\t120m Wind Speed (m/s)", "{t}\t{v}", 120),
    "logger channel": (
        "Timestamp,Ch1_Anem_58.00m_N_Avg_m/s,Ch1_Anem_58.00m_N_SD_m/s",
        "{t},{v},1",
        58,
    ),
    "Windcube": (
        "Timestamp\t90m Wind Speed (m/s)\t90m Wind Speed Dispersion (m/s)\t90m Z-wind (m/s)",
        "{t}\t{v}\t1\t0.1",
        90,
    ),
    "a unit joined to the name": ("time,windspeedmph", "{t},{mph}", None),
    "a unit joined to the height": ("time,ws10mkph", "{t},{kmh}", 10),
    "components x and y": ("time,x_wind_10m (m/s),y_wind_10m (m/s)", "{t},{u},{north}", 10),
    "a ship's true wind": ("time,Speed (kn),TWS (kn)", "{t},3,{kn}", None),
    "height in feet": ("time,Wind at 100 ft (kts)", "{t},{kn}", 30.5),
    "a current beside the wind": ("time,Speed (m/s),WindSpd (m/s)", "{t},0.4,{v}", None),
    "German": ("Zeitpunkt;Windgeschwindigkeit [km/h]", "{t:%d.%m.%Y %R};{kmh}", None),
    "unnamed index": (",ws", "{t},{v}", None),
    "km/hr": ("time,Wind speed (km/hr)", "{t},{kmh}", None),
    "feet a second": ("time,Wind speed (ft/s)", "{t},{fps}", None),
    "cm/s": ("time,wind_speed_cm_s", "{t},{cms}", None),
    "in words": ("time,Wind speed in miles per hour", "{t},{mph}", None),
    "superscript": ("time,Wind speed (km h⁻¹)", "{t},{kmh}", None),
    "unit in a title": ("Buoy 4, wind speed in knots\ntime,wind", "{t},{kn}", None),
    "unit in a comment": ("# Units: km/h\n# Cut-out 25 m/s\ntime,wind", "{t},{kmh}", None),
    "unit below the header": ("time,wind\n# Wind in knots", "{t},{kn}", None),
    "another speed in the title": ("Wind in km/h, currents in knots\ntime,ws", "{t},{kmh}", None),
    "one unit for several speeds": ("Wind, gusts and currents in kn\ntime,ws", "{t},{kn}", None),
    "a row for each height": ("time,height_m,wind_ms", "{t},40,1\n{t},90,{v}", 90),
    "unit in a column": ("time,wind,UoM", "{t},{mph},mph", None),
    "unit under any name": ("time,wind,dimension", "{t},{kn},knots", None),
    "components beside a bare speed": ("time,Speed,u10,v10", "{t},0.4,{u},{north}", 10),
    "unit in each cell": ("time,wind", "{t},{kn} kn", None),
    "row of units": ("time,wind,density\nUTC,kt,kg/m3", "{t},{kn},1.2", None),
    "a row for each quantity": (
        "time,parameter,value,unit",
        "{t},air temperature,3,degC\n{t},wind speed,{kn},kn",
        None,
    ),
    "Unix milliseconds": ("timestamp,wind_ms", "{unix}000,{v}", None),
    "date numbers": ("Date,wind_ms", "{serial:.5f},{v}", None),
    "hour ending": ("Obs date,Hour ending,wind_ms", "{t:%F},{ending},{v}", None),
    "day of the year": ("Year,DOY,HHMM,wind_ms", "{t:%Y,%j,%H%M},{v}", None),
    "zone by name": ("time,wind_ms", "{t} EST,{v}", None),
    "period": ("period,wind_ms", "{t:%F %R} - {t:%F %H}:59,{v}", None),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_reads_without_flags(tmp_path, layout):
    head, row, height = LAYOUTS[layout]
    reading = read_wind([write(tmp_path, head, row)])
    assert_the_two_days(reading)
    assert reading.height_m == height
    assert bool(reading.cautions) == (layout in ("mast", "unnamed index"))


@pytest.mark.parametrize(
    ("head", "row", "words"),
    [
        ("time,Wind (Bft)", "{t},4", "Beaufort"),
        ("Wind force in Beaufort\ntime,wind", "{t},4", "beaufort"),
        ("time,Wind speed (m/min)", "{t},{v}", "--unit"),
        ("time,Wind speed [furlongs]", "{t},{v}", "--unit"),
        ("time,Wind speed (m/s x 10)", "{t},{v}", "--unit"),
        ("time,wind\n,in/s", "{t},{v}", "--unit"),
        ("time,wind,unit", "{t},{v},bft", "line 2"),
        ("time,wind (m/s),unit", "{t},{v},knots", "its rows say knots"),
        ("Units: knots or km/h\ntime,wind", "{t},{v}", "--unit"),
        ("time,wind_speed_max (m/s),wind_gust (m/s)", "{t},{v},{v}", "--column speed="),
        ("time,Spd80mN,Spd80mS", "{t},{v},1", "Spd80mS (number 3)"),
    ],
)
def test_what_is_not_understood_is_refused(tmp_path, head, row, words):
    status, output, message = command("wind", write(tmp_path, head, row))
    assert (status, output, message.count("\n")) == (1, "", 1)
    assert words in message


def test_the_command_says_what_it_took_and_left(tmp_path):
    path = write(tmp_path, "time,ws_10m (kn),ws_100m (kn),pressure", "{t},1,{kn},1000")
    message = command("wind", path)[2]
    assert "wind speed: 'ws_100m (kn)', knots (in the header), at 100 m, every 1 h" in message
    assert "not used: ws_10m (kn), pressure" in message
    assert "of the wind at 10, 100 m, that at 100 m was taken" in message


def test_the_height_nearest_the_hub_is_taken(tmp_path):
    path = write(tmp_path, "time,WS10,WS80,WS180", "{t},1,{v},12")
    assert_the_two_days(read_wind([path], hub_height_m=105))
    assert read_wind([path]).height_m == 180
    with pytest.raises(InputError, match="more than one column"):
        read_wind([path], hub_height_m=130)


def test_columns_are_chosen_by_number_even_without_a_header(tmp_path):
    twins = write(tmp_path, "time,wind,wind", "{t},1,{v}")
    assert_the_two_days(read_wind([twins], options=TableOptions({"speed": "3"})))
    bare = write(tmp_path, "", "{t},1,{v}")
    assert_the_two_days(read_wind([bare], options=TableOptions({"date": "1", "speed": "3"})))


def test_of_several_tables_the_hourly_one_is_read(tmp_path):
    head = f"{PLACE}time,wind_speed_10m (km/h)\n2022-02-13T09:15,3\n\ntime,wind_speed_10m (km/h)"
    tail = "\ntime,rain_sum (mm)\n2022-02-13,1\n"
    reading = read_wind([write(tmp_path, head, "{t:%FT%R},{kmh}", tail=tail)])
    assert_the_two_days(reading)
    assert "another table starts on line 57" in reading.notes[0]


@pytest.mark.parametrize("form", ["Open-Meteo", "Unix times", "records", "NASA POWER"])
def test_json(tmp_path, form):
    stamps, kmh = [f"{t:%FT%R}" for t in TIMES], [3.6 * v for v in SPEEDS]
    if form == "Unix times":
        stamps = [int(t.replace(tzinfo=UTC).timestamp()) + 18_000 for t in TIMES]
    content = {
        "utc_offset_seconds": -18_000,
        "daily": {"time": ["2022-02-13"], "wind_speed_10m_mean": [1]},
        "hourly_units": {"wind_speed_100m": "km/h", "wind_speed_180m": "undefined"},
        "hourly": {"time": stamps, "wind_speed_100m": kmh, "wind_speed_180m": [None] * 48},
    }
    if form == "records":
        content = {
            "data": [{"time": t, "wspd": v, "wpgt": 0} for t, v in zip(stamps, kmh, strict=True)]
        }
    if form == "NASA POWER":
        values = {f"{t:%Y%m%d%H}": v for t, v in zip(TIMES, SPEEDS, strict=True)}
        content = {"properties": {"parameter": {"WS50M": values}}}
    (path := tmp_path / "reply.json").write_text(json.dumps(content))
    assert_the_two_days(read_wind([path]))


def write_netcdf(path, version, longitudes=(3.0,)):
    """As ERA5: packed into 16 bits, with a value missing from the waves."""
    shape = (48, 1, len(longitudes))
    speeds = np.reshape(SPEEDS, (48, 1, 1)) * (1 + np.arange(len(longitudes))[::-1])
    waves = np.where(np.arange(48) == 30, -32767, 500).reshape(48, 1, 1) * np.ones(shape)
    grid = ("valid_time", "latitude", "longitude")
    packed = {"scale_factor": 0.001, "add_offset": 1.0, "_FillValue": np.int16(-32767)}
    variables = {
        "valid_time": (
            grid[:1],
            np.arange(48.0) + 24,
            {"units": "hours since 2022-02-12 00:00:0.0"},
        ),
        "latitude": (grid[1:2], np.array([53.5]), {}),
        "longitude": (grid[2:], np.array(longitudes), {}),
        "u100": (grid, (-600 * speeds - 1000).round().astype("i2"), packed | {"units": "m s**-1"}),
        "v100": (grid, (800 * speeds - 1000).round().astype("i2"), packed | {"units": "m s**-1"}),
        "swh": (grid, waves.astype("i2"), packed | {"units": "m"}),
    }
    if version == 3:
        from scipy.io import netcdf_file as dataset
    else:
        pytest.importorskip("h5netcdf", reason="needs the extra `netcdf`")
        from h5netcdf.legacyapi import Dataset as dataset
    with dataset(path, "w") as file:
        for name, size in zip(grid, shape, strict=True):
            file.createDimension(name, size)
        for name, (dimensions, values, attributes) in variables.items():
            variable = file.createVariable(name, values.dtype, dimensions)
            variable[:] = values
            for key, value in attributes.items():
                setattr(variable, key, value)
    return path


@pytest.mark.parametrize("version", [3, 4])
def test_netcdf(tmp_path, version):
    reading = read_wind([write_netcdf(tmp_path / "era5.nc", version)])
    assert_the_two_days(reading)
    assert reading.height_m == 100
    np.testing.assert_allclose(reading.series.wave_m, [1.5, np.nan])


def test_a_grid_of_places_asks_for_one(tmp_path):
    grid = write_netcdf(tmp_path / "era5.nc", 3, (3.0, 3.25))
    assert "2 stations: 3, 3.25" in command("wind", grid)[2]
    assert_the_two_days(read_wind([grid], "3.25"))
    table = write(tmp_path, "time,lat,lon,wind_ms", "{t},53,3,1\n{t},53,4,{v}")
    assert_the_two_days(read_wind([table], "53/4"))


def test_netcdf_4_without_its_extra_gives_the_install_command(tmp_path, monkeypatch):
    (path := tmp_path / "era5.nc").write_bytes(b"\x89HDF\r\n\x1a\n" + bytes(100))
    monkeypatch.setitem(sys.modules, "h5netcdf", None)
    assert "pip install h5netcdf" in command("wind", path)[2]


def test_a_workbook_with_date_numbers(tmp_path):
    book = openpyxl.Workbook()
    for row in (["date", "wind (m/s)"], [43831, 5.5], [43832, 6]):
        book.active.append(row)
    book.save(path := tmp_path / "wind.xlsx")
    assert command("wind", path)[1] == "date,speed_ms\n2020-01-01,5.5\n2020-01-02,6\n"


@pytest.mark.parametrize(
    ("header", "first", "second", "expected"),
    [
        ("date", "19-03-14", "19-03-15", "2019-03-14"),
        ("date", "14-03-19", "15-03-19", "2019-03-14"),
        ("Date (mm/dd/yyyy)", "03/04/2019", "03/05/2019", "2019-03-04"),
    ],
)
def test_the_order_of_a_dates_parts(tmp_path, header, first, second, expected):
    (path := tmp_path / "wind.csv").write_text(f"{header},wind_ms\n{first},5\n{second},6\n")
    assert rows(command("wind", path)[1])[0]["date"] == expected


@pytest.mark.parametrize(
    ("unit", "code", "missing"),
    [
        *(("m/s", code, True) for code in ("9999", "99.0", "-99.99", "-9.9", "32767", "9.97e36")),
        ("knots", "99.9", True),
        ("km/h", "99", False),
        ("0.1m/s", "99", False),
    ],
)
def test_fill_values(tmp_path, unit, code, missing):
    other = 70 if unit == "km/h" else 12
    text = f"date,wind ({unit})\n2020-01-01,{other}\n2020-01-02,{code}\n"
    (path := tmp_path / "wind.csv").write_text(text)
    reading = read_wind([path])
    assert (np.isnan(reading.series.speed_ms[1]), bool(reading.notes)) == (missing, missing)


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("time,wind_ms,Significant Wave Height (ft)", "{t},{v},4.92126"),
        ("time,wind_ms,Hs [cm],Hmax [cm]", "{t},{v},150,260"),
        ("time,wind_ms,VHM0_WW,VHM0", "{t},{v},1,1.5"),
        ("time,wind_ms,swell_wave_height,sea_surface_wave_significant_height", "{t},{v},1,1.5"),
        ("Wave heights in centimetres\ntime,wind_ms,waves", "{t},{v},150"),
        ("time,wind_ms,waveheightft", "{t},{v},4.92126"),
        ("time,wind_ms,H_s (in)", "{t},{v},59.05512"),
        ("Water depth 100 ft\ntime,wind_ms,wave_height_m", "{t},{v},1.5"),
    ],
)
def test_waves(tmp_path, head, row):
    found = rows(command("wind", "--waves", write(tmp_path, head, row))[1])
    assert [float(day["wave_m"]) for day in found] == pytest.approx([1.5, 1.5], rel=1e-5)


def test_waves_in_a_file_of_their_own(tmp_path):
    wind = write(tmp_path, "time,station,Ch3", "{t},mast,{v}")
    head = "MEETPUNT_IDENTIFICATIE;GROOTHEID_ CODE;EENHEID_CODE;"
    head += "WAARNEMINGDATUM;WAARNEMINGTIJD;NUMERIEKEWAARDE"
    row = "Boei;Hm0;cm;{t:%d-%m-%Y;%T};150\nBoei;Tm02;s;{t:%d-%m-%Y;%T};6"
    waves = write(tmp_path, head, row, "buoy.csv")
    reading = read_wind([waves, wind], options=TableOptions({"speed": "Ch3"}))
    assert_the_two_days(reading)
    assert reading.series.wave_m.tolist() == [1.5, 1.5]
    assert "no column for the wind speed" in command("wind", waves)[2]
    assert "--column wave=" in command("wind", wind, "--waves", "--column", "speed=Ch3")[2]


def test_a_bare_speed_beside_another_speed_gets_a_caution(tmp_path):
    path = write(tmp_path, "time,Speed (m/s),Tuuli (m/s)", "{t},0.4,{v}")
    assert "and not Tuuli (m/s)" in read_wind([path]).cautions[0]
    assert not read_wind([path], options=TableOptions({"speed": "2"})).cautions


def test_the_unit_of_another_speed_is_not_the_winds(tmp_path):
    reading = read_wind([write(tmp_path, "Currents in knots\ntime,wind", "{t},{v}")])
    assert_the_two_days(reading)
    assert "states no unit" in reading.cautions[0]


@pytest.mark.parametrize(("sheet", "form"), [("Wind (knots)", "0.0"), ("Data", '0.0 "kn"')])
def test_a_unit_in_a_sheets_name_or_number_format(tmp_path, sheet, form):
    book = openpyxl.Workbook()
    book.active.title = sheet
    book.active.append(["time", "wind"])
    for row, (time, speed) in enumerate(zip(TIMES, SPEEDS, strict=True), 2):
        book.active.append([time, speed * 3600 / 1852])
        book.active.cell(row, 2).number_format = form
    book.save(tmp_path / "wind.xlsx")
    assert_the_two_days(read_wind([tmp_path / "wind.xlsx"]))


def test_a_westward_wind_is_no_fill_value(tmp_path):
    (path := tmp_path / "wind.csv").write_text("date,u10,v10\n2020-01-01,3,4\n2020-01-02,-9.9,0\n")
    assert read_wind([path]).series.speed_ms.tolist() == [5, 9.9]


def test_a_column_known_only_by_its_unit_gets_a_caution(tmp_path):
    reading = read_wind([write(tmp_path, "time,Channel 4 (m/s),Unit", "{t},{v},North mast")])
    assert_the_two_days(reading)
    assert "by its unit alone" in reading.cautions[0]
