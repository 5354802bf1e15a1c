"""Answers Java's requests, for ``estimate`` and for the worker alike."""

from __future__ import annotations

import contextlib
import random
import traceback
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ._channel import Doubles, Message
from ._columns import Labels
from ._errors import InputError
from ._model import Model, fit_clone, takes, usual_fit_params
from ._table import Rows, Table, take


@dataclass(frozen=True)
class Refit:
    """How a model is fitted again: by the user's function, or else as a clone."""

    params: Mapping[str, Any]
    function: Callable[..., Any] | None = None


class Server:
    def __init__(
        self, table: Table, models: Mapping[int, Model], refits: Mapping[int, Refit], loss: Any = None
    ) -> None:
        self._table = table
        self._models = dict(models)
        self._refits = refits
        self._loss = loss
        self.exceptions: list[Exception] = []

    def answer(self, request: Message) -> Message:
        handlers = {
            "fit": self._fit,
            "predict": self._predict,
            "probabilities": self._probabilities,
            "loss": self._losses,
            "release": self._release,
        }
        # A model that draws on the global generators then gives the same answer whatever was asked before.
        seed = request.fields.get("seed", 0)
        random.seed(seed)
        np.random.seed(seed)
        try:
            if request.type not in handlers:
                raise InputError(f"The Python package does not know the request '{request.type}'.")
            return Message("ok", {}, handlers[request.type](request))
        except Exception as exception:
            self.exceptions.append(exception)
            reply = error_message(exception)
            reply.fields["id"] = len(self.exceptions) - 1
            return reply

    def _fit(self, request: Message) -> dict[str, Doubles]:
        table, original = self._table, self._models[request.fields["model"]].fitted
        refit = self._refits[request.fields["model"]]
        if "rows" in request.arrays:
            rows: Rows = request.arrays["rows"].astype(np.intp)
            X, y = take(table.X, rows), take(table.y, rows)
            params = {name: take(v, rows) if self._is_by_row(v) else v for name, v in refit.params.items()}
        else:
            X, y = table.features.decode(request.arrays["x"]), table.target.decode(request.arrays["y"])
            params = {name: v for name, v in refit.params.items() if not self._is_by_row(v)}
            params.update(usual_fit_params(original, request.arrays.get("weights"), None))
        fitted = refit.function(X, y, **params) if refit.function else fit_clone(original, X, y, params)
        self._models[request.fields["as"]] = Model(fitted, table.target)
        return {}

    def _is_by_row(self, value: Any) -> bool:
        containers = (np.ndarray, pd.Series, pd.DataFrame, list, tuple)
        return isinstance(value, containers) and getattr(value, "ndim", 1) > 0 and len(value) == len(self._table.y)

    def _predict(self, request: Message) -> dict[str, Doubles]:
        X = self._table.features.decode(request.arrays["x"])
        return {"predictions": self._models[request.fields["model"]].predict(X)}

    def _probabilities(self, request: Message) -> dict[str, Doubles]:
        X = self._table.features.decode(request.arrays["x"])
        probabilities = self._models[request.fields["model"]].probabilities(X)
        return {} if probabilities is None else {"probabilities": probabilities}

    def _losses(self, request: Message) -> dict[str, Doubles]:
        target, arrays = self._table.target, request.arrays
        y, predictions = (np.array(target.decode(arrays[name])) for name in ("y", "predictions"))
        extra = {}
        if "x" in arrays:
            extra["X"] = self._table.features.decode(arrays["x"])
        if "probabilities" in arrays and isinstance(target, Labels):
            extra["probabilities"] = arrays["probabilities"].reshape(len(target.labels), -1).T
        losses = np.asarray(self._loss(y, predictions, **extra), dtype=np.float64)
        if losses.shape != y.shape:
            raise InputError(
                f"The loss returned {'one number' if losses.ndim == 0 else f'the shape {losses.shape}'} for "
                f"{len(y)} rows. It must return each row's loss, as lambda y, prediction: abs(y - prediction) does."
            )
        return {"losses": losses}

    def _release(self, request: Message) -> dict[str, Doubles]:
        del self._models[request.fields["model"]]
        return {}


def describe_loss(loss: Callable[..., Any]) -> dict[str, Any]:
    name = getattr(loss, "__name__", "<lambda>")
    return {
        "name": "your loss" if name == "<lambda>" else name,
        "x": takes(loss, "X"),
        "probabilities": takes(loss, "probabilities"),
    }


def error_message(exception: Exception) -> Message:
    if isinstance(exception, InputError):
        return Message("error", {"message": str(exception), "bad_input": True})
    lines = traceback.format_exception(type(exception), exception, exception.__traceback__)
    return Message("error", {"message": f"{type(exception).__name__}: {exception}", "traceback": "".join(lines)})


@contextlib.contextmanager
def random_state_kept() -> Iterator[None]:
    python, numpy = random.getstate(), np.random.get_state()
    try:
        yield
    finally:
        random.setstate(python)
        np.random.set_state(numpy)
