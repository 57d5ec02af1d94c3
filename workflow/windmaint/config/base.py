"""What all settings share. An attribute's docstring is its entry in the manual."""

import re
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationInfo

from windmaint.files.shipped import locate


def _existing(name: str, info: ValidationInfo) -> str:
    beside_config = Path((info.context or {}).get("folder", ".")) / name
    if re.search(r"[{}]|<\w+>", name):
        raise ValueError(
            f"Snakemake cannot follow a path with {{ }} or < > in it. Rename '{name}'."
        )
    for path in (locate(name), beside_config):
        if path.is_file():
            return str(path)
    raise ValueError(f"there is no file '{name}'. Check the name and the folder.")


def _no_truth_value(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("expected a number, not yes or no.")
    return value


def as_list(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


Number = Annotated[float, BeforeValidator(_no_truth_value)]
Whole = Annotated[int, BeforeValidator(_no_truth_value)]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Probability = Annotated[Number, Field(ge=0, le=1)]
Count = Annotated[Whole, Field(ge=1)]
Year = Annotated[Whole, Field(ge=1800, le=2300)]
File = Annotated[str, AfterValidator(_existing)]
Files = Annotated[list[File], BeforeValidator(as_list)]
SpeedUnit = Literal["m/s", "0.1m/s", "knots", "km/h", "mph", "ft/s", "cm/s"]


class Settings(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
    )


class TableSettings(Settings):
    columns: dict[str, str] = {}
    """A role's column by name or number, or `none`, such as `{speed: WS80}`."""
    date_order: Literal["day-first", "month-first", "year-first"] | None = None
    """Needed only if no date in the column settles it."""
    decimal: Literal["point", "comma"] | None = None
    """Needed only if no number in the file settles it."""
    sheet: str | None = None
    """The sheet of a workbook that holds several such tables."""
    time_zone: str | None = None
    """Of times that state none, such as `Europe/Amsterdam` or `UTC+1`."""
