"""What the columns of a call are for: features, targets, and the facts about each row."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._channel import Doubles
from ._columns import Labels, Numbers, column_of, without_arrow
from ._errors import SURVIVAL, InputError
from ._libraries import columns_of
from ._table import as_column, as_container


def separate(
    X: Any, y: Any, facts: Mapping[str, Any], divided: Sequence[str], models: Sequence[Any]
) -> tuple[Any, Any, dict[str, pd.Series]]:
    """The features, the targets and each fact that is given. y, the facts and ``divided`` may name columns of X."""
    X = as_container(X, "X")
    if 0 in X.shape:
        raise InputError(f"X has the shape {X.shape}. It needs rows and columns.")
    by_row = {
        name: as_column(_named(X, name, values) if isinstance(values, str) else values, name, X.shape[0])
        for name, values in facts.items()
        if values is not None
    }
    # A column that the call names stays a feature unless all models say that it is none. A count needs one to stay.
    known = [columns_of(model, X) for model in models]
    used = {name for names in known if names is not None for name in names}
    all_known = all(names is not None for names in known)
    spare = {
        column
        for name, column in [*facts.items(), *(("by", column) for column in divided)]
        if isinstance(column, str) and column not in used and (all_known or name == "counts")
    }
    if isinstance(y, str) or _names_columns(y, X):
        names = [y] if isinstance(y, str) else list(y)
        y = pd.concat([_named(X, "y", name) for name in names], axis=1).squeeze(axis=1)
        spare.update(names, set(X.columns) - used if models and all_known and used <= set(X.columns) else ())
    if spare:
        X = X.drop(columns=list(spare))
        if X.shape[1] == 0:
            raise InputError("X has no column left besides those that the call names. It needs a feature.")
    return X, _as_targets(y), by_row


def subgroups_of(by: Any, X: Any) -> tuple[list[dict[str, Any]], list[str]]:
    """The columns of subgroups as they travel, and the names of those that come from X."""
    if by is None:
        return [], []
    X = as_container(X, "X")
    is_list = isinstance(by, (list, tuple)) and len(by) < X.shape[0] and all(isinstance(name, str) for name in by)
    names = [by] if isinstance(by, str) else list(by) if is_list else []
    if names or is_list:
        columns = {name: _named(X, "by", name) for name in names}
    else:
        columns = dict(by.items()) if isinstance(by, (Mapping, pd.DataFrame)) else {getattr(by, "name", ""): by}
    return [
        {"name": str(name or "by"), "rows": list(map(_label, as_column(cells, "by", X.shape[0]).astype(object)))}
        for name, cells in columns.items()
    ], names


def _label(cell: Any) -> str:
    return "" if pd.isna(cell) else str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


def encode_fact(name: str, cells: pd.Series) -> Doubles:
    if name == "groups":
        return Labels.of(name, cells).encode(cells)
    if name != "time":
        numbers = Numbers(name, np.dtype(np.float64), whole=False).encode(cells)
        faulty = ~(np.isfinite(numbers) & (numbers >= 0) & (numbers == np.rint(numbers)))
        if name == "counts" and faulty.any():
            raise InputError(
                f"Row {faulty.argmax() + 1} has the count {numbers[faulty][0]:g}, but a count is a whole number of 0 "
                "or more. Mend it, or give fractions in weights=."
            )
        return numbers
    cells = without_arrow(cells)
    if isinstance(cells.dtype, pd.PeriodDtype):
        cells = cells.dt.to_timestamp()
    elif pd.api.types.infer_dtype(cells) in ("date", "datetime"):
        cells = pd.to_datetime(cells)
    elif pd.api.types.is_integer_dtype(cells):
        cells = cells.rank(method="dense")
    column = column_of(name, cells)
    if isinstance(column, Labels):
        raise InputError("time must hold numbers or dates. Convert it, as with pandas.to_datetime.")
    return column.encode(cells)


def _names_columns(y: Any, X: Any) -> bool:
    """A list as long as X holds a value for each row."""
    if not (isinstance(X, pd.DataFrame) and isinstance(y, (list, tuple)) and 0 < len(y) < len(X)):
        return False
    return all(isinstance(name, str) for name in y) and any(name in X.columns for name in y)


def _named(X: Any, role: str, column: Hashable) -> Any:
    if not isinstance(X, pd.DataFrame) or column not in X.columns:
        raise InputError(f"{role} names the column {column}, which X does not have. Give a value for each row.")
    return X[column]


def _as_targets(y: Any) -> Any:
    if isinstance(y, (pd.Index, pd.api.extensions.ExtensionArray)):
        return pd.Series(y)
    if isinstance(y, np.ndarray) and y.dtype.names and any(y.dtype[name].kind == "b" for name in y.dtype.names):
        raise InputError(f"y is a survival target, with an event and a time. {SURVIVAL}")
    return as_container(y, "y")
