"""``Search``, in scikit-learn's terms. Only this module needs scikit-learn to be installed."""

from __future__ import annotations

import copy
import numbers
import sys
import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from sklearn.base import is_classifier, is_regressor
from sklearn.exceptions import FitFailedWarning
from sklearn.metrics import get_scorer, get_scorer_names
from sklearn.model_selection import GridSearchCV, GroupKFold, ParameterGrid, ParameterSampler
from sklearn.model_selection._search import BaseSearchCV
from sklearn.utils.validation import check_is_fitted

from ._contest import Contest, Fitter, Outcome
from ._errands import errands
from ._errors import InputError
from ._parallel import Processes
from ._prepared import Prepared, ranking_metrics, usual_scoring
from ._progress import Progress
from ._random import random_state_kept, seed_all
from ._request import Encoded, encode, whole
from ._result import Result
from ._roles import separate
from ._scorers import is_scorer, takes_estimator
from ._search_results import SpecScorer, Winner, table_of
from ._sklearn import unfitted, weight_parameter
from ._splits import splits_of
from ._table import Rows, as_container, is_by_row, take

_FOLDS = 5
_USUAL_DRAWS = 10
# Java and the artificial points hold a sparse table in full.
_MOST_SPARSE_CELLS = 2_000_000
_HAS_TAGS = hasattr(BaseSearchCV, "__sklearn_tags__")


class Search(BaseSearchCV):  # type: ignore[misc]
    """Chooses an estimator's settings with one fit of each, in place of ``GridSearchCV`` or ``RandomizedSearchCV``.

    Candidates get real folds where those judge better: with groups, times, free text or ``cv``, and some of them on a
    large table. Where no artificial rows can be made, as for several targets, scikit-learn cross-validates them all.

    Args:
        estimator: A scikit-learn estimator or pipeline.
        grid: A dict of the parameters' values or distributions, or a list of such dicts.
        n_iter: How many candidates to draw. By default all of a grid, or 10 if it has a distribution.
        scoring: A metric in any form that ``estimate`` takes, or a list or dict of them. By default R² or accuracy.
        random_state: Draws the candidates, as in ``RandomizedSearchCV``.
        n_jobs: How many processes fit side by side, or -1 for one a core. The results do not depend on it.
        refit: False keeps no model. It names the one of several metrics that chooses, or is a function of
            ``cv_results_`` that returns the winner's position.
        cv: A splitter, a number of folds or pairs of positions, by which all candidates are then judged.
        verbose: Whether to show progress outside a terminal or a notebook too, and print ``note_``.
        pre_dispatch: How many fits are handed to the processes at once.
        error_score: The score of a candidate that fails, or ``"raise"``.
        seed: The seed of the artificial rows, the folds and fits that have none.

    Attributes:
        note_: How the candidates were judged, and why.
        cv_results_: As in ``GridSearchCV``. ``std_test_score`` is the score's standard error, and ``folded`` says which
            candidates got folds. If none did, the artificial rows count as the one split.

    The other attributes and the methods are those of ``GridSearchCV``.
    """

    _required_parameters = ["estimator", "grid"]

    def __init__(
        self,
        estimator: Any,
        grid: Any,
        n_iter: int | None = None,
        scoring: Any = None,
        random_state: Any = None,
        n_jobs: int | None = None,
        *,
        refit: Any = True,
        cv: Any = None,
        verbose: int = 0,
        pre_dispatch: int | str = "2*n_jobs",
        error_score: float | str = np.nan,
        seed: int = 1,
    ) -> None:
        self.estimator = estimator
        self.grid = grid
        self.n_iter = n_iter
        self.scoring = scoring
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.refit = refit
        self.cv = cv
        self.verbose = verbose
        self.pre_dispatch = pre_dispatch
        self.error_score = error_score
        self.seed = seed

    def __sklearn_tags__(self) -> Any:
        """The search takes the tables that its estimator takes."""
        from sklearn.utils import get_tags

        tags, own = super().__sklearn_tags__(), copy.deepcopy(get_tags(self.estimator))
        tags.input_tags, tags.target_tags = own.input_tags, own.target_tags
        return tags

    def _more_tags(self) -> dict[str, Any]:
        """The same, before version 1.6."""
        own = self.estimator._get_tags() if hasattr(self.estimator, "_get_tags") else {}
        names = ("allow_nan", "poor_score", "requires_positive_X", "requires_positive_y", "binary_only")
        return {name: own[name] for name in names if name in own}

    @property
    def result_(self) -> Result:
        """The winner's full answer. It is worked out when first read, from a copy of the table that is kept so long."""
        check_is_fitted(self, "cv_results_")
        if self._winner is None:
            raise AttributeError("There is no result_, since the search kept no model or had no y. See refit.")
        try:
            return self._winner.result()
        except InputError as error:
            raise AttributeError(f"There is no result_. {error}") from error

    def fit(self, X: Any, y: Any = None, **params: Any) -> Search:
        """Runs the search. ``groups`` and ``time`` shape the folds, and the other arguments go to each fit.

        ``sample_weight`` also weights the scores.
        """
        if self.error_score != "raise" and not isinstance(self.error_score, numbers.Real):
            raise InputError(f'error_score must be a number or "raise", not {self.error_score!r:.60}.')
        if y is None and (is_classifier(self.estimator) or is_regressor(self.estimator)):
            raise InputError("This search requires y to be passed, but the target y is None.")
        candidates, metrics = self._candidates(), self._metrics()
        facts = {name: params.pop(name, None) for name in ("groups", "time")}
        facts["weights"] = params.get("sample_weight")
        if facts["weights"] is not None:
            params[weight_parameter(self.estimator) or "sample_weight"] = params.pop("sample_weight")
        cv = list(self.cv) if isinstance(self.cv, Iterable) and not isinstance(self.cv, str) else self.cv
        processes = None if self.n_jobs is None or whole(self.n_jobs, "n_jobs") == 1 else Processes(self.n_jobs)
        at_once, seed = self._at_once(processes), whole(self.seed, "seed") % 2**32
        for name in [name for name in vars(self) if name.endswith("_") and not name.startswith("_")]:
            delattr(self, name)
        progress = Progress(bool(self.verbose))
        with random_state_kept():
            try:
                encoded = self._encoded(X, y, facts, cv, len(candidates))
                prepared, table = Prepared(encoded, metrics), encoded.table
                fit = partial(_fit, self.estimator, params, table.X.shape[0])
                fitter = Fitter(fit, table.X, table.y, table.targets[0], ranking_metrics([*metrics.values()]), seed)
                with errands(prepared.server, prepared.message("forget")) as java:
                    outcome = Contest(prepared, java, fitter, candidates, processes, at_once, progress).run()
                if np.isnan(outcome.scores[0]).all():
                    first = outcome.failures[min(outcome.failures)]
                    raise InputError(f"No candidate could be scored. {_reason(first)}") from first
            except InputError as obstacle:
                if facts["time"] is not None or not all(map(_is_sklearns, metrics.values())):
                    raise
                seed_all(seed)
                folded, how = True, {"cv": self._cross_validate(X, y, params, facts, cv, candidates, obstacle)}
            else:
                self._conclude(outcome, fitter, candidates, metrics)
                folded, how = self.refit and self.best_index_ in outcome.split_scores, {"cv": cv}
                if cv is None and outcome.folds_all and not {"groups", "time"} & set(encoded.arrays):
                    how = {"estimator": f"cv(folds={self.n_splits_})"}
            finally:
                progress.clear()
        self._winner: Winner | None = None
        if self.refit and y is not None:
            arguments = copy.deepcopy({"X": X, "y": y, **facts, "fit_params": params if folded else None})
            task = "classification" if is_classifier(self.estimator) else "regression"
            arguments.update(how, metrics=metrics if self.multimetric_ else metrics["score"], task=task, seed=self.seed)
            refit = partial(_fit_with, self.estimator, self.best_params_) if folded else None
            self._winner = Winner(self.best_estimator_, arguments, refit, self.note_)
        if self.refit and hasattr(self.best_estimator_, "feature_names_in_"):
            self.feature_names_in_ = self.best_estimator_.feature_names_in_
        if self.verbose:
            print(self.note_, file=sys.stderr)
        return self

    def _candidates(self) -> list[dict[str, Any]]:
        grids = [self.grid] if isinstance(self.grid, Mapping) else self.grid
        drawn = isinstance(grids, Sequence) and any(
            hasattr(values, "rvs") for grid in grids if isinstance(grid, Mapping) for values in grid.values()
        )
        if self.n_iter is not None and whole(self.n_iter, "n_iter") < 1:
            raise InputError(f"n_iter must be 1 or more, not {self.n_iter}.")
        if drawn or self.n_iter is not None:
            candidates = list(ParameterSampler(self.grid, self.n_iter or _USUAL_DRAWS, random_state=self.random_state))
        else:
            candidates = list(ParameterGrid(self.grid))
        if not candidates:
            raise InputError("The grid has no candidate. Give at least one dict of parameters.")
        # A misspelt name is the caller's fault, and no candidate's.
        for settings in {frozenset(one): one for one in candidates}.values():
            _configured(self.estimator, settings)
        return candidates

    def _is_multimetric(self) -> bool:
        return isinstance(self.scoring, (list, tuple, set, Mapping))

    def _metrics(self) -> dict[str, Any]:
        """By their names in the results, with the one that chooses first."""
        if not self._is_multimetric():
            return {"score": usual_scoring(is_classifier(self.estimator)) if self.scoring is None else self.scoring}
        named = dict(self.scoring) if isinstance(self.scoring, Mapping) else {one: one for one in self.scoring}
        if not named or not all(isinstance(name, str) for name in named):
            raise InputError("Several metrics in scoring need names. Give a list of names, or a dict.")
        if self.refit is not False and not callable(self.refit) and self.refit not in named:
            raise InputError(f"With several metrics, refit must name the one that chooses: {', '.join(named)}.")
        return dict(sorted(named.items(), key=lambda item: bool(item[0] != self.refit)))

    def _at_once(self, processes: Processes | None) -> int:
        if processes is None:
            return 1
        if self.pre_dispatch == "all":
            return sys.maxsize
        factor, unit, rest = str(self.pre_dispatch).replace(" ", "").partition("n_jobs")
        factor = factor.removesuffix("*") or "1"
        if rest or not factor.replace(".", "", 1).isdigit():
            raise InputError(f'pre_dispatch must be a number, "all" or like "2*n_jobs", not {self.pre_dispatch!r}.')
        return max(1, int(float(factor) * (processes.count if unit else 1)))

    def _encoded(self, X: Any, y: Any, facts: Mapping[str, Any], cv: Any, count: int) -> Encoded:
        classes = is_classifier(self.estimator)
        if not (classes or is_regressor(self.estimator)):
            raise InputError("The search is not for a classifier or a regressor.")
        if self.__sklearn_tags__().input_tags.pairwise if _HAS_TAGS else self._get_tags()["pairwise"]:
            raise InputError("X holds a kernel or distances, and no features.")
        if hasattr(X, "tocsr") and X.shape[0] * X.shape[-1] > _MOST_SPARSE_CELLS:
            raise InputError("The sparse table is too large to be written out in full.")
        X, y, by_row = separate(X, y, facts, (), ())
        encoded = encode(X, y, by_row, classes, seed=self.seed)
        if len(encoded.table.targets) > 1:
            raise InputError("y has several targets.")
        encoded.fields["candidates"] = count
        if isinstance(cv, numbers.Integral) and {"groups", "time"} & set(by_row):
            encoded.fields["folds"] = int(cv)
        elif cv is not None:
            splits = splits_of(cv, encoded.table, encoded.groups, None, self.seed)
            encoded.fields["splits"], encoded.arrays["splits"] = splits
        return encoded

    def _conclude(
        self, outcome: Outcome, fitter: Fitter, candidates: list[dict[str, Any]], metrics: Mapping[str, Any]
    ) -> None:
        failures = [outcome.failures[k] for k in sorted(outcome.failures)]
        if failures and self.error_score == "raise":
            raise failures[0]
        if failures:
            reasons = Counter(map(_reason, failures))
            lines = "".join(f"\n{count} of them: {reason}" for reason, count in reasons.most_common(5))
            summary = f"{len(failures)} of {len(candidates)} candidates failed, and get the score {self.error_score}."
            warnings.warn(summary + lines, FitFailedWarning, stacklevel=3)
        results = table_of(outcome, candidates, [*metrics], np.nan if self.error_score == "raise" else self.error_score)
        first = next(iter(metrics))
        scorers = {
            name: _scorer_of(one, is_classifier(self.estimator), sign)
            for (name, one), sign in zip(metrics.items(), outcome.signs)
        }
        self.multimetric_ = self._is_multimetric()
        if self.refit or not self.multimetric_:
            self.best_index_ = self._select_best_index(self.refit, first, results)
            self.best_params_ = candidates[self.best_index_]
            if not callable(self.refit):
                self.best_score_ = results[f"mean_test_{first}"][self.best_index_]
        if self.refit:
            trial = outcome.leading.get(self.best_index_) or fitter.whole(self.best_params_)
            if trial.failure:
                raise trial.failure
            self.best_estimator_, self.refit_time_ = trial.model, trial.fit_time
        self.scorer_ = scorers if self.multimetric_ else scorers[first]
        self.n_splits_ = sum(name.startswith("split") for name in results) // len(metrics)
        self.cv_results_, self.note_ = results, outcome.note

    def _cross_validate(
        self,
        X: Any,
        y: Any,
        params: dict[str, Any],
        facts: Mapping[str, Any],
        cv: Any,
        candidates: list[dict[str, Any]],
        obstacle: InputError,
    ) -> Any:
        """Lets scikit-learn judge the candidates, and returns its folds."""
        groups = facts["groups"]
        if groups is not None:
            params = {**params, "groups": groups}
            if cv is None or isinstance(cv, numbers.Integral):
                cv = GroupKFold(cv or min(_FOLDS, len(set(groups))))
        elif cv is None:
            cv = self._most_folds(y)
        search = GridSearchCV(
            self.estimator,
            [{name: [value] for name, value in one.items()} for one in candidates],
            cv=cv,
            **{name: getattr(self, name) for name in ("scoring", "n_jobs", "refit", "pre_dispatch", "error_score")},
        )
        try:
            search.fit(X, y, **params)
        except ValueError:
            # If the input is of a wrong type, the estimator's own exception says so best.
            if isinstance(obstacle.__cause__, TypeError) and not isinstance(obstacle.__cause__, ValueError):
                raise obstacle.__cause__ from None
            raise
        for name, value in vars(search).items():
            if name.endswith("_"):
                setattr(self, name, value)
        self.cv_results_["folded"] = np.ones(len(candidates), dtype=bool)
        self.note_ = f"scikit-learn cross-validated each candidate in {search.n_splits_} folds. {obstacle}"
        return cv

    def _most_folds(self, y: Any) -> int:
        """Fewer than usual if the table, or each of its classes, has too few rows."""
        try:
            cells = as_container(y, "y")
            by_class = is_classifier(self.estimator) and cells.ndim == 1
            return max(2, min(_FOLDS, max(Counter(cells).values()) if by_class else int(cells.shape[0]) // 2))
        except (ValueError, TypeError):
            return _FOLDS


def _reason(failure: Exception) -> str:
    return str(failure) if isinstance(failure, InputError) else f"{type(failure).__name__}: {failure}"


def _is_sklearns(metric: Any) -> bool:
    return metric in get_scorer_names() if isinstance(metric, str) else is_scorer(metric) or takes_estimator(metric)


def _scorer_of(metric: Any, classes: bool, sign: int) -> Any:
    """What scores a model on test rows, as ``score`` does."""
    return get_scorer(metric) if _is_sklearns(metric) else SpecScorer(metric, classes, sign)


def _configured(estimator: Any, settings: Mapping[str, Any]) -> Any:
    fresh = unfitted(estimator)
    fresh.set_params(**{name: unfitted(value) for name, value in settings.items()})
    return fresh


def _fit(estimator: Any, params: Any, size: int, settings: Any, X: Any, y: Any, rows: Rows | None) -> Any:
    if rows is not None:
        params = {name: take(value, rows) if is_by_row(value, size) else value for name, value in params.items()}
    return _fit_with(estimator, settings, X, y, **params)


def _fit_with(estimator: Any, settings: Mapping[str, Any], X: Any, y: Any, /, **params: Any) -> Any:
    model = _configured(estimator, settings)
    model.fit(X, y, **params)
    return model
