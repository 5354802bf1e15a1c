"""scikit-learn's scoring names, scorers and functions of ``(estimator, X, y)``, as functions of targets and answers."""

from __future__ import annotations

import contextlib
import inspect
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ._errors import InputError

_OF_ORDER = ("roc_auc_score", "average_precision_score")


def by_name(name: str, has_plugins: bool) -> Any:
    """The scorer of that name, or else the name. No spec has an underscore, and the other names are specs, but one."""
    if name.isidentifier() and ("_" in name or name == "jaccard" and not has_plugins):
        with contextlib.suppress(ImportError):
            from sklearn.metrics import get_scorer, get_scorer_names

            if name in get_scorer_names():
                return get_scorer(name)
    return name


def is_scorer(metric: Any) -> bool:
    return hasattr(metric, "_score_func") and hasattr(metric, "_sign")


def is_sklearns(function: Any) -> bool:
    return str(getattr(_bare(function), "__module__", "")).startswith("sklearn.")


def follows_sklearn(function: Any) -> bool:
    return is_sklearns(function) or isinstance(function, _OfScorer)


def is_log_loss(function: Any) -> bool:
    """Some versions call its probabilities ``y_pred``."""
    return is_sklearns(function) and "log_loss" in getattr(_bare(function), "__name__", "")


def reads_order(metric: Any) -> bool:
    """Whether a metric is one of probabilities that decision values serve as well."""
    metric = by_name(metric, False) if isinstance(metric, str) else metric
    if isinstance(metric, str):
        return metric.partition("(")[0].strip() in ("auc", "average-precision")
    function = _bare(metric._score_func if is_scorer(metric) else metric)
    return is_sklearns(function) and getattr(function, "__name__", "") in _OF_ORDER


def opened(name: str, metric: Any, classes: Any) -> tuple[Callable[..., Any], int, bool | None]:
    """The function behind a metric, the sign of its figure, and whether it takes probabilities, if that is known."""
    function = _OfScorer(metric._score_func, **metric._kwargs) if is_scorer(metric) else metric
    if is_sklearns(function) and getattr(_bare(function), "__name__", "") == "hinge_loss":
        raise _lacks(name, "decision_function")
    if is_scorer(metric):
        # Before version 1.4, the scorer's class says what it asks the model for.
        by_class = "predict" if "Predict" in type(metric).__name__ else "predict_proba"
        methods = getattr(metric, "_response_method", by_class)
        methods = [methods] if isinstance(methods, str) else list(methods)
        usable = [method for method in methods if method in ("predict", "predict_proba")]
        if not usable:
            raise _lacks(name, methods[0])
        return function, metric._sign, usable[0] == "predict_proba"
    return _replaying(name, metric, classes) if takes_estimator(metric) else (metric, 1, None)


class _OfScorer(partial):  # type: ignore[type-arg]
    """A scorer's function with its settings."""


def _bare(function: Any) -> Any:
    return _bare(function.func) if isinstance(function, partial) else function


def _lacks(name: str, method: str) -> InputError:
    return InputError(f"The metric {name} needs a model's {method}. Give one of predictions or probabilities.")


def takes_estimator(function: Any) -> bool:
    try:
        names = list(inspect.signature(function).parameters)
    except (TypeError, ValueError):
        return False
    return len(names) > 2 and (names[0] in ("estimator", "est", "model") or names[1].lower().split("_")[0] == "x")


def _replaying(name: str, scorer: Callable[..., Any], classes: Any) -> tuple[Callable[..., Any], int, bool]:
    """Calls the scorer with an object that repeats the answers, since the rows may come from many fits."""

    def call(y: Any, prediction: Any, probabilities: Any = None, sample_weight: Any = None) -> Any:
        if probabilities is not None and probabilities.ndim == 1:
            probabilities = np.column_stack([1 - probabilities, probabilities])
        replay = _Replay(name, classes, prediction, probabilities)
        return scorer(replay, replay.X, y, **({} if sample_weight is None else {"sample_weight": sample_weight}))

    unused = {} if "sample_weight" in inspect.signature(scorer).parameters else {"sample_weight": None}
    if classes is not None:
        trial = _Replay(name, classes, classes, np.eye(len(classes)))
        with contextlib.suppress(Exception), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            scorer(trial, trial.X, classes)
        if trial.gave_probabilities:
            return _OfScorer(call, **unused), 1, False
    return _OfScorer(call, probabilities=None, **unused), 1, False


class _Withheld:
    """Stands for X, and refuses every use."""

    def __init__(self, name: str) -> None:
        self._name = name

    def refuse(self, *_: Any, **__: Any) -> Any:
        raise InputError(
            f"The metric {self._name} uses more of its estimator or of X than predict(X), predict_proba(X) and "
            "classes_. Write it as a function of targets and predictions, or as a loss, which can have X."
        )

    __getattr__ = __getitem__ = __array__ = __len__ = __iter__ = refuse


class _Replay:
    def __init__(self, name: str, classes: Any, predictions: Any, probabilities: Any) -> None:
        self.X = _Withheld(name)
        self.gave_probabilities = False
        self._predictions = predictions
        self._probabilities = probabilities
        if classes is not None:
            self.classes_ = classes

    def predict(self, X: Any) -> Any:
        return self._predictions if X is self.X else self.X.refuse()

    def predict_proba(self, X: Any) -> Any:
        self.gave_probabilities = True
        return self._probabilities if X is self.X and self._probabilities is not None else self.X.refuse()

    def __getattr__(self, name: str) -> Any:
        return self.X.refuse()
