"""The training table: the user's own rows, and the way from travelling numbers back to their like."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api import types

from ._channel import Doubles
from ._columns import Column, Labels, Numbers, column_of, distinct_names
from ._errors import InputError

Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Features:
    """The columns of X, and how to put them together as the model knows them: a data frame, an array or a matrix."""

    columns: list[Column]
    assemble: Callable[[list[pd.Series]], Any]
    # Where all columns have one NumPy type of numbers, this takes the matrix whole, at a tenth of the cost or less.
    # It gives None if that type cannot hold the numbers.
    assemble_whole: Callable[[Doubles], Any] | None = None

    @staticmethod
    def of(X: Any, unlabelled: Any = None) -> tuple[Features, dict[str, Doubles]]:
        """The features of X, and the numbers that travel for X and the unlabelled rows."""
        cells = _split(X)
        further = None if unlabelled is None else _split(_in_columns_of(X, unlabelled))
        if further is not None and len(further) != len(cells):
            raise InputError(f"X has {len(cells)} columns but the unlabelled rows have {len(further)}.")
        columns = [
            column_of(name, cells[j], None if further is None else further[j])
            for j, name in enumerate(_names(X, len(cells)))
        ]
        parts = {"x": cells} if further is None else {"x": cells, "unlabelled": further}
        arrays = {
            name: np.concatenate([column.encode(cell) for column, cell in zip(columns, part)])
            for name, part in parts.items()
        }
        dtype, *others = {cell.dtype for cell in cells} or [None]
        alike = not others and isinstance(dtype, np.dtype) and dtype.kind in "fiu" and X.ndim == 2 and not _is_sparse(X)
        return Features(columns, partial(_join, like=X), partial(_wrap, like=X, dtype=dtype) if alike else None), arrays

    def decode(self, numbers: Doubles) -> Any:
        parts = numbers.reshape(len(self.columns), -1)
        whole = self.assemble_whole(parts.T) if self.assemble_whole else None
        if whole is not None:
            return whole
        return self.assemble([column.decode(part) for column, part in zip(self.columns, parts)])


@dataclass(frozen=True)
class Table:
    X: Any
    y: Any
    features: Features
    targets: Sequence[Column]


def as_container(X: Any, name: str) -> Any:
    """``X`` if rows can be taken from it as it is, and else the array that scikit-learn would make of it."""
    if isinstance(X, (pd.DataFrame, pd.Series)) or _is_sparse(X):
        return X
    if hasattr(X, "to_pandas") and hasattr(X, "columns"):
        raise InputError(f"{name} is a {type(X).__module__} table. Give {name}.to_pandas().")
    try:
        array = np.asarray(X)
    except ValueError:
        raise InputError(f"The rows of {name} differ in length. Give each the same columns.") from None
    if array.dtype.kind in "US" and not isinstance(X, np.ndarray):
        array = np.array(X, dtype=object)
    if array.ndim not in (1, 2) or array.dtype.names:
        raise InputError(
            f"{name} must be a data frame, a series or a plain array of one or two dimensions, not {X!r:.60}."
        )
    return array


def as_columns(values: Any, name: str, rows: int) -> list[pd.Series]:
    """Columns with one value for each row of X, matched by position."""
    if isinstance(values, (pd.Index, pd.Categorical)):
        values = pd.Series(values)
    cells = _split(as_container(values, name))
    if not cells:
        raise InputError(f"{name} has 0 columns. Give one.")
    if len(cells[0]) != rows:
        raise InputError(f"X has {rows} rows but {name} has {len(cells[0])}. Give one value for each row.")
    return cells


def as_column(values: Any, name: str, rows: int) -> pd.Series:
    cells = as_columns(values, name, rows)
    if len(cells) != 1:
        raise InputError(f"{name} has {len(cells)} columns. Give one.")
    return cells[0]


def targets_of(columns: Sequence[pd.Series], classes: bool) -> list[Column]:
    unnamed = ["y"] if len(columns) == 1 else [f"y{j}" for j in range(len(columns))]
    names = distinct_names(cells.name if isinstance(cells.name, str) else y for cells, y in zip(columns, unnamed))
    return [
        Labels.of(name, cells) if classes else Numbers(name, np.dtype(np.float64), whole=False)
        for name, cells in zip(names, columns)
    ]


def holds_labels(cells: pd.Series) -> bool:
    return isinstance(column_of("y", cells), Labels)


def take(values: Any, rows: Rows) -> Any:
    """A copy of some rows, in the container that they are in."""
    if isinstance(values, (pd.DataFrame, pd.Series)):
        return values.iloc[rows].copy()
    if _is_sparse(values):
        return values.tocsr()[rows].asformat(values.format)
    return [values[row] for row in rows] if isinstance(values, (list, tuple)) else values[rows]


def is_by_row(value: Any, rows: int) -> bool:
    """Whether an argument of a fit has a value for each row."""
    containers = (np.ndarray, pd.Series, pd.DataFrame, list, tuple)
    return isinstance(value, containers) and getattr(value, "ndim", 1) > 0 and len(value) == rows


def same_cells(one: Any, other: Any) -> bool:
    """Whether two tables hold the same values and gaps, in whatever containers."""
    if one.shape[0] != other.shape[0]:
        return False
    first, second = (
        (part.toarray() if _is_sparse(part) else np.asarray(part)).reshape(one.shape[0], -1) for part in (one, other)
    )
    gaps = pd.isna(first)
    return np.array_equal(gaps, pd.isna(second)) and np.array_equal(first[~gaps], second[~gaps])


def _is_sparse(X: Any) -> bool:
    return hasattr(X, "tocsr")


def _names(X: Any, count: int) -> list[str]:
    if isinstance(X, pd.DataFrame):
        return distinct_names(X.columns)
    return [f"x{j}" for j in range(count)]


def _in_columns_of(X: Any, unlabelled: Any) -> Any:
    unlabelled = as_container(unlabelled, "unlabelled")
    if isinstance(X, pd.DataFrame) and isinstance(unlabelled, pd.DataFrame) and X.columns.is_unique:
        lacking = [str(name) for name in X.columns if name not in unlabelled.columns]
        if lacking:
            raise InputError(f"The unlabelled rows lack the column {lacking[0]}. Give them every column of X.")
        return unlabelled[X.columns]
    return unlabelled


def _split(X: Any) -> list[pd.Series]:
    if isinstance(X, pd.DataFrame):
        return [cells for _, cells in X.items()]
    if isinstance(X, pd.Series):
        return [X]
    array = X.toarray() if _is_sparse(X) else X
    dtype = object if array.dtype.kind in "OUS" else None
    return [pd.Series(cells, dtype=dtype) for cells in ([array] if array.ndim == 1 else array.T)]


def _wrap(numbers: Doubles, like: Any, dtype: Any) -> Any:
    if dtype.kind != "f" and not (numbers == np.rint(numbers)).all():
        return None
    matrix = numbers.astype(dtype, copy=False)
    if isinstance(like, pd.DataFrame):
        return pd.DataFrame(matrix, columns=like.columns)
    # Compiled models often insist on rows that lie together in memory.
    return np.ascontiguousarray(matrix)


def _join(cells: list[pd.Series], like: Any) -> Any:
    if isinstance(like, pd.DataFrame):
        frame = pd.DataFrame(dict(enumerate(cells)))
        frame.columns = like.columns
        return frame
    if isinstance(like, pd.Series):
        return cells[0].rename(like.name)
    array = np.column_stack([column.to_numpy() for column in cells])
    if types.is_string_dtype(like.dtype):
        array = array.astype(like.dtype.type)
    if _is_sparse(like):
        return type(like)(array)
    return array[:, 0] if like.ndim == 1 else array
