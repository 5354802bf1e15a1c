"""Refits of anything that follows scikit-learn's conventions."""

from __future__ import annotations

import copy
import inspect
from collections.abc import Mapping
from functools import partial
from typing import Any

from ._model import takes
from ._refit import Refit


def can_clone(fitted: Any) -> bool:
    return hasattr(fitted, "get_params") and hasattr(fitted, "fit") and not is_frozen(fitted)


def is_frozen(fitted: Any) -> bool:
    """A frozen estimator is its own clone, and its fit does nothing."""
    return type(fitted).__name__ == "FrozenEstimator"


def refit_of(fitted: Any, params: Mapping[str, Any] | None, weights: Any, groups: Any) -> Refit:
    """Without ``params``, the weights and groups go under the names by which the estimator's fit takes them."""
    name = weight_parameter(fitted)
    if params is None:
        usual = {}
        if weights is not None and name:
            usual[name] = weights
        if groups is not None and "Group" in type(getattr(fitted, "cv", None)).__name__:
            usual["groups"] = groups
        params = usual
    return Refit(lambda X, y, /, **given: partial(_fit, unfitted(fitted), X, y, given), params, name)


def weight_parameter(estimator: Any) -> str | None:
    if not hasattr(estimator, "fit"):
        return None
    # A vote or a stack gives the weights to all of its members or to none, whether or not its fit names them.
    if hasattr(estimator, "named_estimators"):
        members = [*estimator.named_estimators.values(), getattr(estimator, "final_estimator", None)]
        names = {weight_parameter(member) for member in members if hasattr(member, "fit")}
        return "sample_weight" if names == {"sample_weight"} else None
    if takes(estimator.fit, "sample_weight"):
        return "sample_weight"
    if hasattr(estimator, "steps"):
        from sklearn import get_config

        step, last = estimator.steps[-1]
        name = weight_parameter(last)
        return f"{step}__{name}" if name and not get_config().get("enable_metadata_routing") else name
    # A search or a transformed target hands its fit's arguments on.
    inner = getattr(estimator, "estimator", getattr(estimator, "regressor", None))
    hands_on = any(p.kind is p.VAR_KEYWORD for p in inspect.signature(estimator.fit).parameters.values())
    return weight_parameter(inner) if hands_on else None


def _fit(fresh: Any, X: Any, y: Any, params: Mapping[str, Any]) -> Any:
    fresh.fit(X, y, **params)
    return fresh


def unfitted(part: Any) -> Any:
    """A clone. scikit-learn refuses an estimator that copies a parameter, as CatBoost does, so that is built anew."""
    if type(part) in (list, tuple):
        return type(part)(map(unfitted, part))
    if isinstance(part, type) or not hasattr(part, "get_params"):
        return copy.deepcopy(part)
    try:
        from sklearn.base import clone

        return clone(part)
    except (ImportError, RuntimeError):
        return type(part)(**{name: unfitted(value) for name, value in part.get_params(deep=False).items()})
