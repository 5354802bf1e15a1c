"""The one place that tells the libraries' models apart."""

from __future__ import annotations

import inspect
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import pandas as pd

from . import _sklearn, _statsmodels, _torch
from ._columns import Column, Labels
from ._errors import SURVIVAL, GenresubWarning, InputError
from ._model import Model, takes
from ._refit import Refit, by_function
from ._table import as_columns


def require_usable(fitted: Any) -> None:
    last = _last_step(fitted)
    module = type(last).__module__
    objective = getattr(last, "objective", None)
    if (
        module.startswith(("statsmodels.duration.", "sksurv.", "lifelines."))
        or hasattr(last, "predict_survival_function")
        or (isinstance(objective, str) and objective.startswith("survival:"))
    ):
        raise InputError(f"{name_of(fitted)} is a survival model. {SURVIVAL}")
    if module.startswith("statsmodels.tsa."):
        raise InputError(
            f"{name_of(fitted)} forecasts a series, and does not predict a row from its columns. Fit a model to lagged "
            "columns, and give time=."
        )
    if module.startswith("statsmodels.") and hasattr(last, "endog") and hasattr(last, "fit"):
        raise InputError(f"This {name_of(fitted)} model is not fitted. Give what its fit() returns.")


def name_of(fitted: Any) -> str:
    last = fitted.model if _statsmodels.is_result(fitted) else _last_step(fitted)
    return str(getattr(last, "__name__", type(last).__name__)).replace("<lambda>", "function")


def columns_of(fitted: Any, X: Any) -> Any:
    """The names of the columns that a model uses, or None if it does not say."""
    if _statsmodels.is_result(fitted) and isinstance(X, pd.DataFrame):
        return _statsmodels.columns_of(fitted, X)
    return getattr(fitted, "feature_names_in_", None)


def gives_classes(fitted: Any, X: Any, targets: Sequence[pd.Series]) -> bool:
    if _statsmodels.is_result(fitted):
        return _statsmodels.gives_classes(fitted, targets[0])
    if _torch.is_module(fitted):
        return len(targets) == 1 and _torch.gives_classes(fitted, X, targets[0])
    return hasattr(fitted, "classes_")


def model_of(fitted: Any, X: Any, y: Any, targets: Sequence[Column]) -> Model:
    """The model that was fitted to X and y."""
    if _statsmodels.is_result(fitted):
        fitted = _statsmodels.Fit(fitted, X, as_columns(y, "y", X.shape[0])[0], targets[0])
    elif _torch.is_module(fitted):
        classes = len(targets) == 1 and isinstance(targets[0], Labels)
        fitted = _torch.Probabilities(fitted, X) if classes else partial(_torch.outputs, fitted)
    return Model(fitted, targets)


def refit_of(model: Model, params: Mapping[str, Any] | None, weights: Any, groups: Any) -> Refit | None:
    if isinstance(model.fitted, _statsmodels.Fit):
        return model.fitted.refit(params, weights)
    return _sklearn.refit_of(model.fitted, params, weights, groups) if _sklearn.can_clone(model.fitted) else None


def law_of(law: Any, weights: Any, groups: Any) -> Refit:
    """How to fit the model of a law, which is never fitted itself."""
    if isinstance(law, type):
        raise InputError(f"law is the class {law.__name__}. Give a model of that class, as in {law.__name__}().")
    if hasattr(law, "fit"):
        if _takes_x_and_y(law.fit) and not (_sklearn.is_frozen(law) or hasattr(law, "endog")):
            require_usable(law)
            return _sklearn.refit_of(law, None, weights, groups)
    elif not hasattr(law, "predict") and not _torch.is_module(law) and _takes_x_and_y(law):
        name = "sample_weight" if takes(law, "sample_weight") else None
        return Refit(by_function(law), {name: weights} if name and weights is not None else {}, name)
    raise InputError(
        f"The law is fitted to parts of the table, which cannot be done with {law!r:.60}. Give a model with fit(X, y), "
        "a function of X and y that returns a fitted one, or a spec."
    )


def warnings_of(model: Model, weights: Any, counts: Any) -> list[dict[str, str]]:
    """As the protocol has them."""
    found: list[GenresubWarning] = []
    if isinstance(model.fitted, _statsmodels.Fit):
        found = model.fitted.warnings(weights, counts)
    return [{"code": warning.code, "message": str(warning)} for warning in found]


def _takes_x_and_y(function: Any) -> bool:
    try:
        inspect.signature(function).bind_partial(None, None)
    except TypeError:
        return False
    except ValueError:
        pass  # A compiled function may not say.
    return True


def _last_step(fitted: Any) -> Any:
    return _last_step(fitted.steps[-1][1]) if hasattr(fitted, "steps") else fitted
