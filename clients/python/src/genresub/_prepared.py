"""A table whose work Java keeps between requests, and a model's answers at the points that come of it."""

from __future__ import annotations

import contextlib
import threading
import uuid
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _libraries, _scorers
from ._channel import Message
from ._columns import Column, Labels
from ._copies import Copies
from ._errors import GenresubWarning, InputError
from ._java import Java, borrow
from ._metrics import metrics_of
from ._model import Model
from ._random import random_state_kept
from ._request import SPELLING, Encoded, failure
from ._server import Server

LAST = ("result", "error")
_SPELLING = {**SPELLING, "metric": "scoring="}


class Prepared:
    """``opening`` hands the table to Java, which may drop it at any time: ``ask`` then hands it over again."""

    def __init__(self, encoded: Encoded, metrics: Any, positive: Any = None, law: Any = None, key: str = "") -> None:
        self.table = encoded.table
        declared, functions = metrics_of(metrics, self.table.targets, positive, bool(encoded.fields["plugins"]))
        own_law = not (law is None or isinstance(law, str))
        refits = {0: _libraries.law_of(law, encoded.weights, encoded.groups)} if own_law else {}
        # The fits of a law live in this server, so no other may use the work that rests on them.
        self._key = key if key and not own_law else uuid.uuid4().hex
        self.server = Server(self.table, {}, Copies(self.table, refits, encoded.arrays.get("counts")), None, functions)
        law = {"name": _libraries.name_of(law)} if own_law else law
        self.opening = self.message("prepare", {**encoded.fields, "metrics": declared, "law": law}, encoded.arrays)
        self._functions = list(functions.values())
        self._told: set[str] = set()
        self._lock = threading.RLock()

    def message(self, kind: str, fields: Mapping[str, Any] | None = None, arrays: Any = None) -> Message:
        return Message(kind, {"key": self._key, "spelling": _SPELLING, **(fields or {})}, dict(arrays or {}))

    def ask(self, request: Message, once: bool = False) -> Message:
        """Java's result. With ``once`` it then frees the table's work."""
        with self._lock, borrow() as java:
            replies = [self._converse(java, request)]
            if replies[0].fields.get("unknown_key"):
                replies = [self._converse(java, self.opening)]
                if replies[0].type == "result":
                    replies.append(self._converse(java, request))
            if once:
                java.ask(self.message("forget"))
        return [self.checked(reply) for reply in replies][-1]

    def checked(self, reply: Message) -> Message:
        """Issues the warnings that are new, and raises an error."""
        for warning in reply.fields.get("warnings", ()):
            if warning["message"] not in self._told:
                self._told.add(warning["message"])
                warnings.warn(GenresubWarning(warning["message"], warning["code"]), stacklevel=5)
        if reply.type == "error":
            # Java knows only that such a function has no direction.
            for function in self._functions:
                if isinstance(function.failure, InputError):
                    raise function.failure
            raise failure(reply.fields, self.server)
        return reply

    def _converse(self, java: Java, request: Message) -> Message:
        message = java.ask(request)
        with contextlib.nullcontext() if message.type in LAST else random_state_kept():
            while message.type not in LAST:
                message = java.ask(self.server.answer(message))
        return message


def usual_scoring(classes: bool) -> str:
    return "accuracy" if classes else "r2"


def ranking_metrics(metrics: Sequence[Any]) -> list[int]:
    """The positions of those that read only the order of a class's probabilities."""
    return [position for position, metric in enumerate(metrics) if _scorers.reads_order(metric)]


class Decisions:
    """A classifier of two classes whose decision values, by one fixed increasing map, stand for probabilities."""

    def __init__(self, fitted: Any) -> None:
        self._fitted = fitted
        self.classes_ = fitted.classes_

    @staticmethod
    def suits(fitted: Any) -> bool:
        lacks = hasattr(fitted, "decision_function") and not hasattr(fitted, "predict_proba")
        return lacks and len(getattr(fitted, "classes_", ())) == 2

    def predict(self, X: Any) -> Any:
        return self._fitted.predict(X)

    def predict_proba(self, X: Any) -> Any:
        # The logistic function alone would round large values to ties.
        second = 1 / (1 + np.exp(-np.arcsinh(np.ravel(self._fitted.decision_function(X)).astype(np.float64))))
        return np.column_stack([1 - second, second])


def answers_of(fitted: Any, rows: tuple[Any, Any], target: Column, points: Any, ranking: Sequence[int]) -> Message:
    """The fields and arrays that tell how a model, fitted to ``rows``, answers at the points."""
    ordinal = bool(ranking) and isinstance(target, Labels) and Decisions.suits(fitted)
    model: Model = _libraries.model_of(Decisions(fitted) if ordinal else fitted, *rows, [target])
    return Message("answers", {"probabilities_for": list(ranking)} if ordinal else {}, model.answers(points))
