"""Functions and scorers among the metrics: what each asks for, and how to call it."""

from __future__ import annotations

import inspect
import numbers
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from . import _scorers
from ._channel import Doubles
from ._columns import Column, Labels, distinct_names
from ._errors import InputError

_PROBABILITIES = re.compile(r"(^|_)(prob(a|as|s|ability|abilities)?|scores?)($|_)")
_PREDICTIONS = re.compile(r"(y_?)?(hat|pred(s|icted|ictions?)?)")
_WEIGHTS = ("sample_weight", "sample_weights", "weights", "weight", "w")


class Function:
    """A function of targets and answers. ``failure`` is the last exception that it raised."""

    def __init__(self, name: str, given: Any, targets: Sequence[Column], positive: Any) -> None:
        self.name = name
        self.failure: Exception | None = None
        self._targets = targets
        self._positive = positive
        self._labels = [_classes_of(target) for target in targets]
        self._call, self._sign, wanted = _scorers.opened(name, given, self._labels[0])
        self._bound = getattr(self._call, "keywords", {})
        self._parameters = {n: p for n, p in _parameters(self._call).items() if n not in self._bound}
        if self._bound.get("sample_weight") is not None:
            raise InputError(f"The metric {name} has its own sample_weight, but gets other rows. Give weights=.")
        self._read_signature(wanted)
        self._takes_vector = [self._tries_vector(entry) for entry in range(len(targets))]

    def _read_signature(self, wants_probabilities: bool | None) -> None:
        names = [n for n, p in self._parameters.items() if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
        # One with a default such as 2 is a setting, whatever its name.
        further = [n for n in names[2:] if self._is_required(n) or self._parameters[n].default is None]
        self._weights = next((n for n in _WEIGHTS if n in further), None)
        self._also_probabilities = next((n for n in further if _PROBABILITIES.search(n)), None)
        self._answers_first = len(names) > 1 and _names_answers(names[0]) and not _names_answers(names[1])
        answers = names[0 if self._answers_first else 1] if len(names) > 1 else ""
        self._of_probabilities = bool(_PROBABILITIES.search(answers)) or _scorers.is_log_loss(self._call)
        if wants_probabilities is not None:
            self._of_probabilities = wants_probabilities
        unknown = [n for n in further if self._is_required(n) and n not in (self._weights, self._also_probabilities)]
        if unknown or len(names) == len(self._parameters) < 2:
            raise InputError(
                "metrics takes specs as text, or functions of targets and predictions, which may also take "
                f"probabilities and sample_weight. But {self.name} takes ({', '.join(names)}). Only a loss can have X."
            )
        if self._also_probabilities and self._labels[0] is None and self._is_required(self._also_probabilities):
            raise InputError(f'The metric {self.name} takes probabilities, which need task="classification".')

    def _is_required(self, name: str) -> bool:
        return self._parameters[name].default is inspect.Parameter.empty

    def describe(self) -> dict[str, Any]:
        return {"name": self.name, "weights": bool(self._weights), "probabilities": self._reads_probabilities()}

    def _reads_probabilities(self) -> bool:
        return self._of_probabilities or bool(self._also_probabilities)

    def value(self, arrays: Mapping[str, Doubles], entry: int) -> float:
        """The figure for the rows of a request."""
        try:
            return self._value(arrays, entry, self._takes_vector[entry])
        except Exception as exception:
            self.failure = exception
            raise

    def _tries_vector(self, entry: int) -> bool:
        """Whether it gets one class's probabilities. Of two classes it does, unless it works only with a matrix."""
        labels = self._labels[entry]
        if labels is None or len(labels) != 2 or not self._reads_probabilities():
            return False
        y, second = np.array([0, 1, 0, 1, 1]), np.array([0.2, 0.7, 0.6, 0.4, 0.9])
        rows = {"y": y, "predictions": second.round(), "probabilities": np.r_[1 - second, second]}
        for vector in (True, False):
            try:
                self._value(rows, entry, vector)
                return vector
            except Exception:
                continue
        return True

    def _value(self, arrays: Mapping[str, Doubles], entry: int, vector: bool) -> float:
        count, labels = len(arrays["y"]), self._labels[entry]
        rows = np.repeat(np.arange(count), arrays["repeats"].astype(np.intp) if "repeats" in arrays else 1)
        y, answers = (arrays[name][rows] for name in ("y", "predictions"))
        named: dict[str, Any] = {}
        if labels is not None:
            y, answers = labels[y.astype(np.intp)], labels[answers.astype(np.intp)]
            event = self._event(entry)
            if len(labels) == 2 and "pos_label" in self._parameters:
                named["pos_label"] = labels[event]
            if "probabilities" in arrays:
                matrix = arrays["probabilities"].reshape(len(labels), count).T[rows]
                probabilities = matrix[:, event] if vector else matrix
                answers = probabilities if self._of_probabilities else answers
                if self._also_probabilities:
                    named[self._also_probabilities] = probabilities
                # These rows may lack a class.
                if _scorers.is_sklearns(self._call) and "labels" in self._parameters:
                    named["labels"] = labels
        if self._weights and ("weights" in arrays or self._is_required(self._weights)):
            named[self._weights] = arrays.get("weights", np.ones(count))
        # Most rows are resamples or trials, of which a warning tells the user nothing.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            value = self._call(*((answers, y) if self._answers_first else (y, answers)), **named)
        if isinstance(value, (np.ndarray, np.generic)) and value.size == 1:
            value = value.item()
        if not isinstance(value, numbers.Real):
            found = f"an array of shape {value.shape}" if isinstance(value, np.ndarray) else f"{value!r:.40}"
            raise InputError(
                f"The metric {self.name} returned {found}. It must return one number for all rows. A function that "
                "gives one for each row goes in loss=."
            )
        return self._sign * float(value)

    def _event(self, entry: int) -> int:
        """The position of the class that the function is about, of two."""
        target = self._targets[entry]
        assert isinstance(target, Labels)
        choices = [self._bound.get("pos_label")]
        # scikit-learn's functions without pos_label take the probability of the greater label.
        if "pos_label" in self._parameters:
            choices += [self._positive, self._parameters["pos_label"].default]
        elif "pos_label" not in self._bound and not _scorers.follows_sklearn(self._call):
            choices.append(self._positive)
        for choice in choices:
            if (position := target.position(choice)) is not None:
                return position
            if choice is not None and str(choice) in target.labels:
                return target.labels.index(str(choice))
        return 1


def metrics_of(
    metrics: Any, targets: Sequence[Column], positive: Any, has_plugins: bool
) -> tuple[list[Any], dict[int, Function]]:
    """The metrics as the protocol lists them, and the functions among them by their positions."""
    if isinstance(metrics, Mapping):
        keys, listed = distinct_names(metrics), list(metrics.values())
    else:
        listed = list(metrics) if isinstance(metrics, (list, tuple)) else [] if metrics is None else [metrics]
        listed = [one for k, one in enumerate(listed) if not (isinstance(one, str) and one in listed[:k])]
        # A spec keeps its name, wherever it stands.
        order = sorted(range(len(listed)), key=lambda k: not isinstance(listed[k], str))
        keys = [name for _, name in sorted(zip(order, distinct_names(_name_of(listed[k]) for k in order)))]
    declared: list[Any] = []
    functions = {}
    for position, (key, one) in enumerate(zip(keys, listed)):
        one = _scorers.by_name(one, has_plugins) if isinstance(one, str) else one
        if isinstance(one, str):
            declared.append(one if key == one else {"name": key, "spec": one})
        elif callable(one) and not isinstance(one, type):
            functions[position] = Function(key, one, targets, positive)
            declared.append(functions[position].describe())
        else:
            raise InputError(f"metrics takes specs as text, functions and scorers, not {one!r:.60}.")
    return declared, functions


def _classes_of(target: Column) -> Any:
    """In the user's own type, or None for numbers."""
    if not isinstance(target, Labels):
        return None
    return np.array(target.decode(np.arange(len(target.labels), dtype=np.float64)))


def _name_of(metric: Any) -> str:
    if isinstance(metric, str):
        return metric
    if _scorers.is_scorer(metric):
        return ("neg_" if metric._sign < 0 else "") + _name_of(metric._score_func)
    if isinstance(metric, partial):
        return _name_of(metric.func)
    return str(getattr(metric, "__name__", type(metric).__name__)).replace("<lambda>", "metric")


def _names_answers(name: str) -> bool:
    return bool(_PREDICTIONS.fullmatch(name) or _PROBABILITIES.search(name))


def _parameters(function: Callable[..., Any]) -> Mapping[str, inspect.Parameter]:
    try:
        return inspect.signature(function).parameters
    except (TypeError, ValueError):
        return inspect.signature(lambda y, prediction: None).parameters
