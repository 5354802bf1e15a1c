"""What all requests about a table share: its encoding, the checks of settings, and Java's errors."""

from __future__ import annotations

import operator
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from . import _libraries
from ._channel import Doubles
from ._columns import Labels
from ._errors import GenresubError, InputError
from ._roles import encode_fact
from ._server import Server
from ._table import Features, Table, as_columns, holds_labels, targets_of

# How messages name a setting: two patterns, and the settings that are no argument of the same name.
SPELLING = {
    "alone": "{name}=",
    "with_value": '{name}="{value}"',
    "group": "groups=",
    "weight": "weights=",
    "count": "counts=",
    "refit-remedy": "fit_params=, or a function in refit=",
    "metric": "metrics=",
    "verbose": "verbose=True",
    "exclude": "a model that does without it",
    "text": 'astype("category")',
    "missing": "dropna()",
}


@dataclass(frozen=True)
class Encoded:
    """A table, its rows' weights and groups as a fit takes them, and the fields and arrays in which it travels."""

    table: Table
    weights: Any
    groups: Any
    fields: dict[str, Any]
    arrays: dict[str, Doubles]


def has_classes(task: str | None, X: Any, y: Any, models: Sequence[Any]) -> bool:
    if task not in (None, "regression", "classification"):
        raise InputError(f'task must be "regression" or "classification", not {task!r}.')
    columns = as_columns(y, "y", X.shape[0])
    return task == "classification" or task is None and (
        any(map(holds_labels, columns)) or any(_libraries.gives_classes(one, X, columns) for one in models)
    )


def encode(
    X: Any,
    y: Any,
    by_row: Mapping[str, pd.Series],
    classes: bool,
    *,
    unlabelled: Any = None,
    positive: Any = None,
    threshold: float | None = None,
    seed: int = 1,
    threads: int | None = None,
    plugins: Any = (),
) -> Encoded:
    columns = as_columns(y, "y", X.shape[0])
    features, arrays = Features.of(X, unlabelled)
    table = Table(X, y, features, targets_of(columns, classes))
    arrays["y"] = np.concatenate([target.encode(cells) for target, cells in zip(table.targets, columns)])
    arrays.update({name: encode_fact(name, cells) for name, cells in by_row.items()})
    weights, groups = (by_row[name].to_numpy() if name in by_row else None for name in ("weights", "groups"))
    fields = {
        "features": [column.describe() for column in features.columns],
        "target": table.targets[0].describe(),
        "targets": [target.describe() for target in table.targets] if len(table.targets) > 1 else None,
        "positive": None if positive is None else _label(positive, table),
        "threshold": None if threshold is None else number(threshold, "threshold"),
        "seed": whole(seed, "seed"),
        "threads": None if threads is None else whole(threads, "threads"),
        "plugins": [os.fspath(path) for path in ([plugins] if isinstance(plugins, (str, os.PathLike)) else plugins)],
    }
    return Encoded(table, weights, groups, fields, arrays)


def failure(fields: dict[str, Any], server: Server) -> Exception:
    exception: Exception | None = server.exceptions[fields["id"]] if "id" in fields else None
    if exception is None or isinstance(exception, InputError):
        return (InputError if fields.get("bad_input") else GenresubError)(fields["message"])
    # Python prints these notes below the traceback from version 3.11.
    setattr(exception, "__notes__", [*getattr(exception, "__notes__", ()), f"genresub: {fields['message']}"])
    return exception


def _label(cell: Any, table: Table) -> str:
    target = table.targets[0]
    if isinstance(target, Labels) and (position := target.position(cell)) is not None:
        return target.labels[position]
    return str(cell)


def number(value: Any, name: str) -> float:
    if not isinstance(value, (int, float, np.number)) or not np.isfinite(value):
        raise InputError(f"{name} must be a number, not {value!r:.60}.")
    return float(value)


def whole(value: Any, name: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {value!r:.60}.") from None
