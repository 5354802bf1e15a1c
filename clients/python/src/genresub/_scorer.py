"""``scorer`` and ``artificial_rows``: the table's work, without a model."""

from __future__ import annotations

import copy
import os
import uuid
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
import pandas as pd

from . import _libraries
from ._channel import Doubles
from ._errors import InputError
from ._points import Points
from ._prepared import Prepared, answers_of, ranking_metrics, usual_scoring
from ._request import encode, has_classes
from ._roles import separate
from ._table import as_column, as_columns, as_container, same_cells

# Whole numbers of up to so many values, each in so many rows on average, are drawn as classes. That suits a regressor
# of them too, whereas a classifier cannot use fractions.
_MOST_CLASSES = 20
_ROWS_A_CLASS = 5


class Scorer:
    """Scores models that were fitted to one table. ``genresub.scorer`` makes one."""

    def __init__(
        self, X: Any, y: Any, scoring: Any, task: str | None, law: Any, facts: Mapping[str, Any], **settings: Any
    ) -> None:
        if isinstance(scoring, (list, tuple, set, Mapping)):
            raise InputError("A scorer gives one figure, so scoring takes one metric. Make a scorer for each.")
        self._X, self._y, self._by_row = copy.deepcopy(separate(X, y, facts, (), ()))
        self._scoring, self._task, self._law, self._settings = scoring, task, law, copy.deepcopy(settings)
        self._key = uuid.uuid4().hex
        self._work: dict[bool, tuple[Prepared, Points]] = {}
        # Whole numbers may be classes, which the first model tells.
        target = _one_target(self._X, self._y)
        classes = has_classes(task, self._X, self._y, ())
        if task or classes or not _are_whole(target):
            self._prepared(classes)

    def __call__(self, model: Any, X: Any = None, y: Any = None) -> float:
        """The model's figure on new data, negated if lower is better. X and y, if given, must be the table's."""
        for name, given, own in (("X", X, self._X), ("y", y, self._y)):
            if given is not None and not same_cells(as_container(given, name), own):
                raise InputError(
                    f"This {name} is not that of the scorer's table. A scorer judges models that were fitted to all "
                    "of its table, so it has no place in cross-validation. To choose a model, use genresub.Search."
                )
        _libraries.require_usable(model)
        prepared, points = self._prepared(has_classes(self._task, self._X, self._y, [model]))
        rows, asked, used = self._X, points.rows, _libraries.columns_of(model, self._X)
        if isinstance(rows, pd.DataFrame) and used is not None and set(used) <= set(rows.columns):
            rows, asked = rows[list(used)], asked[list(used)]
        ranking = ranking_metrics([self._scoring]) if self._settings["threshold"] is None else []
        answers = answers_of(model, (rows, self._y), prepared.table.targets[0], asked, ranking)
        request = prepared.message("score", answers.fields, points.spread(answers.arrays))
        return float(prepared.ask(request).arrays["score"][0])

    def _prepared(self, classes: bool) -> tuple[Prepared, Points]:
        if classes not in self._work:
            encoded = encode(self._X, self._y, self._by_row, classes, **self._settings)
            scoring = usual_scoring(classes) if self._scoring is None else self._scoring
            prepared = Prepared(encoded, scoring, self._settings["positive"], self._law, f"{self._key}-{classes}")
            points = Points(encoded.table.features, prepared.ask(prepared.message("points")).arrays["x"])
            self._work.setdefault(classes, (prepared, points))
        return self._work[classes]

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_work": {}}

    def __repr__(self) -> str:
        return f"genresub.scorer({self._X.shape[0]} rows, scoring={self._scoring!r})"


def scorer(
    X: Any,
    y: Any,
    scoring: str | Callable[..., Any] | None = None,
    *,
    law: Any = None,
    groups: Any = None,
    weights: Any = None,
    counts: Any = None,
    time: Any = None,
    unlabelled: Any = None,
    task: Literal["regression", "classification"] | None = None,
    positive: Any = None,
    threshold: float | None = None,
    seed: int = 1,
    threads: int | None = None,
    plugins: str | os.PathLike[str] | Sequence[str | os.PathLike[str]] = (),
) -> Scorer:
    """Does a table's work once, and returns a function that scores any model that was fitted to all of it.

    A score costs about as much as the model's predictions. It is the figure of ``estimate(..., refit=False)``, negated
    if lower is better. Call the scorer as ``s(model)`` or ``s(model, X, y)``, from any thread. Its pickle holds the
    table.

    Args:
        X: The training features. A column that another argument names is no feature.
        y: The training targets, or the name of their column in X.
        scoring: One metric, in any form that ``metrics`` of ``estimate`` takes. By default R² or accuracy.

    The other arguments are those of ``estimate``.
    """
    facts = {"groups": groups, "weights": weights, "counts": counts, "time": time}
    return Scorer(
        X, y, scoring, task, law, facts,
        unlabelled=unlabelled, positive=positive, threshold=threshold, seed=seed, threads=threads, plugins=plugins,
    )


def artificial_rows(
    X: Any,
    y: Any,
    *,
    law: Any = None,
    groups: Any = None,
    weights: Any = None,
    counts: Any = None,
    time: Any = None,
    unlabelled: Any = None,
    task: Literal["regression", "classification"] | None = None,
    seed: int = 1,
    threads: int | None = None,
    plugins: str | os.PathLike[str] | Sequence[str | os.PathLike[str]] = (),
) -> tuple[Any, Any, Doubles]:
    """Returns ``(X, y, weights)``: an artificial test set in the table's own types, as for early stopping.

    Each point stands in several rows, with targets that it may have, so always use the weights. The rows lie close to
    the table's: they are **not anonymous**. They hold nothing new: they are **not for training on**.

    The arguments are those of ``estimate``. Without ``task``, whole numbers of few values are drawn as classes.
    """
    X, y, by_row = separate(X, y, {"groups": groups, "weights": weights, "counts": counts, "time": time}, (), ())
    target = _one_target(X, y)
    classes = has_classes(task, X, y, ()) or task is None and _are_whole(target) and (
        target.nunique() <= max(2, min(_MOST_CLASSES, len(target) // _ROWS_A_CLASS))
    )
    encoded = encode(X, y, by_row, classes, unlabelled=unlabelled, seed=seed, threads=threads, plugins=plugins)
    prepared = Prepared(encoded, (), law=law)
    arrays = prepared.ask(prepared.message("draw"), once=True).arrays
    drawn = encoded.table.targets[0].decode(arrays["y"]).rename(target.name)
    if not classes and target.dtype.kind == "f":
        drawn = drawn.astype(target.dtype)
    if not isinstance(y, pd.Series):
        drawn = drawn.to_frame() if isinstance(y, pd.DataFrame) else np.array(drawn, None if not classes else y.dtype)
    return encoded.table.features.decode(arrays["x"]), drawn, arrays["weights"]


def _one_target(X: Any, y: Any) -> pd.Series:
    if len(as_columns(y, "y", X.shape[0])) > 1:
        raise InputError("y has several columns, and artificial rows are for one target. Take each by itself.")
    return as_column(y, "y", X.shape[0])


def _are_whole(target: pd.Series) -> bool:
    return bool((target.dropna() % 1 == 0).all())
