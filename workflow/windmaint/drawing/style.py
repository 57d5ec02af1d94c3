"""The one figure style. Its colours (Okabe and Ito) stay apart for colour-blind readers."""

from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FuncFormatter, NullFormatter

from windmaint.arrays import Floats
from windmaint.wind.periods import MONTHS

BLUE, ORANGE, GREEN, PINK = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
SKY, AMBER, GREY, PALE = "#56B4E9", "#E69F00", "#666666", "#E4E4E4"
COLOURS = (BLUE, ORANGE, GREEN, PINK, SKY, AMBER, GREY)
COLOUR_MAP = "cividis"

mpl.rcParams.update(
    {
        "axes.prop_cycle": cycler(color=COLOURS),
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.titlesize": 11,
        "axes.titlelocation": "left",
        "axes.formatter.useoffset": False,
        "grid.color": "#ECECEC",
        "font.size": 10.5,
        "legend.frameon": False,
        "legend.fontsize": 9.5,
        "image.cmap": COLOUR_MAP,
        "text.parse_math": False,  # a name from a user's file is not a formula
    }
)


def new_figure(
    rows: int = 1, columns: int = 1, height: float = 3.6, **subplot_options: Any
) -> tuple[Figure, Any]:
    """A figure as wide as the page, and its axes as `Figure.subplots` returns them."""
    figure = Figure(figsize=(7.2, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **subplot_options)


def in_months(periods_per_year: int, count: int | None = None) -> Floats:
    """The middle of each period, on the axis that `month_axis` labels."""
    return (np.arange(count or periods_per_year) + 0.5) * 12 / periods_per_year


def month_axis(axes: Axes, narrow: bool = False) -> None:
    """Label x from 0 to 12 as the months of a year."""
    axes.set_xlim(0, 12)
    axes.set_xticks(range(13), [""] * 13)
    axes.set_xticks(np.arange(12) + 0.5, [m[0] if narrow else m for m in MONTHS], minor=True)
    axes.tick_params(axis="x", which="minor", length=0)


def log_axis(axes: Axes, which: str) -> None:
    """Make "x" or "y" logarithmic, with plain numbers."""
    axes.set(**{f"{which}scale": "log"})
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())
