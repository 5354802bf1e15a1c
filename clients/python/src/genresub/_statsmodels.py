"""A fitted statsmodels model as a function of X, and its refits."""

from __future__ import annotations

import copy
import re
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ._channel import Doubles
from ._columns import Column, Labels
from ._design import Design
from ._errors import GenresubWarning, InputError
from ._refit import Job, Refit

# The models that are no more than their coefficients, and the settings that each is built with.
_REFITTED = {
    "OLS": (),
    "WLS": (),
    "GLM": ("family",),
    "Logit": (),
    "Probit": (),
    "MNLogit": (),
    "Poisson": (),
    "NegativeBinomial": ("loglike_method",),
}
_MANY_CLASSES = ("MNLogit", "OrderedModel")
_WEIGHTS = {"WLS": ("weights",), "GLM": ("freq_weights", "var_weights")}


def is_result(fitted: Any) -> bool:
    from_statsmodels = type(fitted).__module__.startswith("statsmodels.")
    return from_statsmodels and getattr(getattr(fitted, "model", None), "exog", None) is not None


def columns_of(result: Any, X: pd.DataFrame) -> list[Any] | None:
    """Those that its formula names. An exposure or an offset may come from any other."""
    model = result.model
    formula = getattr(model, "formula", None)
    if not isinstance(formula, str) or any(getattr(model, name, None) is not None for name in ("exposure", "offset")):
        return None
    terms = formula.partition("~")[2]
    return [name for name in X.columns if re.search(rf"(?<!\w){re.escape(str(name))}(?!\w)", terms)]


def gives_classes(result: Any, y: pd.Series) -> bool:
    model = result.model
    binary = type(model).__name__ in ("Logit", "Probit") or type(getattr(model, "family", None)).__name__ == "Binomial"
    two_outcomes = y.nunique() == 2 and bool(np.isin(model.endog, (0, 1)).all())
    return type(model).__name__ in _MANY_CLASSES or (binary and two_outcomes)


class Fit:
    """Gives the mean of the target or, for classes, a column of probabilities for each."""

    def __init__(self, result: Any, X: Any, y: pd.Series, target: Column) -> None:
        self._result, self._model, self._target = result, result.model, target
        self._kind = type(self._model).__name__
        self._design = Design(self._model, X)
        self._coefficients: Doubles | None = None
        try:
            matrix = self._design.matrix(X)
        except InputError:
            raise
        except Exception as error:
            reason = str(error).partition("\n")[0]
            raise InputError(f"X does not suit the model: {reason}. Give X every column that it uses.") from error
        if np.isnan(matrix).any():
            raise InputError(
                f"statsmodels cannot predict row {np.isnan(matrix).any(axis=1).argmax() + 1}, which has a gap, and "
                "left it out of the fit. Leave such rows out of X and y too, as with dropna()."
            )
        # What the model keeps for each row is of use only if these are its rows, in its order.
        self._has_own_rows = matrix.shape == self._model.exog.shape and np.allclose(matrix, self._model.exog)
        self._classes = self._find_classes(y, target) if isinstance(target, Labels) else None

    def __call__(self, X: Any) -> Doubles:
        matrix, shifts = self._design.matrix(X), self._design.shifts(X)
        if self._coefficients is None:
            answer = np.asarray(self._result.predict(matrix, transform=False, **shifts), dtype=np.float64)
        else:
            answer = np.asarray(self._model.predict(self._coefficients, matrix, **shifts), dtype=np.float64)
        if self._classes is None or not isinstance(self._target, Labels):
            return answer
        probabilities = np.zeros((len(answer), len(self._target.labels)))
        probabilities[:, self._classes] = answer if answer.ndim == 2 else np.column_stack([1 - answer, answer])
        return probabilities

    def refit(self, params: Mapping[str, Any] | None, weights: Any) -> Refit | None:
        """Each refit has the model's own weights, or for other rows than its own the call's."""
        # A result of fit_regularized does not keep its penalty.
        if self._kind not in _REFITTED or type(self._result).__name__.startswith(("L1", "Regularized")):
            return None
        name = _WEIGHTS.get(self._kind, (None,))[-1]
        own: dict[str, Any] = self._weights()
        if own and not self._has_own_rows:
            own = {} if name is None or weights is None else {name: weights}
        return Refit(self._prepare, {**own, **(params or {})}, name, self._with_coefficients)

    def warnings(self, weights: Any, counts: Any) -> list[GenresubWarning]:
        ignored = [
            name
            for name, own in self._weights().items()
            if self._has_own_rows and weights is None and not np.array_equal(own, counts)
        ]
        if not ignored:
            return []
        message = (
            f"The model was fitted with {ignored[0]}, but the figures count each row once. If a row stands for so "
            "many cases, give them in setting `count`. If it matters so much more, give them in setting `weight`."
        )
        return [GenresubWarning(message, "weights-ignored")]

    def _weights(self) -> dict[str, Doubles]:
        found = {name: np.asarray(getattr(self._model, name)) for name in _WEIGHTS.get(self._kind, ())}
        if self._kind == "GLM":
            found["var_weights"] = found["var_weights"] * self._model.n_trials
        return {name: weights for name, weights in found.items() if np.ptp(weights) > 0}

    def _find_classes(self, y: pd.Series, target: Labels) -> Any:
        """The target's class for each of the model's outcomes. A formula makes the first label the event of a GLM."""
        outcomes, positions = np.asarray(self._model.endog), target.encode(y)
        count = int(getattr(self._model, "J", getattr(self._model, "k_levels", 2)))
        if not gives_classes(self._result, y):
            raise InputError(
                f"The {self._kind} model predicts numbers, but y was taken as classes. Give y as numbers, or a "
                "function of X that returns labels."
            )
        if self._has_own_rows:
            pairs = np.unique(np.column_stack([outcomes, positions]), axis=0)
            if len(pairs) == len(np.unique(outcomes)) == len(np.unique(positions)):
                return pairs[:, 1].astype(np.intp)
        names = list(getattr(self._model, "_ynames_map", {}).values())
        if self._kind != "MNLogit" and isinstance(self._model.endog_names, list):
            names = self._model.endog_names[::-1]
        labels = [str(name).rpartition("[")[2].removesuffix("]") for name in names]
        if labels and set(labels) <= set(target.labels):
            return np.array([target.labels.index(label) for label in labels])
        if count != len(target.labels):
            raise InputError(
                f"The model has {count} classes, but y has {len(target.labels)}. Give the labels that it was fitted to."
            )
        return np.arange(count)

    def _prepare(self, X: Any, y: Any, /, **params: Any) -> Job:
        outcomes, classes = self._target.encode(pd.Series(np.ravel(y))), self._classes
        if classes is not None:
            if self._kind == "MNLogit":
                classes = classes[np.isin(classes, outcomes)]
            outcomes = (outcomes[:, None] == classes).argmax(axis=1).astype(np.float64)
        settings = {name: copy.deepcopy(getattr(self._model, name)) for name in _REFITTED[self._kind]}
        # A binomial family remembers each row's trials, which a refit has among its weights.
        if hasattr(settings.get("family"), "n"):
            settings["family"].n = 1
        settings.update({name: params.pop(name) for name in _WEIGHTS.get(self._kind, ()) if name in params})
        used = getattr(self._result, "mle_settings", {})
        if "optimizer" in used and "maxiter" in used:
            params = {"method": used["optimizer"], "maxiter": used["maxiter"], "disp": 0, **params}
        settings.update(self._design.shifts(X))
        return partial(_fit, type(self._model), outcomes, self._design.matrix(X), settings, params, classes)

    def _with_coefficients(self, found: tuple[Doubles, Any]) -> Fit:
        other = copy.copy(self)
        other._coefficients, other._classes = found
        return other


def _fit(kind: Any, y: Doubles, X: Doubles, settings: Any, params: Any, classes: Any) -> tuple[Doubles, Any]:
    return np.asarray(kind(y, X, **settings).fit(**params).params), classes
