"""The kinds of number that settings hold. A config and the library check them in the same way."""

import typing
from functools import cache
from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field, TypeAdapter, ValidationError

from windmaint.files.errors import InputError


def _no_truth_value(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("expected a number, not yes or no.")
    return value


def as_list(value: object) -> object:
    """A lone value as a list of one."""
    return value if isinstance(value, list | tuple) else [value]


Number = Annotated[float, BeforeValidator(_no_truth_value)]
Whole = Annotated[int, BeforeValidator(_no_truth_value)]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Probability = Annotated[Number, Field(ge=0, le=1)]
Count = Annotated[Whole, Field(ge=1)]
Year = Annotated[Whole, Field(ge=1800, le=2300)]


def check_fields(instance: Any) -> None:
    """Hold a frozen dataclass's annotated numbers to their limits, or raise `InputError`."""
    kind: Any = type(instance)
    for name, adapter in _adapters(kind):
        value = getattr(instance, name)
        try:
            object.__setattr__(instance, name, adapter.validate_python(value))
        except ValidationError as error:
            problem = error.errors()[0]["msg"].replace("Input", "It").removesuffix(".")
            raise InputError(f"{name} cannot be {value!r}. {problem}.") from None


@cache
def _adapters(kind: type) -> list[tuple[str, TypeAdapter[Any]]]:
    hints = typing.get_type_hints(kind, include_extras=True)
    return [
        (name, TypeAdapter(hint, config=ConfigDict(allow_inf_nan=False)))
        for name, hint in hints.items()
        if typing.get_origin(hint) is Annotated
    ]
