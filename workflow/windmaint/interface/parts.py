"""Settings that families with several parts share."""

from collections.abc import Mapping
from typing import Annotated, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from windmaint.files.errors import InputError
from windmaint.files.values import NonNegative, Number, as_list
from windmaint.interface.settings import Settings
from windmaint.lifetime.weibull import Weibull


def _whole_year(costs: list[float]) -> list[float]:
    if len(costs) not in (1, 12):
        raise ValueError(f"give one cost, or twelve from January, not {len(costs)}.")
    return costs


Money = Annotated[NonNegative, Field(le=1e9)]
MonthlyMoney = Annotated[list[Money], BeforeValidator(as_list), AfterValidator(_whole_year)]


class NamedPart(Settings):
    """A part with its lifetime: stated here, or that of an entry of `components`."""

    name: Annotated[str, Field(min_length=1, max_length=40)]
    """As the results call it."""
    component: str | None = None
    """The entry of `components` with its lifetime. By default, the scenario's `component`."""
    scale_years: Annotated[Number, Field(ge=0.01, le=1000)] | None = None
    """The Weibull scale, if you state the lifetime here instead."""
    shape: Annotated[Number, Field(ge=0.1, le=100)] | None = None
    """The Weibull shape, if you state the lifetime here instead."""

    @model_validator(mode="after")
    def _one_lifetime(self) -> Self:
        stated = [self.scale_years is not None, self.shape is not None]
        if any(stated) and (self.component is not None or not all(stated)):
            raise ValueError("give either `component`, or both scale_years and shape.")
        return self

    def lifetime(self, usual: Weibull, components: Mapping[str, Weibull]) -> Weibull:
        """The stated one, else that of its component, else the `usual`."""
        if self.scale_years and self.shape:
            return Weibull(self.scale_years, self.shape)
        if self.component is not None and not isinstance(components.get(self.component), Weibull):
            raise InputError(
                f"The part {self.name} names the component '{self.component}', which has no "
                f"lifetime. Pass lifetimes={{'{self.component}': Weibull(scale_years, shape)}}."
            )
        return usual if self.component is None else components[self.component]


Part = TypeVar("Part", bound=NamedPart)


def _distinct(parts: list[Part]) -> list[Part]:
    names = [part.name for part in parts]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise ValueError(f"two parts are called '{repeated[0]}'. Rename one.")
    return parts


distinct_names = AfterValidator(_distinct)
