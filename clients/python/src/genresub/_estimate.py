"""``estimate``: turns its arguments into one request, and answers Java's until the result comes."""

from __future__ import annotations

import operator
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from ._channel import Doubles, Message
from ._columns import Labels, Numbers, column_of, distinct_names
from ._errors import GenresubError, GenresubWarning, InputError
from ._java import borrow
from ._model import Model, can_clone, is_classifier, usual_fit_params
from ._result import Result
from ._server import Refit, Server, describe_loss, random_state_kept
from ._table import Features, Table, as_column, as_container, holds_labels, target_of

# How messages name a setting: two patterns, and the settings that are no argument of the same name.
_SPELLING = {
    "alone": "{name}=",
    "with_value": '{name}="{value}"',
    "group": "groups=",
    "weight": "weights=",
    "metric": "metrics=",
    "verbose": "verbose=True",
    "exclude": "a model that does without it",
    "text": 'astype("category")',
    "missing": "dropna()",
}


def estimate(
    model: Any,
    X: Any,
    y: Any,
    *,
    metrics: str | Sequence[str] = (),
    loss: str | Callable[..., Any] | None = None,
    estimator: str | Sequence[str] = (),
    refit: bool | Callable[..., Any] = True,
    fit_params: Mapping[str, Any] | None = None,
    groups: Any = None,
    weights: Any = None,
    time: Any = None,
    unlabelled: Any = None,
    task: Literal["regression", "classification"] | None = None,
    positive: Any = None,
    integrator: str | None = None,
    seed: int = 1,
    threads: int | None = None,
    plugins: str | os.PathLike[str] | Sequence[str | os.PathLike[str]] = (),
    report: str | os.PathLike[str] | None = None,
    verbose: bool = False,
) -> Result:
    """Estimates how wrong a model will be on new data, from the rows that it was trained on.

    Args:
        model: A fitted scikit-learn estimator or pipeline, anything else with ``predict``, a function of X, or the
            spec of a built-in learner such as ``"forest"``. A list or a dict of these is ranked.
        X: The training features: a data frame, an array or a sparse matrix, as the model was given them.
        y: The training targets.
        metrics: Specs such as ``"auc"`` or ``["rmse", "r2"]``. Models are ranked by the first.
        loss: A spec, or a function of the arrays ``y`` and ``prediction`` that returns each row's loss. It is also
            given ``X`` or ``probabilities`` if it has parameters of those names.
        estimator: One or more specs such as ``"loo"``, in place of the recommended estimator.
        refit: False forbids fitting clones of the model. A function of X and y that returns a fitted model takes the
            place of the clone.
        fit_params: The further arguments of each refit, in place of ``weights`` and ``groups``. One with a value for
            each row is cut to the refit's rows.
        groups: Each row's group, which resampling keeps together. Like the next two, it may name a column of X.
        weights: Each row's weight in the loss and the metrics, and in refits if the model takes ``sample_weight``.
        time: Each row's number or date. Cross-validation then trains on the past.
        unlabelled: Rows like X without a target, such as those about to be predicted.
        task: By default classification if a model has ``classes_`` or y holds no numbers.
        positive: The positive class.
        integrator: The spec of the integrator for each estimator that does not name its own.
        seed: The seed of all randomness, that of refits included.
        threads: How many threads Java uses. The result does not depend on it.
        plugins: Jars or folders with further parts for specs to name.
        report: A file to write the HTML report to.
        verbose: Whether to run every estimator for comparison, the paper's included, and print the long form.

    Raises:
        InputError: If the data or an argument cannot be used.
        GenresubError: If Java is missing or too old, or nothing at all can be estimated. If the model's own exception
            is the cause, that is raised. A failure that leaves other figures is a warning, ``not-estimated``.
    """
    named = _named(model)
    X, y = as_container(X, "X"), y if isinstance(y, (pd.Series, pd.DataFrame)) else _as_targets(y)
    if 0 in X.shape:
        raise InputError(f"X has the shape {X.shape}. It needs rows and columns.")
    targets = as_column(y, "y", X.shape[0])
    if task not in (None, "regression", "classification"):
        raise InputError(f'task must be "regression" or "classification", not {task!r}.')
    classes = task == "classification" if task else holds_labels(targets) or any(map(is_classifier, named.values()))
    features, arrays = Features.of(X, unlabelled)
    table = Table(X, y, features, target_of(targets, classes))
    arrays["y"] = table.target.encode(targets)
    by_row = {
        name: _by_row(values, name, X)
        for name, values in (("groups", groups), ("weights", weights), ("time", time))
        if values is not None
    }
    arrays.update({name: _encode_by_row(name, cells) for name, cells in by_row.items()})

    own = {k: Model(fitted, table.target) for k, fitted in enumerate(named.values()) if not isinstance(fitted, str)}
    refits = _refits(own, refit, fit_params, by_row)
    if report is not None and (Path(report).is_dir() or not Path(report).parent.is_dir()):
        raise InputError(f"The report cannot be written to {report}. Name a file in a folder that exists.")
    if not (loss is None or isinstance(loss, str) or callable(loss)):
        raise InputError(f"loss must be a spec or a function, not {loss!r:.60}.")
    fields = {
        "features": [column.describe() for column in features.columns],
        "target": table.target.describe(),
        "models": [
            {"name": name, "refit": k in refits} if k in own else {"spec": fitted}
            for k, (name, fitted) in enumerate(named.items())
        ],
        "loss": describe_loss(loss) if callable(loss) else loss,
        "metrics": _specs(metrics, "metrics"),
        "estimators": _specs(estimator, "estimator"),
        "integrator": integrator,
        "positive": None if positive is None else _label(positive, table),
        "seed": _whole(seed, "seed"),
        "threads": None if threads is None else _whole(threads, "threads"),
        "plugins": [os.fspath(path) for path in ([plugins] if isinstance(plugins, (str, os.PathLike)) else plugins)],
        "report": report is not None,
        "verbose": bool(verbose),
        "lead_optional": True,
        "spelling": _SPELLING,
    }

    server = Server(table, own, refits, loss)
    answer = _converse(Message("assess", fields, arrays), server)
    for warning in answer.fields.get("warnings", ()):
        warnings.warn(GenresubWarning(warning["message"], warning["code"]), stacklevel=2)
    if answer.type == "error":
        raise _failure(answer.fields, server)
    if report is not None:
        Path(report).write_text(answer.fields["report"], encoding="utf-8")
    return Result(answer.fields, server.exceptions)


def _converse(request: Message, server: Server) -> Message:
    """Java's last message. A warning of the model is passed on once, however many refits repeat it."""
    caught: list[warnings.WarningMessage] = []
    try:
        with random_state_kept(), warnings.catch_warnings(record=True) as caught, borrow() as java:
            message = java.ask(request)
            while message.type not in ("result", "error"):
                before = len(caught)
                reply = server.answer(message)
                # Java reports a prediction that is no number, with the point at fault, which NumPy's warning lacks.
                if not np.isfinite(reply.arrays.get("predictions", 0.0)).all():
                    del caught[before:]
                message = java.ask(reply)
            return message
    finally:
        for warning in {(w.category, w.filename, w.lineno): w for w in caught}.values():
            warnings.warn_explicit(warning.message, warning.category, warning.filename, warning.lineno)


def _failure(fields: dict[str, Any], server: Server) -> Exception:
    exception: Exception | None = server.exceptions[fields["id"]] if "id" in fields else None
    if exception is None or isinstance(exception, InputError):
        return (InputError if fields.get("bad_input") else GenresubError)(fields["message"])
    # Python prints these notes below the traceback from version 3.11.
    setattr(exception, "__notes__", [*getattr(exception, "__notes__", ()), f"genresub: {fields['message']}"])
    return exception


def _named(model: Any) -> dict[str, Any]:
    if isinstance(model, Mapping):
        names, models = list(model), list(model.values())
    else:
        models = list(model) if isinstance(model, (list, tuple)) else [model]
        names = [_name(fitted) for fitted in models]
    if not models:
        raise InputError("There is no model. Give at least one.")
    return dict(zip(distinct_names(names), models))


def _name(fitted: Any) -> str:
    if hasattr(fitted, "steps"):
        return _name(fitted.steps[-1][1])
    return str(getattr(fitted, "__name__", type(fitted).__name__)).replace("<lambda>", "function")


def _as_targets(y: Any) -> Any:
    return pd.Series(y) if isinstance(y, (pd.Index, pd.api.extensions.ExtensionArray)) else as_container(y, "y")


def _by_row(values: Any, name: str, X: Any) -> pd.Series:
    if isinstance(values, str):
        if not isinstance(X, pd.DataFrame) or values not in X.columns:
            raise InputError(f"{name} names the column {values}, which X does not have. Give a value for each row.")
        values = X[values]
    return as_column(values, name, X.shape[0])


def _encode_by_row(name: str, cells: pd.Series) -> Doubles:
    if name == "groups":
        return Labels.of(name, cells).encode(cells)
    if name == "weights":
        return Numbers(name, np.dtype(np.float64), whole=False).encode(cells)
    if isinstance(cells.dtype, pd.PeriodDtype):
        cells = cells.dt.to_timestamp()
    elif pd.api.types.infer_dtype(cells) in ("date", "datetime"):
        cells = pd.to_datetime(cells)
    elif pd.api.types.is_integer_dtype(cells):
        cells = cells.rank(method="dense")
    column = column_of(name, cells)
    if isinstance(column, Labels):
        raise InputError("time must hold numbers or dates. Convert it, as with pandas.to_datetime.")
    return column.encode(cells)


def _refits(
    models: Mapping[int, Model], refit: Any, params: Mapping[str, Any] | None, by_row: Mapping[str, pd.Series]
) -> dict[int, Refit]:
    if callable(refit):
        if len(models) != 1:
            raise InputError("A function for refit stands for one fitted model. Give exactly one.")
        return {k: Refit(params or {}, refit) for k in models}
    if not isinstance(refit, (bool, np.bool_)):
        raise InputError(f"refit must be True, False or a function, not {refit!r:.60}.")
    weights, groups = (by_row[name].to_numpy() if name in by_row else None for name in ("weights", "groups"))
    refits = {
        k: Refit(usual_fit_params(model.fitted, weights, groups) if params is None else params)
        for k, model in models.items()
        if refit and can_clone(model.fitted)
    }
    if params and not refits:
        raise InputError("fit_params is for refits, but no model is refitted. Leave it out.")
    return refits


def _specs(specs: Any, name: str) -> list[str]:
    listed = list(specs) if isinstance(specs, (list, tuple)) else [] if specs is None else [specs]
    for spec in listed:
        if not isinstance(spec, str):
            raise InputError(f"{name} takes specs as text, not {spec!r:.60}.")
    return listed


def _label(cell: Any, table: Table) -> str:
    if isinstance(table.target, Labels) and (position := table.target.position(cell)) is not None:
        return table.target.labels[position]
    return str(cell)


def _whole(value: Any, name: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {value!r:.60}.") from None
