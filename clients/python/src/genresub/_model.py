"""A scikit-learn estimator or a function, asked in the protocol's terms."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._channel import Doubles
from ._columns import Column, Labels
from ._errors import InputError


class Model:
    def __init__(self, fitted: Any, target: Column) -> None:
        if isinstance(fitted, type) or not (hasattr(fitted, "predict") or callable(fitted)):
            raise InputError(
                f"A model must be a fitted estimator with a predict method, or a function of X, not {fitted!r:.60}."
            )
        self.fitted = fitted
        self._target = target
        self._predict = getattr(fitted, "predict", fitted)

    def predict(self, X: Any) -> Doubles:
        """A number or a class's position for each row."""
        answer = self._predict(X)
        cells = _with_a_row_each(answer, X)
        if cells.ndim == 2 and isinstance(self._target, Labels):
            return np.asarray(_by_class(answer, X, self._target, None).argmax(axis=1), dtype=np.float64)
        if cells.ndim != 1:
            raise InputError(f"The model returned an array of shape {cells.shape}. It must predict one target.")
        if cells.dtype.kind in "fiub" and not isinstance(self._target, Labels):
            return np.asarray(cells, dtype=np.float64)
        predictions = pd.Series(cells)
        if isinstance(self._target, Labels):
            positions = self._target.encode(predictions)
            if np.isnan(positions).any():
                raise InputError(
                    f"The model predicted {cells[np.isnan(positions)].tolist()[0]!r}, which is none of the classes "
                    f"{_listed(self._target)}. It must return labels, or a column of probabilities for each class."
                )
            return positions
        try:
            return self._target.encode(predictions)
        except InputError:
            raise InputError(
                f"The model predicted {cells.tolist()[0]!r}, but the task is regression, so it must return numbers."
            ) from None

    def probabilities(self, X: Any) -> Doubles | None:
        """A column for each class, or None if the model has no probabilities."""
        if not isinstance(self._target, Labels):
            return None
        if hasattr(self.fitted, "predict_proba"):
            answer = self.fitted.predict_proba(X)
            return _by_class(answer, X, self._target, getattr(self.fitted, "classes_", None))
        answer = self._predict(X)
        return _by_class(answer, X, self._target, None) if _with_a_row_each(answer, X).ndim == 2 else None


def is_classifier(fitted: Any) -> bool:
    return hasattr(fitted, "classes_")


def can_clone(fitted: Any) -> bool:
    if not (hasattr(fitted, "get_params") and hasattr(fitted, "fit")):
        return False
    # A frozen estimator is its own clone, and its fit does nothing.
    return type(fitted).__name__ != "FrozenEstimator"


def fit_clone(fitted: Any, X: Any, y: Any, params: Mapping[str, Any]) -> Any:
    from sklearn.base import clone

    fresh = clone(fitted)
    fresh.fit(X, y, **params)
    return fresh


def usual_fit_params(fitted: Any, weights: Any, groups: Any) -> dict[str, Any]:
    """The weights and groups under the names by which the estimator's fit takes them, if it does."""
    params = {}
    if weights is not None and (name := _weight_parameter(fitted)):
        params[name] = weights
    if groups is not None and "Group" in type(getattr(fitted, "cv", None)).__name__:
        params["groups"] = groups
    return params


def takes(function: Callable[..., Any], name: str) -> bool:
    try:
        return name in inspect.signature(function).parameters
    except (TypeError, ValueError):
        return False


def _weight_parameter(estimator: Any) -> str | None:
    if not hasattr(estimator, "fit"):
        return None
    if takes(estimator.fit, "sample_weight"):
        return "sample_weight"
    if hasattr(estimator, "steps"):
        from sklearn import get_config

        step, last = estimator.steps[-1]
        name = _weight_parameter(last)
        return f"{step}__{name}" if name and not get_config().get("enable_metadata_routing") else name
    # A search or a transformed target hands its fit's arguments on.
    inner = getattr(estimator, "estimator", getattr(estimator, "regressor", None))
    hands_on = any(p.kind is p.VAR_KEYWORD for p in inspect.signature(estimator.fit).parameters.values())
    return _weight_parameter(inner) if hands_on else None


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
