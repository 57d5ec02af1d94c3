"""Reading WOMBAT's libraries. Those written here are invented, and their weather is simulated."""

import copy
import subprocess
import sys
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import yaml

from support import command, shared
from windmaint.cli import init
from windmaint.config.plan import Plan
from windmaint.config.text import read_config_text
from windmaint.families.farm.wombat.library import read_library
from windmaint.files.errors import InputError
from windmaint.turbine.read import read_power_curve
from windmaint.wind.hours import hourly_series, load_hours, write_hours
from windmaint.wind.read import read_wind

CONFIG, LAYOUT = "project/config/bay.yaml", "project/plant/bay.csv"
TURBINE, CURVE, WEATHER = "turbines/mill.yaml", "turbines/mill.csv", "weather/bay.csv"
BOAT, CRANE, CABLE = "vessels/boat.yaml", "vessels/crane.yaml", "cables/wire.yaml"
DATES = ("start_year", "start_month", "start_day", "end_year", "end_month", "end_day")


def failure(description, needs="CTV", **changes):
    figures = {"scale": 2, "shape": 1, "time": 5, "materials": 800, "operation_reduction": 1}
    return {"description": description, "service_equipment": needs, "level": 1} | figures | changes


def upkeep(**changes):
    figures = {"time": 33, "materials": 7000, "frequency": 365}
    return {"description": "overhaul", "service_equipment": "CTV"} | figures | changes


def vessel(name, capability, **changes):
    crew = {"day_rate": 210, "n_day_rate": 3, "hourly_rate": 45, "n_hourly_rate": 2}
    limits = {"max_windspeed_transport": 22, "max_windspeed_repair": 17}
    figures = {"equipment_rate": 2100, "speed": 31, "n_crews": 1, "crew": crew}
    return {"name": name, "capability": capability} | figures | limits | changes


def scheduled(*dates):
    return {"strategy": "scheduled"} | dict(zip(DATES, dates, strict=True))


def on_request(**changes):
    return {"strategy": "requests", "strategy_threshold": 2, "charter_days": 17} | changes


@cache
def weather(first="2011", stop="2012"):
    times = np.arange(first, stop, dtype="datetime64[h]")
    random = np.random.default_rng(3)
    wind = (9 * random.weibull(2, len(times))).round(2)
    return times, wind, (0.2 + wind / 9).round(2)


@cache
def weather_text(first="2011", stop="2012", form="{0:%Y-%m-%d %H:%M}"):
    rows = zip(*(column.tolist() for column in weather(first, stop)), strict=True)
    lines = (f"{form.format(time)},{wind},{wave}\n" for time, wind, wave in rows)
    return "datetime,windspeed,waveheight\n" + "".join(lines)


class Library(dict):
    """Its files by name, to be changed before they are written."""

    def write(self):
        for name, content in self.items():
            (path := self.root / name).parent.mkdir(parents=True, exist_ok=True)
            text = content if isinstance(content, str) else yaml.safe_dump(content, sort_keys=False)
            path.write_text(text, encoding="utf-8")
        return self.root / CONFIG

    def read(self, price=None):
        return read_library(self.write(), price)

    def give_weather(self, first, stop):
        self[WEATHER] = weather_text(first, stop)

    def store_parquet(self, name, /, **columns):
        pyarrow = pytest.importorskip("pyarrow")
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        parquet = pytest.importorskip("pyarrow.parquet")
        parquet.write_table(pyarrow.table(columns), self.root / name, row_group_size=5000)

    @property
    def failures(self):
        return self[TURBINE]["drive"]["failures"]


@pytest.fixture
def library(tmp_path):
    rows = [f"M{n},HUB,M{n},turbine,0,{n},mill.yaml,wire.yaml\n" for n in range(4)]
    crane = on_request(equipment_rate=95_000, mobilization_cost="3e5", mobilization_days=40)
    files = Library(
        {
            CONFIG: {
                "name": "Test Bay",
                "weather": "bay.csv",
                "layout": "bay.csv",
                "service_equipment": [["boat.yaml", 2], "crane.yaml"],
                "workday_start": 8,
                "workday_end": 18,
                "inflation_rate": 0.02,
                "project_capacity": 20,
                "port_distance": 35,
            },
            LAYOUT: "\ufeffid,substation_id,name,type,string,order,subassembly,upstream_cable\n"
            + "HUB,HUB,HUB,substation,,,hub.yaml,wire.yaml\n"
            + "".join(rows),
            TURBINE: {
                "capacity_kw": 5000,
                "capex_kw": 1200,
                "power_curve": {"file": "mill.csv"},
                "drive": {
                    "name": "drive train",
                    "maintenance": [upkeep()],
                    "failures": [
                        failure("trip", operation_reduction=0.25),
                        failure("gearbox", "LCN", scale=11, shape=2.5, time=70, materials=0.05)
                        | {"level": 4, "replacement": True, "operation_reduction": 0.9},
                        failure("off", "TOW", scale=0, shape=0),
                    ],
                },
            },
            CURVE: "windspeed_ms,power_kw\n0,0\n3,0\n4,200\n8,2200\n12,5000\n24,5000\n25,0\n",
            "substations/hub.yaml": {
                "capacity_kw": 20_000,
                "capex_kw": 100,
                "transformer": {"name": "transformer", "maintenance": [], "failures": []},
            },
            CABLE: {"name": "wire", "maintenance": [upkeep(frequency=0)], "failures": []},
            BOAT: vessel("Boat", "ctv", onsite=True, max_waveheight_repair=1.4)
            | scheduled(2000, 1, 1, 2030, 12, 31),
            CRANE: vessel("Crane", ["LCN"], workday_start=0, workday_end=24) | crane,
            WEATHER: weather_text(),
        }
    )
    files.root = tmp_path / "library"
    return files


def said(sentences, *words):
    return any(all(word in sentence for word in words) for sentence in sentences)


def test_the_farm_and_its_tasks(library):
    read = library.read(75)
    farm = read.farm
    assert (read.name, read.price, read.cautions) == ("Test Bay", 75, ())
    assert (farm.turbines, farm.years_left, farm.port_km, farm.inflation_rate) == (4, 1, 35, 0.02)
    assert (farm.dispatch, farm.money_unit, farm.technicians) == ("wombat", "thousand", None)
    (part,), (repair,), (service,) = farm.parts, farm.repairs, farm.services
    assert (part.name, part.vessel, part.scale_years, part.shape) == ("gearbox", ["Crane"], 11, 2.5)
    assert (part.pm_hours, part.cm_hours, part.pm_keur, part.cm_keur) == (70, 70, 300, 300)
    assert (part.priority, part.derating, part.renews, part.subassembly) == (4, 0.9, True, "drive")
    assert (repair.vessel, repair.hours, repair.keur, repair.derating) == (["Boat"], 5, 0.8, 0.25)
    assert (service.every_days, service.first_due_days, service.by_calendar) == (365, 365, False)
    assert (service.hours, service.keur, service.priority, service.derating) == (33, 7, 0, 0)
    assert said(read.notes, "library's own currency")
    assert said(read.notes, "preventive", "gearbox")
    assert len(read.left_out) == 1


def test_the_vessels(library):
    library[BOAT]["max_windspeed_repair"] = 99
    farm = library.read().farm
    crane, (boat,) = farm.vessel, farm.support_vessels
    assert (crane.day_rate_keur, crane.mobilisation_keur, crane.lead_days) == ([95], 300, 40)
    assert (crane.charter_days, crane.book_at, crane.extend) == (17, 2, False)
    assert (crane.wind_limit_ms, crane.wave_limit_m, crane.shift_hours) == (17, None, (0, 24))
    assert (boat.hire, boat.count, boat.teams, boat.shift_hours) == ("permanent", 2, 1, (8, 18))
    assert (boat.wind_limit_ms, boat.wave_limit_m) == (None, 1.4)
    assert (boat.speed_kmh, boat.port_km) == (31, None)
    assert (boat.crew_keur_per_day, boat.crew_keur_per_hour) == (0.63, 0.09)


def test_the_price_is_assumed_with_a_caution(library):
    read = library.read()
    assert read.price == 60
    assert said(read.cautions, "no price", "--price")


def test_power_runs_between_the_rows_that_have_some(library):
    read = library.read()
    assert read.curve.power_kw([3.9, 4, 6, 24, 24.1]).tolist() == [0, 200, 1200, 5000, 0]
    wind = read.hours.speed_ms
    more = (
        read.curve.power_kw(wind).sum() / read.curve.power_kw(wind // 0.5 * 0.5)[wind <= 24].sum()
    )
    assert said(read.left_out, "bin_width", f"{more - 1:.1%} more energy")


def test_vessels_merge_unless_they_are_on_request(library):
    library["vessels/a.yaml"] = library[BOAT] | {"name": "Fast Boat 1", "port_distance": 12}
    library["vessels/b.yaml"] = library["vessels/a.yaml"] | {"name": "Fast Boat 2"}
    library["vessels/c.yaml"] = vessel("x" * 50, ["LCN", "CTV"], strategy="downtime")
    library["vessels/c.yaml"] |= {"strategy_threshold": 0.85, "charter_days": 9}
    library[CONFIG]["service_equipment"] = ["a.yaml", [2, "c.yaml"], "b.yaml", "crane.yaml"]
    farm = library.read().farm
    boat, first, second = farm.support_vessels
    assert farm.vessel.name == "Crane"
    assert (boat.name, boat.count, boat.port_km) == ("Fast Boat", 2, 12)
    assert (first.name, second.name) == ("x" * 38 + " 1", "x" * 38 + " 2")
    assert (first.book_at_output, first.count) == (0.85, 1)
    assert farm.parts[0].vessel == [first.name, second.name, "Crane"]


@pytest.mark.parametrize(
    ("dates", "onsite", "stays"),
    [
        ((2011, 1, 1, 2013, 12, 31), False, [(None, None, 300)]),
        ((2001, 6, 3, 2020, 7, 9), False, [(("06-03", "07-09"), None, 300)]),
        ((2012, 11, 20, 2012, 2, 29), False, [(("11-20", "02-28"), (2, 2), 300)]),
        (
            (2011, 5, 1, 2013, 9, 30),
            True,
            [
                (("05-01", "12-31"), (1, 1), 300),
                (("01-01", "12-31"), (2, 2), 0),
                (("01-01", "09-30"), (3, 3), 0),
            ],
        ),
    ],
)
def test_schedules(library, dates, onsite, stays):
    library.give_weather("2011", "2014")
    library[CRANE] |= scheduled(*dates) | {"onsite": onsite}
    read = library.read()
    cranes = read.farm.support_vessels[1:]
    assert [(v.visit, v.visit_years, v.mobilisation_keur) for v in cranes] == stays
    assert (read.farm.vessel, read.farm.parts, len(read.farm.repairs)) == (None, [], 2)
    assert said(read.cautions, "onsite") == onsite


@pytest.mark.parametrize(
    ("changes", "general", "expected"),
    [
        ({"frequency": 6, "frequency_basis": "months"}, None, (182.5, 182.5, False)),
        ({"frequency": 2, "frequency_basis": "Date-Years"}, None, (730, 730, True)),
        ({"start_date": "4/1/2011"}, "2011-02-01", (365, 90, False)),
        ({}, "2013-02-01", (365, 761, False)),
        ({"start_date": "2010-03-01"}, None, (365, 59, False)),
        ({"start_date": "2005-03-01"}, None, (365, 365, False)),
        ({"frequency": 3, "frequency_basis": "date-months"}, "1995-05-15", (91.25, 45, True)),
    ],
)
def test_when_maintenance_falls_due(library, changes, general, expected):
    library[TURBINE]["drive"]["maintenance"] = [upkeep(**changes)]
    library[CONFIG]["maintenance_start"] = general
    (service,) = library.read().farm.services
    assert (service.every_days, service.first_due_days, service.by_calendar) == expected


def test_twelve_parts_with_wear_and_cost_first(library):
    library.failures.extend(failure(f"lift {n}", "LCN", materials=1e6 + n) for n in range(12))
    library.failures.append(failure("rare", "LCN", scale=5000, shape=3, materials=9e6))
    farm = library.read().farm
    assert [p.name for p in farm.parts] == ["gearbox", *(f"lift {n}" for n in range(11, 0, -1))]
    assert [repair.name for repair in farm.repairs] == ["trip", "lift 0", "rare"]


def test_tasks_get_distinct_names(library):
    library[TURBINE]["y" * 45] = {"maintenance": None, "failures": [failure("trip")] * 2}
    names = [repair.name for repair in library.read().farm.repairs]
    assert names == ["drive: trip", "y" * 34 + ": trip", "y" * 34 + ": (2)"]


def test_inline_sections_and_older_forms(library):
    expected = library.read().farm
    turbine = copy.deepcopy(library.pop(TURBINE))
    turbine["drive"]["failures"] = dict(enumerate(turbine["drive"]["failures"]))
    library[CONFIG] |= {
        "turbines": {"mill": turbine},
        "cables": {"wire": library[CABLE]},
        "vessels": {"boat": library[BOAT], "crane": library[CRANE], "spare": library[BOAT]},
        "service_equipment": [[2, "boat"], "crane"],
    }
    layout = library[LAYOUT].replace("mill.yaml", "mill").replace("wire.yaml", "wire")
    library[LAYOUT] = (
        layout.replace(",type", "").replace(",substation,", ",").replace(",turbine", "")
    )
    read = library.read()
    assert read.farm == expected
    assert said(read.left_out, "not in the farm: spare")


def test_fixed_costs_and_the_port(library):
    costs = {"labor": 4, "insurance": 3, "brokers_fee": 50, "marine_management": 0.5}
    library["project/config/costs.yaml"] = costs
    library["project/port/quay.yaml"] = {"monthly_fee": 1000, "tugboats": ["tug.yaml"]}
    library[CONFIG] |= {"fixed_costs": "costs.yaml", "port": "quay.yaml"}
    read = library.read()
    assert read.farm.fixed_keur_per_year == 7.5 * 20 + 12
    assert said(read.left_out, "costs.yaml", "brokers_fee")
    assert said(read.left_out, "quay.yaml", "tugboats")
    library[CONFIG] |= {"fixed_costs": {"labor": 90_000, "units": "$/yr"}, "port": None}
    assert library.read().farm.fixed_keur_per_year == 90


def test_cable_and_substation_work_is_listed(library):
    library[CABLE]["failures"] = [failure("anchor strike", "CAB", scale=10, materials=40_000)]
    library["substations/hub.yaml"]["transformer"]["maintenance"] = [upkeep(materials=0.01)]
    library["vessels/layer.yaml"] = vessel("Layer", "CAB") | on_request()
    library[CONFIG]["service_equipment"].append("layer.yaml")
    read = library.read()
    assert said(read.left_out, CABLE, "5 cable", "'anchor strike' (0.5 a year, with 20.0 thousand")
    assert said(read.left_out, "hub.yaml", "'overhaul' (1 a year, with 20.0 thousand")
    assert said(read.left_out, "'Layer'", "never booked")
    assert said(read.cautions, "40.0 thousand", "anchor strike", "better here than in WOMBAT")
    assert [v.name for v in read.farm.vessels] == ["Crane", "Boat"]


@pytest.mark.parametrize(
    ("file", "changes", "words"),
    [
        (CONFIG, {"random_seed": 4}, "random_seed"),
        (CONFIG, {"reduced_speed": 9, "reduced_speed_start": "3/1"}, "reduced_speed_start"),
        (CONFIG, {"fixed_cost": "x.yaml"}, "did you mean 'fixed_costs'?"),
        (BOAT, {"speed_reduction_factor": 0.3}, "max_windspeed_transport"),
        (BOAT, {"method": "turbine"}, "method: turbine"),
        (BOAT, {"n_crews": 3}, "n_crews: 3"),
        (CRANE, {"capability": ["LCN", "CTV"]}, "count together"),
    ],
)
def test_what_is_left_out(library, file, changes, words):
    library[file] |= changes
    assert said(library.read().left_out, file, words)


def test_no_key_or_column_is_dropped_in_silence(library):
    def plant(value):
        if isinstance(value, dict | list):
            for item in [*(value.values() if isinstance(value, dict) else value)]:
                plant(item)
        if isinstance(value, dict):
            planted.append(key := f"extra_{len(planted):02}")
            value[key] = 1

    planted = []
    library[CONFIG] |= {"fixed_costs": {"labor": 1}, "port": {"annual_fee": 1}}
    for content in library.values():
        plant(content)
    for name in (LAYOUT, CURVE, WEATHER):
        planted.append(column := f"extra_{len(planted):02}")
        header, *rows = library[name].splitlines()
        library[name] = "\n".join([f"{header},{column}", *(f"{row},x" for row in rows)])
    left_out = library.read().left_out
    assert len(planted) == 21
    assert [key for key in planted if not said(left_out, key)] == []


def test_a_key_that_is_set_twice(library):
    library[CONFIG] = yaml.safe_dump(library[CONFIG]) + "port_distance: 50\n"
    read = library.read()
    assert read.farm.port_km == 50
    assert said(read.cautions, "'port_distance' is set on line")


def test_travel_between_turbines_is_listed(library):
    library[LAYOUT] = library[LAYOUT].replace("order", "latitude")
    assert said(library.read().left_out, LAYOUT, "travel")


@pytest.mark.parametrize(
    ("file", "changes", "words"),
    [
        (CONFIG, {"non_operational_start": "11/1"}, "non-operational period"),
        (BOAT, {"non_operational_start": "11/1"}, "non-operational period"),
        (CONFIG, {"project_capacity": 25}, "4 turbines have 20 MW"),
        (CONFIG, {"weather": "bey.csv"}, "Did you mean 'bay.csv'"),
        (CONFIG, {"layout": ["bay.csv"]}, "layout: it is a list"),
        (CONFIG, {"service_equipment": ["boat.yaml", 2]}, "a name and a count"),
        (CONFIG, {"service_equipment": "boat"}, "not under `vessels`"),
        (CONFIG, {"start_year": 2015}, "weather for 2011 to 2011"),
        (CONFIG, {"workday_end": 6}, "from 8 to 6"),
        (CONFIG, {"inflation_rate": 2}, "at most 0.5"),
        (CONFIG, {"maintenance_start": "6/1"}, "no date with a year"),
        (CONFIG, {"service_equipment": ["boat.yaml", ["crane.yaml", 40]]}, "at most 30 vessels"),
        (BOAT, {"speed": float("nan")}, "speed: nan is no number"),
        (BOAT, {"equipment_rate": True}, "True is no number"),
        (BOAT, {"equipment_rate": 1e14}, "day_rate_keur"),
        (BOAT, {"capability": "CVT"}, "Did you mean 'CTV'"),
        (BOAT, {"strategy": "request"}, "Did you mean 'requests'"),
        (BOAT, {"onsite": "false"}, "true or false"),
        (BOAT, {"crew": 3}, "crew: found 3"),
        (BOAT, {"end_month": 4}, "month 4 has no day 31"),
        (CRANE, {"charter_days": None}, "charter_days: it has no value"),
        (TURBINE, {"power_curve": None}, "power_curve"),
        (TURBINE, {"drive": {"failurs": []}}, "correct 'failurs'"),
        (TURBINE, {"drive": {"failures": [], "maintenance": []}}, "no active failure"),
    ],
)
def test_faulty_keys_are_refused_with_their_place(library, file, changes, words):
    library[file] |= changes
    with pytest.raises(InputError) as error:
        library.read()
    assert str(error.value).startswith(f"{library.root / file}, line ")
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (failure("hull", ["LCN", "TOW"]), "'hull' tows the turbine"),
        (failure("scour", "DSV"), "'scour' needs DSV, and no vessel of bay.yaml"),
        (failure("half off", shape=0), "both scale and shape"),
    ],
)
def test_work_that_cannot_be_done_is_refused(library, job, words):
    library.failures.append(job)
    with pytest.raises(InputError, match=rf"mill.yaml, line \d+: drive.failures\[4\].*{words}"):
        library.read()


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        (LAYOUT, "3,mill.yaml", "3,other.yaml", "line 6: turbine 'M3'.* one kind"),
        (LAYOUT, "M3,HUB", "M2,HUB", "line 6: the id 'M2' is used twice"),
        (LAYOUT, "M3,turbine", "M3,turbin", "line 6: .*Did you mean 'turbine'"),
        (LAYOUT, "subassembly", "kind", "no column subassembly"),
        (CURVE, "2200", "much", "line 5: 'much'"),
        (WEATHER, "2011-01-01 02:00", "2011-01-01 01:00", "line 4: .* doubled"),
        (WEATHER, "2011-01-01 02:00,", "2011-01-01 02:00,-", "line 4: .* no possible wind"),
        (WEATHER, "2011-01-01 02:00", "2001-01-01 02:00", "no weather between 2001-01-01 and 2011"),
        (CURVE, "2200", '"2,200"', "line 5: .* without a mark for thousands"),
        (WEATHER, "windspeed", "pressure", "no column for the wind"),
    ],
)
def test_faulty_tables_are_refused_without_flags_that_do_not_apply(library, file, old, new, words):
    library["turbines/other.yaml"] = library[TURBINE] | {"capex_kw": 900}
    library[file] = library[file].replace(old, new)
    with pytest.raises(InputError, match=f"{file}.*{words}") as error:
        library.read()
    assert " --" not in str(error.value)


def test_paths_that_are_no_config(library, tmp_path):
    library["project/config/costs.yaml"] = {"labor": 1}
    library["project/config/broken.yaml"] = "name: x\n  layout: [\n"
    folder = library.write().parent
    (tmp_path / "loose.yaml").write_text("name: x")
    for path, words in (
        (tmp_path / "loose.yaml", "not in a WOMBAT library"),
        (library.root, "is a folder"),
        (folder / "absent.yaml", "no such file"),
        (folder / "costs.yaml", "not the config of a WOMBAT farm"),
        (folder / "broken.yaml", "line 2: this is not valid YAML"),
    ):
        with pytest.raises(InputError, match=words):
            read_library(path)


def test_a_config_in_the_working_folder(library, monkeypatch):
    monkeypatch.chdir(library.write().parent)
    assert read_library(Path("bay.yaml")).farm.turbines == 4


def test_only_the_simulated_years(library):
    library.give_weather("2011", "2014")
    library[CONFIG] |= {"start_year": 2012, "end_year": 2012}
    read, (times, wind, waves) = library.read(), weather("2011", "2014")
    leap_year = slice(8760, 8760 + 8784)
    assert read.farm.years_left == 1
    np.testing.assert_array_equal(read.hours.times, times[leap_year])
    np.testing.assert_array_equal(read.hours.speed_ms, wind[leap_year])
    np.testing.assert_array_equal(read.hours.wave_m, waves[leap_year])


@pytest.mark.parametrize(
    ("year", "form"),
    [
        (2011, "{0.month}/{0.day}/{0:%y} {0.hour}:00"),
        (2061, "{0.month}/{0.day}/{0:%y} {0.hour}:00"),
        (2011, "{0:%d-%m-%Y %H:%M:%S}"),
        (2011, "{0:%Y-%m-%dT%H:%M}+02:00"),
    ],
)
def test_times_stay_on_the_files_clock(library, year, form):
    span = str(year), str(year + 1)
    library[WEATHER], library[BOAT]["end_year"] = weather_text(*span, form), 2070
    hours, (times, wind, _) = library.read().hours, weather(*span)
    np.testing.assert_array_equal(hours.times, times)
    np.testing.assert_array_equal(hours.speed_ms, wind)


def test_blanks_are_calm_and_missing_hours_interpolated(library):
    header, *rows = library[WEATHER].splitlines()
    first = ["2011-01-01 00:00,4,1", "2011-01-01 03:00,10,2.5", "2011-01-01 04:00,,1"]
    library[WEATHER] = "\n".join([header, *rows[5:], *first])
    read = library.read()
    assert read.hours.speed_ms[:5].tolist() == [4, 6, 8, 10, 0]
    assert read.hours.wave_m[:5].tolist() == [1, 1.5, 2, 2.5, 1]
    assert said(read.cautions, WEATHER, "2 of 8,760 hours")
    assert said(read.cautions, WEATHER, "1 blank value(s) of windspeed")


def test_weather_that_is_no_whole_years(library):
    library.give_weather("2011-07", "2013")
    read = library.read()
    assert (str(read.farm.start_date), read.farm.years_left) == ("2011-07-01", 1.51)
    assert said(read.cautions, "from 2011-07-01 to 2012-12-31")
    library.give_weather("2011-07", "2011-09")
    with pytest.raises(InputError, match="spans 62 days"):
        library.read()


def test_parquet(library):
    times, wind, _ = weather()
    library[CONFIG] |= {"weather": "bay.pqt", "layout": "bay.pqt"}
    stamps, speeds = times.astype("datetime64[ns]"), [*wind[:-1], None]
    library.store_parquet(
        "weather/bay.pqt",
        index=range(8760),
        datetime=stamps,
        windspeed=speeds,
        waveheight=[2] * 8760,
    )
    columns = zip(*(row.split(",") for row in library[LAYOUT][1:].splitlines()), strict=True)
    library.store_parquet("project/plant/bay.pqt", **{name: cells for name, *cells in columns})
    read = library.read()
    np.testing.assert_array_equal(read.hours.times, times)
    assert read.hours.speed_ms.tolist() == [*wind[:-1], 0]
    assert (set(read.hours.wave_m), read.farm.turbines, len(read.left_out)) == ({2}, 4, 1)

    script = (
        "import sys; from windmaint.families.farm.wombat.library import read_library\n"
        "read_library(sys.argv[1])\n"
        "assert not {'pandas', 'scipy', 'pyarrow.dataset'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, library.root / CONFIG], check=True)
    library["weather/bay.pqt"] = "not Parquet"
    with pytest.raises(InputError, match=r"bay\.pqt: not readable as Parquet"):
        library.read()


def test_parquet_without_its_extra(library, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    library[CONFIG]["weather"], library["weather/bay.pqt"] = "bay.pqt", ""
    with pytest.raises(InputError, match=r"bay\.pqt: Parquet needs the extra `parquet`"):
        library.read()


def assert_written_config_is_the_same(source, config):
    """What the workflow's steps would read from the config, against the library itself."""
    read, plan = read_library(source, 71.5), Plan(read_config_text(config))
    (case,) = plan.cases
    site, scenario = plan.sites[case.site], plan.scenarios[case.scenario]
    turbine = plan.turbines[scenario.turbine]
    assert scenario.farm.model_dump() == read.farm.model_dump()
    assert np.ravel(scenario.costs.price_eur_mwh).tolist() == [71.5]
    assert turbine.hub_height_m == site.height_m
    wind = read_wind(site.files, unit=site.unit)
    write_hours(config.parent / "hours.csv", hourly_series(wind, site.height_m, wind.series.dates))
    np.testing.assert_equal(vars(load_hours(config.parent / "hours.csv")), vars(read.hours))
    np.testing.assert_equal(vars(read_power_curve(turbine.file).curve), vars(read.curve))
    assert wind.cautions == ()


@pytest.mark.parametrize("has_crane", [True, False])
@pytest.mark.parametrize("name", ["config.yaml", "new folder/{my} farm.yaml"])
def test_init_writes_the_same_farm(library, tmp_path, monkeypatch, name, has_crane):
    monkeypatch.chdir(tmp_path)
    if not has_crane:
        library.give_weather("2011-03", "2012-05")
        library[CRANE] |= scheduled(2011, 10, 10, 2011, 11, 11)
    status, out, err = command("init", name, "--wombat", library.write(), "--price", 71.5)
    assert (status, out) == (0, "")
    assert "Note: Money is in thousands" in err
    assert "Left out: turbines/mill.yaml: power_curve.bin_width" in err
    assert "# - turbines/mill.yaml: power_curve.bin_width" in Path(name).read_text()
    assert_written_config_is_the_same(library.root / CONFIG, Path(name))
    monkeypatch.chdir(library.root)
    assert_written_config_is_the_same(library.root / CONFIG, tmp_path / name)


def test_init_keeps_text_as_text(library, tmp_path):
    odd = "no\nreport: 3\u2028x: \x1b[2J#é"
    library[CONFIG] |= {"name": f"../{odd}", odd: 1}
    library.failures[0]["description"], library[BOAT]["name"] = odd, "null"
    status, _, err = command(
        "init", tmp_path / "c.yaml", "--wombat", library.write(), "--price", 71.5
    )
    assert (status, "\x1b" in err) == (0, False)
    assert_written_config_is_the_same(library.root / CONFIG, tmp_path / "c.yaml")


@pytest.mark.parametrize("name", ["c.yaml", "c-test-bay-weather.csv", "c-test-bay-power.csv"])
def test_init_overwrites_nothing(library, tmp_path, name):
    (tmp_path / name).write_text("mine")
    status, _, err = command("init", tmp_path / "c.yaml", "--wombat", library.write())
    assert (status, f"{name} exists" in err) == (1, True)
    assert {p.name: p.read_text() for p in tmp_path.glob("*.*")} == {name: "mine"}


def test_init_leaves_nothing_half_written(library, tmp_path, monkeypatch):
    def write_until_full(path, text):
        if path.suffix == ".yaml":
            raise OSError(28, "No space left on device", str(path))
        path.write_text(text)

    monkeypatch.setattr(init, "write_text", write_until_full)
    status, _, err = command("init", tmp_path / "c.yaml", "--wombat", library.write())
    assert (status, "No space left" in err) == (1, True)
    assert list(tmp_path.glob("*.*")) == []


def test_a_price_needs_a_library(tmp_path):
    status, _, err = command("init", tmp_path / "c.yaml", "--price", 50)
    assert (status, "--price belongs to --wombat" in err) == (1, True)


@pytest.mark.parametrize(("name", "turbines"), [("harbour", 30), ("far", 24)])
def test_the_shared_farms_open(name, turbines):
    read = read_library(shared(f"wombat/library/project/config/{name}.yaml"), 60)
    assert (read.farm.turbines, read.farm.years_left, read.cautions) == (turbines, 6, ())
    assert [len(tasks) for tasks in (read.farm.parts, read.farm.repairs)] == [1, 2]
    assert len(read.hours.times) == 24 * (6 * 365 + 2)
