"""Answers Java's requests, for ``estimate`` and for the worker alike."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._channel import Doubles, Message
from ._columns import Labels
from ._copies import Copies
from ._errors import InputError
from ._metrics import Function
from ._model import Model, takes
from ._random import seed_all
from ._table import Table


class Server:
    def __init__(
        self,
        table: Table,
        models: Mapping[int, Model],
        copies: Copies,
        loss: Any = None,
        metrics: Mapping[int, Function] | None = None,
    ) -> None:
        self._table = table
        self._models = dict(models)
        self._copies = copies
        self._loss = loss
        self._metrics = metrics or {}
        self.exceptions: list[Exception] = []

    def answer(self, request: Message) -> Message:
        handlers = {
            "fit": self._fit,
            "predict": self._predict,
            "probabilities": self._probabilities,
            "loss": self._losses,
            "metric": self._metric,
            "release": self._release,
        }
        # A model that draws on the global generators then gives the same answer whatever was asked before.
        seed_all(0)
        try:
            if request.type == "fit_all":
                return self._fit_all(request)
            if request.type not in handlers:
                raise InputError(f"The Python package does not know the request '{request.type}'.")
            return Message("ok", {}, handlers[request.type](request))
        except Exception as exception:
            reply = error_message(exception)
            # A metric may well have no value on a resample.
            if request.type != "metric":
                self.exceptions.append(exception)
                reply.fields["id"] = len(self.exceptions) - 1
            return reply

    def _fit(self, request: Message) -> dict[str, Doubles]:
        fields = request.fields
        self._models[fields["as"]] = self._copies.fit(fields["model"], fields["seed"], request.arrays)
        return {}

    def _fit_all(self, request: Message) -> Message:
        fits = request.fields["fits"]
        rows = np.split(request.arrays["rows"], np.cumsum([fit["rows"] for fit in fits])[:-1])
        made = self._copies.fit_all(request.fields["model"], [fit["seed"] for fit in fits], rows)
        self._models.update({fit["as"]: model for fit, model in zip(fits, made) if model})
        return Message("ok", {"failed": [fit["as"] for fit, model in zip(fits, made) if not model]})

    def _predict(self, request: Message) -> dict[str, Doubles]:
        X = self._table.features.decode(request.arrays["x"])
        return {"predictions": self._models[request.fields["model"]].predict(X, _entry(request))}

    def _probabilities(self, request: Message) -> dict[str, Doubles]:
        X = self._table.features.decode(request.arrays["x"])
        probabilities = self._models[request.fields["model"]].probabilities(X, _entry(request))
        return {} if probabilities is None else {"probabilities": probabilities}

    def _losses(self, request: Message) -> dict[str, Doubles]:
        target, arrays = self._table.targets[_entry(request)], request.arrays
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

    def _metric(self, request: Message) -> dict[str, Doubles]:
        return {"value": np.array([self._metrics[request.fields["metric"]].value(request.arrays, _entry(request))])}

    def _release(self, request: Message) -> dict[str, Doubles]:
        del self._models[request.fields["model"]]
        return {}


def _entry(request: Message) -> int:
    """The position of the target that a request is about."""
    return int(request.fields.get("target", 0))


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
