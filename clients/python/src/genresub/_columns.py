"""One column as the doubles that travel, and back in the type that it had. A gap travels as NaN."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from ._channel import Doubles
from ._errors import InputError

_LARGEST_EXACT = 2**53
_TIME_STEPS = ("1D", "1s", "1ms", "1us", "1ns")


class Column(ABC):
    def __init__(self, name: str) -> None:
        self.name = name

    @abstractmethod
    def describe(self) -> dict[str, Any]:
        """The column as the protocol declares it."""

    @abstractmethod
    def encode(self, cells: pd.Series) -> Doubles:
        """The number that stands for each cell."""

    @abstractmethod
    def decode(self, numbers: Doubles) -> pd.Series:
        """The cell that each number stands for."""


class Numbers(Column):
    """Numbers of any NumPy or nullable dtype, or Python's own in a column of objects."""

    def __init__(self, name: str, dtype: Any, whole: bool, gap: Any = np.nan) -> None:
        super().__init__(name)
        self._dtype = dtype
        self._whole = whole
        self._gap = gap

    def describe(self) -> dict[str, Any]:
        if not self._whole:
            return {"name": self.name}
        stored = getattr(self._dtype, "numpy_dtype", getattr(self._dtype, "subtype", self._dtype))
        limits = np.iinfo(np.int64 if types.is_object_dtype(stored) else stored)
        return {"name": self.name, "whole": [max(limits.min, -_LARGEST_EXACT), min(limits.max, _LARGEST_EXACT)]}

    def encode(self, cells: pd.Series) -> Doubles:
        try:
            numbers = _doubles(cells)
        except (TypeError, ValueError) as error:
            raise InputError(f"The column {self.name} must hold numbers: {error}.") from None
        if self._whole and (np.abs(numbers) > _LARGEST_EXACT).any():
            raise InputError(
                f"The column {self.name} holds whole numbers beyond 2**53, which would lose digits. "
                "Make it float, or a category if they are labels."
            )
        return numbers

    def decode(self, numbers: Doubles) -> pd.Series:
        gaps = np.isnan(numbers)
        fits = not self._whole or bool((gaps | (numbers == np.rint(numbers))).all())
        if types.is_object_dtype(self._dtype):
            kind = int if self._whole and fits else float
            return pd.Series([self._gap if gap else kind(x) for x, gap in zip(numbers, gaps)], dtype=object)
        # What the dtype cannot hold stays float: nothing is ever cut off.
        if not fits or (self._whole and gaps.any() and isinstance(self._dtype, np.dtype)):
            return pd.Series(numbers, copy=True)
        if isinstance(self._dtype, np.dtype):
            return pd.Series(numbers.astype(self._dtype), copy=False)
        return pd.Series(numbers).astype(self._dtype)


def _doubles(cells: pd.Series) -> Doubles:
    # Masking a series takes many times as long as converting it, which shows in a table of thousands of columns.
    if isinstance(cells.dtype, np.dtype) and cells.dtype.kind in "fiu":
        return np.array(cells.to_numpy(), dtype=np.float64)
    present = cells.notna().to_numpy()
    numbers = np.full(len(cells), np.nan)
    numbers[present] = cells[present].to_numpy(dtype=np.float64)
    return numbers


class Labels(Column):
    """Text, truth values or categories. Each travels as its position among the labels, counted from 0."""

    def __init__(self, name: str, labels: list[str], examples: pd.Series) -> None:
        """``examples`` has a cell for each label, and then a gap if the column has any."""
        super().__init__(name)
        self.labels = labels
        self._examples = examples.reset_index(drop=True)
        self._positions = {cell: k for k, cell in enumerate(examples.iloc[: len(labels)])}

    @staticmethod
    def of(name: str, cells: pd.Series) -> Labels:
        gaps = cells.isna().to_numpy()
        try:
            codes, distinct = pd.factorize(cells)
        except TypeError:
            raise InputError(f"The column {name} holds lists, dicts or arrays. Give each value a column.") from None
        values = list(distinct)
        try:
            order = sorted(range(len(values)), key=values.__getitem__)
        except TypeError:
            order = list(range(len(values)))
        first = np.flatnonzero(~gaps)[np.unique(codes[~gaps], return_index=True)[1]]
        rows = [*first[order], *np.flatnonzero(gaps)[:1]]
        return Labels(name, distinct_names(values[k] for k in order), cells.iloc[rows])

    def describe(self) -> dict[str, Any]:
        return {"name": self.name, "labels": self.labels}

    def position(self, cell: Any) -> int | None:
        return self._positions.get(cell)

    def encode(self, cells: pd.Series) -> Doubles:
        """A cell that is none of the labels becomes NaN too."""
        codes, distinct = pd.factorize(cells)
        positions = np.array([*(self.position(cell) for cell in distinct), None], dtype=np.float64)
        numbers: Doubles = positions[codes]
        return numbers

    def decode(self, numbers: Doubles) -> pd.Series:
        rows = np.where(np.isnan(numbers), len(self.labels), numbers).astype(np.intp)
        return self._examples.reindex(rows).reset_index(drop=True)


class Times(Column):
    """Dates or durations, as whole steps from the earliest. The step is the longest that misses no cell."""

    def __init__(self, name: str, cells: pd.Series) -> None:
        super().__init__(name)
        self._dtype = cells.dtype
        self._origin = cells.min()
        offsets = cells.dropna() - self._origin
        steps = (pd.Timedelta(step) for step in _TIME_STEPS)
        self._step = next(step for step in steps if (offsets % step == pd.Timedelta(0)).all())
        self._calendar: dict[str, list[float]] = {}
        if cells.dtype.kind == "M":
            # Summer time counts all year, so that no local midnight falls on the day before.
            origin = (cells.dt.tz_localize(None) - (cells - self._origin)).max() - pd.Timestamp(0)
            day = pd.Timedelta("1D")
            self._calendar["dates"] = [origin / day, self._step / day]

    def describe(self) -> dict[str, Any]:
        return {"name": self.name, "whole": [-(2**62), 2**62], **self._calendar}

    def encode(self, cells: pd.Series) -> Doubles:
        return np.asarray((cells - self._origin) / self._step, dtype=np.float64)

    def decode(self, numbers: Doubles) -> pd.Series:
        gaps = np.isnan(numbers)
        steps = np.rint(np.where(gaps, 0, numbers)).astype(np.int64)
        offsets = pd.Series(steps * self._step.to_timedelta64()).mask(gaps)
        return (offsets + self._origin).astype(self._dtype)


class LocalDays(Times):
    """Midnights in a time zone, which summer time keeps from being whole days apart."""

    def __init__(self, name: str, cells: pd.Series) -> None:
        super().__init__(name, cells.dt.tz_localize(None))
        self._zone = cells.dt.tz

    @staticmethod
    def suits(cells: pd.Series) -> bool:
        if not isinstance(cells.dtype, pd.DatetimeTZDtype):
            return False
        local = cells.dropna().dt.tz_localize(None)
        return bool((local == local.dt.normalize()).all())

    def encode(self, cells: pd.Series) -> Doubles:
        return super().encode(cells.dt.tz_convert(self._zone).dt.tz_localize(None))

    def decode(self, numbers: Doubles) -> pd.Series:
        first = np.ones(len(numbers), dtype=bool)
        return super().decode(numbers).dt.tz_localize(self._zone, ambiguous=first, nonexistent="shift_forward")


class ArrowTimes(Column):
    """Dates or durations that Arrow holds, which pandas can reckon with only in NumPy's types."""

    def __init__(self, name: str, cells: pd.Series) -> None:
        super().__init__(name)
        self._dtype = cells.dtype
        self._plain = column_of(name, without_arrow(cells))

    def describe(self) -> dict[str, Any]:
        return self._plain.describe()

    def encode(self, cells: pd.Series) -> Doubles:
        return self._plain.encode(without_arrow(cells))

    def decode(self, numbers: Doubles) -> pd.Series:
        import pyarrow

        cells = pyarrow.array(self._plain.decode(numbers)).cast(self._dtype.pyarrow_dtype)
        return pd.Series(cells, dtype=self._dtype)


def without_arrow(cells: pd.Series) -> pd.Series:
    """Dates or durations in NumPy's types, and anything else as it is."""
    if not (hasattr(cells.dtype, "pyarrow_dtype") and cells.dtype.kind in "mM"):
        return cells
    import pyarrow

    return pyarrow.array(cells.array).to_pandas(date_as_object=False)


def column_of(name: str, cells: pd.Series, further: pd.Series | None = None) -> Column:
    """The column that can carry ``cells``, and ``further`` ones from unlabelled rows."""
    dtype = cells.dtype
    if types.is_object_dtype(dtype):
        kind = types.infer_dtype(cells.dropna())
        if kind in ("integer", "floating", "mixed-integer-float", "empty"):
            return Numbers(name, dtype, kind == "integer", next(iter(cells[cells.isna()]), np.nan))
    elif types.is_complex_dtype(dtype):
        raise InputError(f"The column {name} holds complex numbers. Give each part a column.")
    elif dtype.kind in "mM":
        if cells.isna().all():
            return Labels.of(name, cells)
        if hasattr(dtype, "pyarrow_dtype"):
            return ArrowTimes(name, cells)
        return LocalDays(name, cells) if LocalDays.suits(cells) else Times(name, cells)
    elif types.is_numeric_dtype(dtype) and not types.is_bool_dtype(dtype):
        return Numbers(name, dtype, types.is_integer_dtype(dtype))
    if further is not None:
        if isinstance(dtype, pd.CategoricalDtype):
            unknown = further[further.notna() & ~further.isin(dtype.categories)]
            if len(unknown):
                raise InputError(
                    f"The unlabelled rows hold {unknown.iloc[0]!r} in {name}, which is none of that column's "
                    "categories. Remove those rows or add the category."
                )
            further = further.astype(object).astype(dtype)
        elif not further.isna().any() or not types.is_bool_dtype(dtype):
            further = further.astype(dtype)
        cells = pd.concat([cells, further], ignore_index=True)
    return Labels.of(name, cells)


def distinct_names(values: Iterable[Any]) -> list[str]:
    """Each value as text, with a number added where two read the same."""
    names: dict[str, None] = {}
    for value in values:
        name, count = str(value), 1
        while name in names:
            count += 1
            name = f"{value} ({count})"
        names[name] = None
    return list(names)
