"""A scikit-learn estimator or a function, asked in the protocol's terms."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._channel import Doubles
from ._columns import Column, Labels
from ._errors import SURVIVAL, InputError
from ._table import take

_TRIED = 100


class Model:
    def __init__(self, fitted: Any, targets: Sequence[Column]) -> None:
        if isinstance(fitted, type) or not (hasattr(fitted, "predict") or callable(fitted)):
            raise InputError(
                f"A model must be a fitted estimator with a predict method, or a function of X, not {fitted!r:.60}."
            )
        self.fitted = fitted
        self._targets = targets
        self._predict = getattr(fitted, "predict", fitted)

    def predict(self, X: Any, entry: int) -> Doubles:
        """A number or a class's position for each row, for the target at this position."""
        target, answer = self._targets[entry], self._answer(X, entry)
        cells = _with_a_row_each(answer, X)
        if cells.ndim == 2 and isinstance(target, Labels):
            return np.asarray(_by_class(answer, X, target, None).argmax(axis=1), dtype=np.float64)
        if cells.ndim != 1:
            raise InputError(
                f"The model returned an array of shape {cells.shape}, but y has one column. Give a column for each "
                'target, or for probabilities task="classification".'
            )
        if cells.dtype.kind in "fiub" and not isinstance(target, Labels):
            return np.asarray(cells, dtype=np.float64)
        predictions = pd.Series(cells)
        if isinstance(target, Labels):
            positions = target.encode(predictions)
            if np.isnan(positions).any():
                raise InputError(
                    f"The model predicted {cells[np.isnan(positions)].tolist()[0]!r}, which is none of the classes "
                    f"{_listed(target)}. It must return labels, or a column of probabilities for each class."
                )
            return positions
        try:
            return target.encode(predictions)
        except InputError:
            raise InputError(
                f"The model predicted {cells.tolist()[0]!r}, but the task is regression, so it must return numbers."
            ) from None

    def probabilities(self, X: Any, entry: int) -> Doubles | None:
        """A column for each class, or None if the model has no probabilities."""
        target = self._targets[entry]
        if not isinstance(target, Labels):
            return None
        if hasattr(self.fitted, "predict_proba"):
            answer, classes = self.fitted.predict_proba(X), getattr(self.fitted, "classes_", None)
            if len(self._targets) > 1 and isinstance(answer, list):
                answer, classes = answer[entry], None if classes is None else classes[entry]
            elif len(self._targets) > 1:
                # For labels that are each present or not, there is one column a label.
                present = np.asarray(answer)[:, entry]
                answer, classes = np.column_stack([1 - present, present]), None
            return _by_class(answer, X, target, classes)
        answer = self._answer(X, entry)
        return _by_class(answer, X, target, None) if _with_a_row_each(answer, X).ndim == 2 else None

    def answers(self, X: Any) -> dict[str, Doubles]:
        """The predictions for the only target and any probabilities. The model gets copies, which it may change."""
        if not isinstance(self._targets[0], Labels):
            return {"predictions": self.predict(X.copy(), 0)}
        if not hasattr(self.fitted, "predict_proba"):
            answer = self._predict(X.copy())
            again = Model(lambda _: answer, self._targets)
            chances = again.probabilities(X, 0)
            return {"predictions": again.predict(X, 0), **({} if chances is None else {"probabilities": chances})}
        chances = self.probabilities(X.copy(), 0)
        assert chances is not None
        # Most classifiers name the likeliest class. One that does not shows it where the lead is least, or all over.
        labels, best = chances.argmax(axis=1).astype(np.float64), np.sort(chances, axis=1)[:, -2:]
        closest = np.argsort(best[:, -1] - best[:, 0], kind="stable")[:_TRIED]
        tried = np.union1d(closest, np.linspace(0, len(labels) - 1, _TRIED).astype(np.intp))
        own = self.predict(take(X, tried), 0)
        if not np.array_equal(own, labels[tried]):
            labels = own if len(own) == len(labels) else self.predict(X.copy(), 0)
        return {"predictions": labels, "probabilities": chances}

    def _answer(self, X: Any, entry: int) -> Any:
        answer, count = self._predict(X), len(self._targets)
        if count == 1:
            return answer
        cells = _with_a_row_each(answer, X)
        if cells.shape[1:] != (count,):
            raise InputError(
                f"y has {count} columns, but the model predicts {cells[0].size} a row. Give the targets that it was "
                "fitted to." + (f" Or is y a survival target? {SURVIVAL}" if count == 2 and cells.ndim == 1 else "")
            )
        return cells[:, entry]


def takes(function: Callable[..., Any], name: str) -> bool:
    try:
        return name in inspect.signature(function).parameters
    except (TypeError, ValueError):
        return False


def _with_a_row_each(answer: Any, X: Any) -> Any:
    cells = np.asarray(answer)
    rows = X.shape[0]
    if cells.ndim == 0 or len(cells) != rows:
        found = f"{answer!r:.40}" if cells.ndim == 0 else f"{len(cells)} predictions"
        raise InputError(f"The model returned {found} for {rows} rows. It must return one prediction for each row.")
    return cells[:, 0] if cells.shape[1:] == (1,) else cells


def _by_class(answer: Any, X: Any, target: Labels, classes: Any) -> Doubles:
    """Probabilities in the order of the target's classes. A class that the model never saw gets 0."""
    given = np.asarray(_with_a_row_each(answer, X), dtype=np.float64).reshape(X.shape[0], -1)
    if classes is None and isinstance(answer, pd.DataFrame) and not isinstance(answer.columns, pd.RangeIndex):
        classes = answer.columns
    positions = range(len(target.labels)) if classes is None else [target.position(label) for label in classes]
    if None in positions:
        raise InputError(
            f"The model has the classes {', '.join(map(str, classes))}, but the target has {_listed(target)}. "
            "Give the rows and labels that it was trained on."
        )
    if given.shape[1] != len(positions):
        raise InputError(
            f"The model returned {given.shape[1]} probabilities a row for the classes {_listed(target)}. "
            "It must return one for each, in that order."
        )
    probabilities = np.zeros((len(given), len(target.labels)))
    probabilities[:, np.array(positions)] = given
    return probabilities


def _listed(target: Labels) -> str:
    return ", ".join(target.labels[:10]) + (", ..." if len(target.labels) > 10 else "")
