"""Names for the array types, which also say how a stored list becomes one."""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class _Stored:
    dtype: Any

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        from pydantic_core import core_schema

        return core_schema.no_info_plain_validator_function(lambda v: np.array(v, self.dtype))


Floats = Annotated[NDArray[np.float64], _Stored(np.float64)]
Ints = Annotated[NDArray[np.int64], _Stored(np.int64)]
Bools = Annotated[NDArray[np.bool_], _Stored(np.bool_)]
Dates = Annotated[NDArray[np.datetime64], _Stored(np.datetime64)]

# NumPy is giving up adding plain numbers to dates.
DAY, HOUR = np.timedelta64(1, "D"), np.timedelta64(1, "h")
