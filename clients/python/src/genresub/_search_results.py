"""What a search leaves behind: its table of results, its scorers, and the winner's answer."""

from __future__ import annotations

import numbers
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from . import _libraries
from ._contest import Outcome
from ._errors import GenresubWarning, InputError
from ._estimate import estimate
from ._prepared import Decisions, ranking_metrics
from ._result import Result


def table_of(
    outcome: Outcome, candidates: list[dict[str, Any]], metrics: Sequence[str], error_score: Any
) -> dict[str, Any]:
    """``cv_results_``. Candidates that failed rank last, whatever their score."""
    count = len(candidates)
    results: dict[str, Any] = {}
    for column, name in enumerate(("fit_time", "score_time")):
        times = [np.array(outcome.times[k])[:, column] for k in range(count)]
        results[f"mean_{name}"] = np.array([own.mean() for own in times])
        results[f"std_{name}"] = np.array([own.std() for own in times])
    for name in dict.fromkeys(name for settings in candidates for name in settings):
        results[f"param_{name}"] = _parameter_column(name, candidates)
    results["params"] = candidates
    for m, name in enumerate(metrics):
        failed = np.isnan(outcome.scores[m])
        means = np.where(failed, error_score, outcome.scores[m])
        by_split = {k: scores.reshape(len(metrics), -1)[m] for k, scores in outcome.split_scores.items()}
        splits = pd.DataFrame(by_split).reindex(columns=range(count)).to_numpy() if by_split else [means]
        results.update({f"split{s}_test_{name}": np.array(scores) for s, scores in enumerate(splits)})
        results[f"mean_test_{name}"], results[f"std_test_{name}"] = means, outcome.errors[m]
        ranks = pd.Series(outcome.scores[m]).rank(method="min", ascending=False, na_option="bottom")
        results[f"rank_test_{name}"] = ranks.to_numpy(np.int32)
    results["folded"] = np.isin(np.arange(count), list(outcome.split_scores))
    return results


def _parameter_column(name: str, candidates: Sequence[Mapping[str, Any]]) -> Any:
    """Masked for the candidates that lack the parameter."""
    values = {k: settings[name] for k, settings in enumerate(candidates) if name in settings}
    numeric = all(isinstance(value, numbers.Real) and not isinstance(value, bool) for value in values.values())
    dtype: Any = np.array(list(values.values())).dtype if numeric else object
    column: Any = np.ma.masked_all(len(candidates), dtype)  # type: ignore[no-untyped-call]
    for k, value in values.items():
        column[k] = value
    return column


@dataclass(frozen=True)
class SpecScorer:
    """A metric that scikit-learn cannot call, as its scorer of test rows."""

    metric: Any
    classes: bool
    sign: int

    def __call__(self, estimator: Any, X: Any, y: Any, sample_weight: Any = None) -> float:
        if ranking_metrics([self.metric]) and Decisions.suits(estimator):
            estimator = Decisions(estimator)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", GenresubWarning)
            result = estimate(
                estimator, X, y, metrics={"score": self.metric}, estimator="test", refit=False, weights=sample_weight,
                task="classification" if self.classes else "regression",
            )
        value = result.metrics.get("score", {"value": None})["value"]
        if value is None:
            raise InputError(" ".join(["These rows have no score.", *result.warnings]))
        return self.sign * value


@dataclass
class Winner:
    """The chosen model, and what ``estimate`` needs for it. ``refit`` is given if it was judged by folds."""

    model: Any
    arguments: dict[str, Any]
    refit: Callable[..., Any] | None
    note: str
    answer: Result | None = None

    def result(self) -> Result:
        if self.answer is None:
            model, arguments, refit = self.model, dict(self.arguments), self.refit
            metrics = arguments["metrics"]
            first = next(iter(metrics.values())) if isinstance(metrics, Mapping) else metrics
            if ranking_metrics([first]) and Decisions.suits(model):
                model = Decisions(model)
                if isinstance(metrics, Mapping):
                    arguments["metrics"] = {name: one for name, one in metrics.items() if ranking_metrics([one])}
                refit = refit and partial(_deciding, refit)
            answer = estimate({_libraries.name_of(self.model): model}, refit=refit or False, **arguments)
            answer._note(self.note)
            self.answer, self.arguments = answer, {}
        return self.answer


def _deciding(refit: Callable[..., Any], X: Any, y: Any, /, **params: Any) -> Decisions:
    return Decisions(refit(X, y, **params))
