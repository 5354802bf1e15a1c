"""``estimate``: turns its arguments into one request, and answers Java's until the result comes."""

from __future__ import annotations

import operator
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, Union

import numpy as np

from . import _libraries
from ._channel import Message
from ._columns import distinct_names
from ._copies import Copies
from ._errors import GenresubWarning, InputError
from ._held_out import HeldOut
from ._java import borrow
from ._metrics import metrics_of
from ._model import Model
from ._parallel import Processes
from ._random import random_state_kept
from ._refit import Refit, by_function
from ._request import SPELLING, encode, failure, has_classes, number, whole
from ._result import Result
from ._roles import separate, subgroups_of
from ._server import Server, describe_loss
from ._sklearn import weight_parameter
from ._splits import splits_of

_Metric = Union[str, Callable[..., Any]]


def estimate(
    model: Any,
    X: Any,
    y: Any,
    *,
    metrics: _Metric | Sequence[_Metric] | Mapping[str, _Metric] = (),
    loss: str | Callable[..., Any] | None = None,
    estimator: str | Sequence[str] = (),
    law: Any = None,
    cv: Any = None,
    refit: bool | Callable[..., Any] = True,
    fit_params: Mapping[str, Any] | None = None,
    groups: Any = None,
    weights: Any = None,
    counts: Any = None,
    time: Any = None,
    unlabelled: Any = None,
    task: Literal["regression", "classification"] | None = None,
    positive: Any = None,
    threshold: float | None = None,
    level: float = 0.9,
    by: Any = None,
    reference: Any = None,
    integrator: str | None = None,
    seed: int = 1,
    threads: int | None = None,
    n_jobs: int | None = None,
    plugins: str | os.PathLike[str] | Sequence[str | os.PathLike[str]] = (),
    report: str | os.PathLike[str] | None = None,
    report_values: bool = False,
    verbose: bool = False,
) -> Result:
    """Estimates how wrong a model will be on new data, from the rows that it was trained on.

    Args:
        model: A fitted scikit-learn estimator or pipeline, a statsmodels result, a torch module, anything else with
            ``predict``, a function of X, or the spec of a built-in learner such as ``"forest"``. A list or a dict of
            these is ranked. With ``"select"`` among them, the figures are for the best, chosen anew in each refit.
        X: The training features: a data frame, an array or a sparse matrix, as the model was given them.
        y: The training targets, with a column for each if there are several, or their names among the columns of X.
        metrics: Specs such as ``"auc"``, functions of targets and predictions, or scikit-learn's scorers and scoring
            names: one, a list, or a dict by name. A function gets probabilities for a parameter such as ``y_score``,
            and weights for ``sample_weight``. Models are ranked by the first.
        loss: A spec, or a function of the arrays ``y`` and ``prediction`` that returns each row's loss. It is also
            given ``X`` or ``probabilities`` if it has parameters of those names.
        estimator: One or more specs such as ``"loo"``, in place of the recommended estimator.
        law: What draws the targets of the artificial rows: a model with ``fit(X, y)``, of which copies are fitted, a
            function of X and y that returns a fitted model, or a spec such as ``"gp"``.
        cv: A scikit-learn splitter, a number of folds, or pairs of training and test positions. Cross-validation on
            just these splits takes the place of the recommended estimator.
        refit: False forbids fitting clones of the model. A function of X and y that returns a fitted model takes the
            place of the clone.
        fit_params: The further arguments of each refit, in place of ``weights`` and ``groups``. One with a value for
            each row is cut to the refit's rows.
        groups: Each row's group, which resampling keeps together. Like the next three, it may name a column of X.
        weights: Each row's weight in the loss and the metrics, and in refits if the model takes ``sample_weight``.
        counts: How many equal rows each row stands for, which may be 0.
        time: Each row's number or date. Cross-validation then trains on the past.
        unlabelled: Rows like X without a target, such as those about to be predicted.
        task: By default classification if a model has ``classes_`` or y holds no numbers.
        positive: The positive class.
        threshold: The probability from which a row counts as positive, in place of the model's own decision.
        level: The level of every interval, from 0.5 to 0.99.
        by: What divides the rows into subgroups: names of columns of X, a label for each row, or a dict or data frame
            of such labels.
        reference: The model that the others are compared with, or its name. By default the one that ranks first.
        integrator: The spec of the integrator for each estimator that does not name its own.
        seed: The seed of all randomness, that of refits included.
        threads: How many threads Java uses. The result does not depend on it.
        n_jobs: How many processes refit your models side by side, or -1 for one a core. Nor does it depend on this.
        plugins: Jars or folders with further parts for specs to name.
        report: A file to write the HTML report to.
        report_values: Whether the report shows the values of single rows, and not only their numbers.
        verbose: Whether to run every estimator for comparison, the paper's included, and print the long form.

    Raises:
        InputError: If the data or an argument cannot be used.
        GenresubError: If Java is missing or too old, or nothing at all can be estimated. If the model's own exception
            is the cause, that is raised. A failure that leaves other figures is a warning, ``not-estimated``.
    """
    named = _named(model)
    given = {k: fitted for k, fitted in enumerate(named.values()) if not isinstance(fitted, str)}
    for fitted in given.values():
        _libraries.require_usable(fitted)
    facts = {"groups": groups, "weights": weights, "counts": counts, "time": time}
    subgroups, divided = subgroups_of(by, X)
    X, y, by_row = separate(X, y, facts, divided, [one for one in named.values() if not _asks_for_choice(one)])
    encoded = encode(
        X, y, by_row, has_classes(task, X, y, list(given.values())),
        unlabelled=unlabelled, positive=positive, threshold=threshold, seed=seed, threads=threads, plugins=plugins,
    )
    table, arrays, groups, weights = encoded.table, encoded.arrays, encoded.groups, encoded.weights
    counts, seed = arrays.get("counts"), encoded.fields["seed"]

    own = {k: _libraries.model_of(fitted, X, y, table.targets) for k, fitted in given.items()}
    refits = _refits(own, refit, fit_params, weights, groups)
    if not (law is None or isinstance(law, str)):
        refits[len(named)] = _libraries.law_of(law, weights, groups)
    processes = None if n_jobs is None or whole(n_jobs, "n_jobs") == 1 else Processes(operator.index(n_jobs))
    estimators, splits = _specs(estimator, "estimator"), None
    if isinstance(cv, (int, np.integer)) and (groups is not None or time is not None):
        estimators.insert(0, f"cv(folds={cv})")
    elif cv is not None:
        splits, arrays["splits"] = splits_of(cv, table, groups, counts, seed)
    # A function of the user's is called for the named estimators' own fits and no other, unless the rows are in doubt.
    checked = not (callable(refit) and estimators) or any(spec.strip().startswith("test") for spec in estimators)
    doubts = {k: _libraries.warnings_of(one, weights, counts) for k, one in own.items()}
    if report is not None and (Path(report).is_dir() or not Path(report).parent.is_dir()):
        raise InputError(f"The report cannot be written to {report}. Name a file in a folder that exists.")
    if report_values and report is None:
        raise InputError("report_values is for a report. Name its file in report.")
    if not (loss is None or isinstance(loss, str) or callable(loss)):
        raise InputError(f"loss must be a spec or a function, not {loss!r:.60}.")
    declared, functions = metrics_of(metrics, table.targets, positive, bool(plugins))
    fields = {
        **encoded.fields,
        "models": [
            {"name": name, "refit": k in refits, "check": checked, "warnings": doubts[k]}
            if k in own
            else {"spec": fitted}
            for k, (name, fitted) in enumerate(named.items())
        ],
        "loss": describe_loss(loss) if callable(loss) else loss,
        "metrics": declared,
        "estimators": estimators,
        "law": {"name": _libraries.name_of(law)} if len(named) in refits else law,
        "splits": splits,
        "fits_at_once": 2 * processes.count if processes and processes.count > 1 else None,
        "warnings": [_unused_jobs("none of your models is refitted")] if processes and not refits else [],
        "integrator": integrator,
        "level": number(level, "level"),
        "by": subgroups,
        "reference": None if reference is None else _reference(reference, named),
        "held_out": True,
        "report": report is not None,
        "report_values": bool(report_values),
        "verbose": bool(verbose),
        "lead_optional": True,
        "spelling": SPELLING,
    }

    copies = Copies(table, refits, counts, processes)
    server = Server(table, own, copies, loss, functions)
    answer = _converse(Message("assess", fields, arrays), server)
    for k, obstacle in copies.obstacles.items():
        name = [*named, "the law"][k]
        reason = f"{name} cannot be refitted in another process ({str(obstacle).strip():.200})"
        _add_warning(answer.fields, _unused_jobs(reason))
    for warning in answer.fields.get("warnings", ()):
        warnings.warn(GenresubWarning(warning["message"], warning["code"]), stacklevel=2)
    if answer.type == "error":
        raise failure(answer.fields, server)
    if report is not None:
        Path(report).write_text(answer.fields["report"], encoding="utf-8")
    figures = answer.fields["figures"]
    failed = {measure for measure, error in zip(figures["measure"], figures["error"]) if error}
    raised = [one.failure for one in functions.values() if one.failure and one.name in failed]
    return Result(answer.fields, server.exceptions + raised, HeldOut.of(answer, table, weights))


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


def _named(model: Any) -> dict[str, Any]:
    if isinstance(model, Mapping):
        names, models = list(model), list(model.values())
    else:
        models = list(model) if isinstance(model, (list, tuple)) else [model]
        names = [_libraries.name_of(fitted) for fitted in models]
    if not models:
        raise InputError("There is no model. Give at least one.")
    return dict(zip(distinct_names(names), models))


def _reference(reference: Any, named: Mapping[str, Any]) -> str:
    """Java knows a spec by its own text."""
    names = [name for name, model in named.items() if model is reference or _is_spec(model, reference)]
    names = [str(reference)] if str(reference) in named else names
    if not names:
        raise InputError(f"reference must be one of the models ({', '.join(named)}), not {reference!r:.60}.")
    model = named[names[0]]
    return model if isinstance(model, str) else names[0]


def _is_spec(model: Any, text: Any) -> bool:
    return isinstance(model, str) and isinstance(text, str) and model == text


def _asks_for_choice(model: Any) -> bool:
    return isinstance(model, str) and model.strip() == "select"


def _unused_jobs(reason: str) -> dict[str, str]:
    return {"code": "unused-setting", "message": f"Here n_jobs= has no effect: {reason}."}


def _add_warning(fields: dict[str, Any], warning: dict[str, str]) -> None:
    """For one that is known only after Java's work."""
    fields["warnings"].append(warning)
    if "details" in fields:
        fields["details"]["warnings"].append(warning["message"])
        fields["details"]["warning_codes"].append(warning["code"])


def _refits(
    models: Mapping[int, Model], refit: Any, params: Mapping[str, Any] | None, weights: Any, groups: Any
) -> dict[int, Refit]:
    if callable(refit):
        if len(models) != 1:
            raise InputError("A function for refit stands for one fitted model. Give exactly one.")
        return {k: Refit(by_function(refit), params or {}, weight_parameter(one.fitted)) for k, one in models.items()}
    if not isinstance(refit, (bool, np.bool_)):
        raise InputError(f"refit must be True, False or a function, not {refit!r:.60}.")
    possible = {k: _libraries.refit_of(model, params, weights, groups) for k, model in models.items() if refit}
    refits = {k: one for k, one in possible.items() if one}
    if params and not refits:
        raise InputError("fit_params is for refits, but no model is refitted. Leave it out.")
    return refits


def _specs(specs: Any, name: str) -> list[str]:
    listed = list(specs) if isinstance(specs, (list, tuple)) else [] if specs is None else [specs]
    for spec in listed:
        if not isinstance(spec, str):
            hint = " A splitter goes in cv=." if hasattr(spec, "split") else ""
            raise InputError(f"{name} takes specs as text, not {spec!r:.60}.{hint}")
    return listed
