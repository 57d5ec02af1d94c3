"""The commands and their arguments."""

import argparse
import math
from argparse import ArgumentParser
from pathlib import Path

from windmaint import __version__


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="windmaint",
        description="From raw wind data to maintenance policies for wind turbines.",
    )
    parser.add_argument("--version", action="version", version=f"windmaint {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, add_arguments, summary in (
        ("run", _run, "run the whole workflow here; Snakemake's own arguments follow --"),
        ("init", _init, "write a commented config to edit"),
        ("advise", _advise, "start the replacement today, or wait?"),
        ("farm", _farm, "plan a farm that shares its vessels"),
        ("wind", _wind, "print the daily wind that files hold, as CSV"),
        ("lifetime", _lifetime, "fit a Weibull to failure records, and print it as JSON"),
        ("power-curve", _power_curve, "print the curve from a maker's table or SCADA, as CSV"),
        ("prices", _prices, "print the mean electricity price of each month, as CSV"),
        ("check", _check, "compute a table of published cases, and compare"),
    ):
        add_arguments(commands.add_parser(name, help=summary, description=summary))
    return parser


def _run(parser: ArgumentParser) -> None:
    parser.add_argument("--wind", nargs="+", metavar="FILE", help="your own wind files")
    parser.add_argument("--config", type=Path, metavar="FILE", help="default: config.yaml, if here")
    parser.add_argument("--height", type=_positive, metavar="M", help="at which wind was measured")
    parser.add_argument("--refresh", action="store_true", help="download the wind again first")
    _at_option(parser, "download ERA5's wind and waves there")
    parser.add_argument("--cores", metavar="N", help="default: all, or the profile's")
    parser.add_argument("--profile", metavar="NAME", help="slurm, cluster-generic, or a folder")
    parser.add_argument("--verbose", action="store_true", help="show Snakemake's own output")
    parser.add_argument("--forecasts", metavar="FILE", help="past forecasts to replay on")
    parser.add_argument(
        "--forecast-height", type=_positive, metavar="M", help="of their wind; default: the site's"
    )
    _wind_options(parser)
    group = _table_options(parser, "forecast-", "the archive of forecasts")
    group.add_argument("--forecast-unit", metavar="UNIT", help="as --unit")
    group.add_argument("--forecast-wave-unit", metavar="UNIT", help="as --wave-unit")


def _init(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, default=Path("config.yaml"), metavar="FILE")
    parser.add_argument(
        "--example", metavar="NAME", help="a shipped one, such as farm or dinwoodie"
    )
    _wombat_options(parser, "write the config for this WOMBAT farm")


def _wombat_options(parser: ArgumentParser, purpose: str) -> None:
    parser.add_argument("--wombat", type=Path, metavar="CONFIG.yaml", help=purpose)
    parser.add_argument(
        "--price", type=_positive, metavar="PER_MWH", help="in the library's currency; default: 60"
    )


def _wind(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--waves", action="store_true", help="add the column wave_m")
    parser.add_argument(
        "--hub-height", type=_positive, metavar="M", help="of several heights, take the nearest"
    )
    _wind_options(parser)


def _lifetime(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--time-unit", metavar="UNIT", help="years, months, weeks, days or hours")
    parser.add_argument("--component", metavar="NAME", help="from records of several")
    parser.add_argument("--window", nargs=2, metavar=("START", "END"), help="of an event log")
    parser.add_argument("--turbine-count", type=int, metavar="N", help="watched in an event log")
    _table_options(parser)


def _power_curve(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="or a reference turbine, such as iea-15mw")
    parser.add_argument("--power-unit", metavar="UNIT", help="W, kW, MW, percent or share")
    parser.add_argument("--rated-kw", type=_positive, metavar="KW", help="if power is relative")
    _unit_option(parser)
    _table_options(parser)


def _prices(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--unit", help="EUR/MWh, EUR/kWh or ct/kWh")
    parser.add_argument(
        "--exchange-rate", type=_positive, metavar="EUR", help="for one unit of another currency"
    )
    parser.add_argument("--years", nargs=2, type=_year, metavar=("FIRST", "LAST"))
    _table_options(parser)


def _check(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="CASES.csv")


def _advise(parser: ArgumentParser) -> None:
    part = parser.add_mutually_exclusive_group(required=True)
    part.add_argument("--age", metavar="AGE", help="with its unit, such as 4.5y or 200d")
    part.add_argument("--installed", metavar="DATE", help="when the part was new")
    part.add_argument("--fleet", type=Path, metavar="FILE", help="turbines with either, to rank")
    parser.add_argument("--exact", action="store_true", help="take the forecast as exact")
    parser.add_argument("--by", metavar="DATE", help="give the chance that the job ends by then")
    _advice_options(parser)


def _farm(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    simulate, optimise, advise = (
        actions.add_parser(name, help=summary, description=summary)
        for name, summary in (
            ("simulate", "play a rule on simulated lives of the config's farm"),
            ("optimise", "find the farm's policy, and compare it with simple rules"),
            ("advise", "book the vessel today, or wait? And what should it do?"),
        )
    )
    simulate.add_argument(
        "--book-at", type=int, metavar="N", help="turbines down; default: as stated"
    )
    simulate.add_argument(
        "--pm-age-years", nargs="+", type=float, default=[], metavar="AGE", help="for each part"
    )
    simulate.add_argument("--optimised", action="store_true", help="play the best policy instead")
    simulate.add_argument("--lives", type=int, default=2000, metavar="N", help="default: 2000")
    simulate.add_argument("--seed", type=_seed, default=0, metavar="N")
    for action in (simulate, optimise):
        _answer_options(action)
        _wombat_options(action, "a WOMBAT library's farm, in place of the config's")
        _run(action)
    advise.add_argument("--fleet", required=True, type=Path, metavar="FILE", help="ages, and stops")
    advise.add_argument("--arrival", metavar="DATE", help="of a vessel that is booked or on site")
    _advice_options(advise)


def _advice_options(parser: ArgumentParser) -> None:
    parser.add_argument("--date", metavar="DATE", help="the day to decide on; default: today")
    wind = parser.add_mutually_exclusive_group()
    wind.add_argument("--wind", nargs="+", type=float, metavar="SPEED", help="from that day on")
    wind.add_argument(
        "--forecast", type=Path, metavar="FILE", help="dated rows, an ensemble or an archive"
    )
    _at_option(wind, "fetch today's forecast there")
    parser.add_argument("--waves", nargs="+", type=float, metavar="M", help="beside --wind")
    parser.add_argument(
        "--height",
        type=_height,
        metavar="hub|measured|M",
        help="that the wind refers to; default: the one in the forecast's column name",
    )
    parser.add_argument("--results", type=Path, default=Path("results"), metavar="FOLDER")
    _answer_options(parser)
    _day_options(parser)


def _answer_options(parser: ArgumentParser) -> None:
    parser.add_argument("--site", help="default: the report's")
    parser.add_argument("--scenario", help="default: the report's")
    parser.add_argument("--json", action="store_true", help="answer as JSON")


def _at_option(parser: argparse._ActionsContainer, purpose: str) -> None:
    terms = "from Open-Meteo, whose free service is for non-commercial use"
    parser.add_argument(
        "--at", nargs=2, type=float, metavar=("LAT", "LON"), help=f"{purpose} ({terms})"
    )


def _wind_options(parser: ArgumentParser) -> None:
    parser.add_argument("--years", nargs=2, type=_year, metavar=("FIRST", "LAST"))
    parser.add_argument("--station", metavar="N", help="a KNMI station's number or name")
    _day_options(parser)


def _day_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--min-day-coverage", type=_share, metavar="SHARE", help="of a day's values; default: 1"
    )
    parser.add_argument("--wave-unit", metavar="UNIT", help="of the waves in a file: m, cm or ft")
    _unit_option(parser)
    _table_options(parser)


def _unit_option(parser: ArgumentParser) -> None:
    parser.add_argument("--unit", help="of the wind: m/s, 0.1m/s, knots, km/h, mph, ft/s or cm/s")


def _table_options(
    parser: ArgumentParser, prefix: str = "", table: str = "a table"
) -> argparse._ArgumentGroup:
    group = parser.add_argument_group(f"if {table} is not understood")
    group.add_argument(
        f"--{prefix}column",
        action="append",
        type=_role,
        default=[],
        metavar="ROLE=NAME",
        help="or its number, or none",
    )
    group.add_argument(f"--{prefix}date-order", choices=("day-first", "month-first", "year-first"))
    group.add_argument(f"--{prefix}decimal", choices=("point", "comma"))
    group.add_argument(f"--{prefix}sheet", metavar="NAME")
    group.add_argument(
        f"--{prefix}time-zone", metavar="ZONE", help="such as Europe/Amsterdam or UTC+1"
    )
    return group


def _role(text: str) -> tuple[str, str]:
    role, sign, name = text.partition("=")
    if not sign:
        raise argparse.ArgumentTypeError("write it as ROLE=NAME, such as speed=WS80")
    return role.strip().lower(), name


def _within(text: str, low: float, high: float, wanted: str) -> float:
    try:
        if low < (value := float(text)) <= high and math.isfinite(value):
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not {wanted}")


def _positive(text: str) -> float:
    return _within(text, 0, math.inf, "a number above 0")


def _height(text: str) -> str | float:
    if text in ("hub", "measured"):
        return text
    return _within(text.removesuffix("m"), 0.999, 500, "hub, measured or a height of 1 to 500 m")


def _share(text: str) -> float:
    return _within(text, 0, 1, "a share above 0 and at most 1")


def _year(text: str) -> int:
    return int(_within(text, 1799, 2300, "a year"))


def _seed(text: str) -> int:
    return int(_within(text, -0.5, 2**31, "a seed from 0 on"))
