"""Settings of sites, turbines and components."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from windmaint.files.values import Count, NonNegative, Number, Positive, Year
from windmaint.interface.settings import File, Files, Settings, SpeedUnit, TableSettings
from windmaint.turbine.reference import REFERENCE_TURBINES, reference_table
from windmaint.wind.place import Place
from windmaint.wind.stations import station_number

Height = Annotated[Number, Field(ge=1, le=500)]


class ForecastTable(TableSettings):
    unit: SpeedUnit | None = None
    """Of the wind, if the column's name does not state it."""
    wave_unit: Literal["m", "cm", "ft"] | None = None
    """Of the waves, if the column's name does not state it."""


class Site(TableSettings):
    station: str | None = None
    """A KNMI station's number or name. With `files`, the station to take from them."""
    files: Files = []
    """Your own files of wind and waves, in place of a download. They are merged."""
    latitude: Annotated[Number, Field(ge=-90, le=90)] | None = None
    """In degrees north, for today's forecast. Without `station` or `files`, also for ERA5."""
    longitude: Annotated[Number, Field(ge=-180, le=180)] | None = None
    """In degrees east."""
    first_year: Year | None = None
    """By default, the first with wind."""
    last_year: Year | None = None
    """By default, the last with wind."""
    height_m: Height | None = None
    """Where the wind was measured. KNMI's files count as 10 m; others must state it."""
    shear_exponent: Annotated[Number, Field(ge=0, le=1)] | None = None
    """Of the power law to the hub. The default, 0.0634, gives 1.181 from 10 to 138 m."""
    roughness_m: Annotated[Number, Field(gt=0, lt=1)] | None = None
    """Use the log law with this roughness length instead; 0.0002 is open sea."""
    unit: SpeedUnit | None = None
    """Of the wind in `files`, if the column's name does not state it."""
    wave_unit: Literal["m", "cm", "ft"] | None = None
    """Of the waves in `files`, if the column's name does not state it."""
    min_day_coverage: Annotated[Number, Field(gt=0, le=1)] = 1.0
    """The share of a day that must be measured, or else the day is missing."""
    forecasts: File | None = None
    """An archive of past forecasts to replay on: a table `issued,valid,forecast_ms`."""
    forecast_height_m: Height | None = None
    """Of the archive's wind. By default the height in its column's name, or else `height_m`."""
    forecast_table: ForecastTable = ForecastTable()
    """How to read the archive, if it is not understood."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.latitude is None) != (self.longitude is None):
            raise ValueError("give both latitude and longitude.")
        if self.reanalysis_place:
            if self.height_m not in (None, 100) or self.unit or self.wave_unit or self.columns:
                raise ValueError(
                    "ERA5's wind comes at 100 m, with its own columns and units. Leave out "
                    "height_m (--height), unit, wave_unit and columns."
                )
        elif not self.files:
            if self.station is None:
                raise ValueError(
                    "give a KNMI `station`, or your own `files`, or `latitude` and `longitude`."
                )
            station_number(self.station)
        if (self.first_year or 0) > (self.last_year or 9999):
            raise ValueError("first_year is after last_year. Swap them.")
        if self.shear_exponent is not None and self.roughness_m is not None:
            raise ValueError("give shear_exponent or roughness_m, not both.")
        return self

    @property
    def reanalysis_place(self) -> Place | None:
        """Where ERA5's wind is taken, if the site has no other."""
        if self.files or self.station or self.latitude is None or self.longitude is None:
            return None
        return Place(self.latitude, self.longitude)


class Scaling(Settings):
    speed_factor: Positive = 1
    """Multiplies the table's speeds."""
    speed_offset_ms: Number = 0
    """Is then added to them."""
    power_factor: Positive = 1
    """Multiplies the table's powers."""
    power_offset_kw: Number = 0
    """Is then added to them."""


class Formula(Settings):
    cut_in_ms: NonNegative
    """Where the cubic piece starts."""
    knee_ms: Positive
    """Where the quadratic piece takes over."""
    rated_ms: Positive
    """Where rated power starts."""
    rated_kw: Positive
    """Rated power."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.cut_in_ms < self.knee_ms < self.rated_ms:
            raise ValueError("cut_in_ms, knee_ms and rated_ms must rise in that order.")
        return self


def _known_turbine(name: str) -> str:
    reference_table(name)
    return name


class Turbine(TableSettings):
    file: File | None = None
    """A maker's power table, or raw SCADA."""
    reference: Annotated[str, AfterValidator(_known_turbine)] | None = None
    """In place of a file: `nrel-5mw`, `leanwind-8mw`, `dtu-10mw` or `iea-15mw`."""
    hub_height_m: Height | None = None
    """Needed with `file`."""
    cut_out_ms: Positive | None = None
    """The last point's power holds up to here. By default a table ends at its last point."""
    power_unit: Literal["W", "kW", "MW", "percent", "share"] | None = None
    """If the column's name does not state it."""
    rated_kw: Positive | None = None
    """Needed if power is a percentage or a share."""
    unit: SpeedUnit | None = None
    """Of the wind in the file; m/s by default."""
    scaling: Scaling = Scaling()
    """Stretches the table to another rating."""
    formula: Formula | None = None
    """Fit a cubic and a quadratic piece, as the thesis does, instead of joining the points."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.file is None) == (self.reference is None):
            raise ValueError("give either `file` or `reference`.")
        if self.file and self.hub_height_m is None:
            raise ValueError("give hub_height_m beside `file`.")
        return self

    @property
    def table(self) -> str:
        return self.file or str(reference_table(str(self.reference)))

    @property
    def hub_m(self) -> float:
        return self.hub_height_m or REFERENCE_TURBINES[str(self.reference)][1]


class Component(TableSettings):
    scale_years: Annotated[Number, Field(ge=0.01, le=1000)] | None = None
    """The Weibull scale, if you state the lifetime."""
    shape: Annotated[Number, Field(ge=0.1, le=100)] | None = None
    """The Weibull shape, if you state the lifetime."""
    records: Files = []
    """Failure records to fit it to instead."""
    time_unit: Literal["years", "months", "weeks", "days", "hours"] | None = None
    """Of the ages in `records`, if the column's name does not state it."""
    name_in_file: str | None = None
    """The component to take from records of several."""
    window: (
        tuple[Annotated[str, BeforeValidator(str)], Annotated[str, BeforeValidator(str)]] | None
    ) = None
    """For an event log: when observation started and ended."""
    turbine_count: Count | None = None
    """For an event log: how many turbines were watched, those without events included."""
    simulated: bool = False
    """Label the records as simulated in every result."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        stated = [self.scale_years is not None, self.shape is not None]
        if any(stated) if self.records else not all(stated):
            raise ValueError("give either `records`, or both scale_years and shape.")
        return self
