"""What all settings share. An attribute's docstring is its entry in the manual."""

import dataclasses
import re
import typing
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    ValidationError,
    ValidationInfo,
)
from pydantic.fields import FieldInfo

from windmaint.files.errors import InputError
from windmaint.files.shipped import locate
from windmaint.files.values import as_list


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

    @classmethod
    def checked(cls, values: Mapping[str, Any]) -> Self:
        """From a Python caller's keywords, which are the config's keys. Raises `InputError`."""
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            found = error.errors()[0]
            problem = found["msg"].removeprefix("Value error, ").replace("Input", "It")
            if found["type"] == "extra_forbidden":
                problem = "there is no such setting; docs/settings.md lists them"
            place = ".".join(map(str, found["loc"])) or "The settings"
            raise InputError(f"{place}: {problem.removesuffix('.')}.") from None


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


def is_settings(kind: Any) -> bool:
    """Whether this is a class of settings. The library's own dataclasses serve as such too."""
    return isinstance(kind, type) and (
        issubclass(kind, BaseModel) or dataclasses.is_dataclass(kind)
    )


def fields_of(kind: Any) -> dict[str, FieldInfo]:
    """The keys of a class of settings."""
    if issubclass(kind, BaseModel):
        return dict(kind.model_fields)
    hints = typing.get_type_hints(kind, include_extras=True)
    return {
        field.name: FieldInfo.from_annotated_attribute(hints[field.name], field)
        for field in dataclasses.fields(kind)
    }


def dumped(settings: Any) -> dict[str, Any]:
    """Settings as plain values."""
    if isinstance(settings, BaseModel):
        return settings.model_dump()
    return {
        key: dumped(value) if is_settings(type(value)) else value
        for key, value in vars(settings).items()
    }
