"""Serves a saved model to genresub's command line:

    genresub estimate table.csv --target y --model 'worker(run="python3 -m genresub.worker model.joblib")'
"""

from __future__ import annotations

import argparse
import os
import pickle
import sys
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import _libraries
from ._channel import Channel, Doubles, Message
from ._columns import Column, Labels, Numbers
from ._copies import Copies
from ._errors import InputError
from ._server import Server, error_message
from ._table import Features, Table

__all__ = ["serve"]


def serve(model: Any, dtypes: Mapping[str, Any] | None = None) -> None:
    """Answers genresub's requests on the standard streams until it closes them.

    Args:
        model: A fitted estimator, or a function of a data frame.
        dtypes: The dtype of each column that the model was not trained on as ``pandas.read_csv`` reads it.
    """
    _serve(lambda: model, dtypes or {})


def _serve(load: Callable[[], Any], dtypes: Mapping[str, Any]) -> None:
    channel = _take_standard_streams()
    channel.greet()
    server = None
    while True:
        try:
            request = channel.receive()
        except EOFError:
            return
        if server is not None:
            reply = server.answer(request)
            server.exceptions.clear()
        else:
            try:
                server, reply = _attach(load(), request, dtypes)
            except Exception as exception:
                reply = error_message(exception)
        channel.send(reply)


def _take_standard_streams() -> Channel:
    """Keeps both streams for the protocol. What the model prints, even from C, goes to standard error."""
    sys.stdout.flush()
    channel = Channel(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    return channel


def _attach(fitted: Any, request: Message, dtypes: Mapping[str, Any]) -> tuple[Server, Message]:
    _libraries.require_usable(fitted)
    declared, arrays = request.fields["features"], request.arrays
    names = [feature["name"] for feature in declared]
    known = _feature_names(fitted, names)
    wanted = names if known is None else known
    for name in [*wanted, *dtypes]:
        if name not in names:
            raise InputError(f"The model needs the column {name}, which is not among the features {', '.join(names)}.")
    numbers = arrays["x"].reshape(len(names), -1)
    columns = [_column(feature, cells, dtypes.get(feature["name"])) for feature, cells in zip(declared, numbers)]
    on_arrays = hasattr(fitted, "n_features_in_") and known is None

    def assemble(cells: list[pd.Series]) -> Any:
        frame = pd.DataFrame(dict(zip(names, cells)))[wanted]
        return frame.to_numpy() if on_arrays else frame

    features = Features(columns, assemble)
    X = features.decode(arrays["x"])
    target = _target(request.fields["target"], fitted)
    y = target.decode(arrays["y"])
    if not isinstance(target, Labels) and hasattr(fitted, "classes_"):
        raise InputError(
            f"The model is a classifier, but {target.name} was read as numbers. Set the task to classification."
        )
    table, weights = Table(X, y, features, [target]), arrays.get("weights")
    model = _libraries.model_of(fitted, X, y, table.targets)
    refit = _libraries.refit_of(model, None, weights, arrays.get("groups"))
    reply = Message("ok", {"refit": refit is not None, "warnings": _libraries.warnings_of(model, weights, None)})
    return Server(table, {0: model}, Copies(table, {0: refit} if refit else {})), reply


def _feature_names(fitted: Any, names: list[str]) -> list[str] | None:
    """The model's columns as the table names them, or None if it was fitted to an array."""
    if not hasattr(fitted, "feature_names_in_"):
        return None
    # LightGBM makes up names for an array's columns, and writes a space as an underscore.
    known = [str(name) for name in fitted.feature_names_in_]
    if known == [f"Column_{j}" for j in range(len(known))] and known[0] not in names:
        return None
    with_spaces = {name.replace(" ", "_"): name for name in names}
    return [name if name in names else with_spaces.get(name, name) for name in known]


def _column(feature: dict[str, Any], numbers: Doubles, dtype: Any) -> Column:
    """The column as ``pandas.read_csv`` types it, unless ``dtype`` says otherwise."""
    name = feature["name"]
    if "labels" in feature:
        cells = pd.Series(feature["labels"]) if dtype in (str, "str") else _as_read(feature["labels"])
        return Labels(name, feature["labels"], cells if dtype in (None, str, "str") else cells.astype(dtype))
    whole = bool((numbers % 1 == 0).all() and (np.abs(numbers) < 2**53).all())
    if dtype is None:
        return Numbers(name, np.dtype(np.int64 if whole else np.float64), whole)
    dtype = pd.api.types.pandas_dtype(dtype)
    if isinstance(dtype, pd.CategoricalDtype):
        raise InputError(f"The column {name} holds numbers, so it cannot be sent as a category. Read it as text.")
    return Numbers(name, dtype, pd.api.types.is_integer_dtype(dtype) or pd.api.types.is_bool_dtype(dtype))


def _target(declared: dict[str, Any], fitted: Any) -> Column:
    name = declared["name"]
    if "labels" not in declared:
        return Numbers(name, np.dtype(np.float64), whole=False)
    labels = declared["labels"]
    # The table's reader strips the spaces around a class, which pandas keeps.
    known = {label.strip(): label for label in getattr(fitted, "classes_", ()) if isinstance(label, str)}
    return Labels(name, labels, pd.Series([known.get(k, k) for k in labels]) if known else _as_read(labels))


def _as_read(labels: list[str]) -> pd.Series:
    if all(label in ("True", "TRUE", "true", "False", "FALSE", "false") for label in labels):
        return pd.Series([label.lower() == "true" for label in labels])
    try:
        return pd.to_numeric(pd.Series(labels))
    except ValueError:
        return pd.Series(labels)


def _load(file: str) -> Any:
    if not os.path.isfile(file):
        raise InputError(f"The saved model {file} does not exist.")
    try:
        import joblib
    except ImportError:
        with open(file, "rb") as stream:
            return pickle.load(stream)
    return joblib.load(file)


def _main() -> None:
    parser = argparse.ArgumentParser(
        prog="python3 -m genresub.worker", description="Serves a saved model to genresub's model worker(run=...)."
    )
    parser.add_argument("file", help="a model saved by joblib or pickle; loading it runs code, so trust its source")
    parser.add_argument(
        "--dtype", nargs=2, action="append", default=[], metavar=("COLUMN", "DTYPE"), help="a column's pandas dtype"
    )
    arguments = parser.parse_args()
    _serve(lambda: _load(arguments.file), dict(arguments.dtype))


if __name__ == "__main__":
    _main()
