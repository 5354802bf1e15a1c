"""Fits a search's candidates and sends their answers to Java, which judges them and says who gets folds."""

from __future__ import annotations

import time
from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from ._channel import Doubles, Message
from ._columns import Column, Labels
from ._errands import Errands
from ._errors import InputError
from ._parallel import Processes
from ._points import Points
from ._prepared import Prepared, answers_of
from ._progress import Progress
from ._random import seed_all
from ._table import Rows, take

# So many of the leading fits are kept. Folds seldom put another first, which is then fitted again.
_KEPT = 3
# Fits that wait for Java are bounded by their training rows together, with which a model's size grows.
_WAITING_ROWS = 10_000
_MOST_WAITING = 50


@dataclass
class Trial:
    """One fit of a candidate, with its answers or its failure."""

    model: Any = None
    answers: Message | None = None
    failure: Exception | None = None
    fit_time: float = 0.0
    score_time: float = 0.0


@dataclass(frozen=True)
class Fitter:
    """What a fit needs, in this process or another. ``fit`` takes settings, X, y and the rows' positions or None."""

    fit: Callable[..., Any]
    X: Any
    y: Any
    target: Column
    ranking: Sequence[int]
    seed: int

    def whole(self, settings: Mapping[str, Any], points: Any = None) -> Trial:
        trial = self._fitted(settings, self.X.copy(), self.y.copy(), None)
        return trial if points is None else self.asked(trial, points)

    def fold(self, settings: Mapping[str, Any], train: Rows, test: Rows) -> Trial:
        trial = self._fitted(settings, take(self.X, train), take(self.y, train), train)
        return replace(self.asked(trial, take(self.X, test)), model=None)

    def asked(self, trial: Trial, points: Any) -> Trial:
        if trial.failure is None and trial.answers is None:
            seed_all(0)
            start = time.perf_counter()
            try:
                trial.answers = answers_of(trial.model, (self.X, self.y), self.target, points, self.ranking)
            except Exception as exception:
                trial.failure = exception
            trial.score_time = time.perf_counter() - start
        return trial

    def _fitted(self, settings: Mapping[str, Any], X: Any, y: Any, rows: Rows | None) -> Trial:
        trial, start = Trial(), time.perf_counter()
        seed_all(self.seed)
        try:
            trial.model = self.fit(settings, X, y, rows)
        except Exception as exception:
            trial.failure = exception
        trial.fit_time = time.perf_counter() - start
        return trial


@dataclass
class Outcome:
    """What became of the candidates, by their positions. A score or an error has a row for each metric."""

    note: str = ""
    folds_all: bool = False
    signs: Sequence[int] = ()
    scores: Doubles = field(default_factory=lambda: np.empty(0))
    errors: Doubles = field(default_factory=lambda: np.empty(0))
    split_scores: dict[int, Doubles] = field(default_factory=dict)
    times: dict[int, list[tuple[float, float]]] = field(default_factory=lambda: defaultdict(list))
    failures: dict[int, Exception] = field(default_factory=dict)
    leading: dict[int, Trial] = field(default_factory=dict)


class Contest:
    def __init__(
        self,
        prepared: Prepared,
        java: Errands,
        fitter: Fitter,
        candidates: Sequence[Mapping[str, Any]],
        processes: Processes | None,
        at_once: int,
        progress: Progress,
    ) -> None:
        self._prepared, self._java, self._fitter, self._candidates = prepared, java, fitter, candidates
        self._processes, self._at_once, self._progress = processes, at_once, progress
        self._outcome = Outcome()
        self._unfit: list[int] = []
        self._entered: dict[int, float] = {}
        self._sent: deque[tuple[int, Trial | None, Future[Message]]] = deque()
        self._room = max(2, min(_MOST_WAITING, _WAITING_ROWS // fitter.X.shape[0]))

    def run(self) -> Outcome:
        outcome = self._outcome
        opened = self._java.send(self._prepared.opening)
        if self._is_plain() or not self._wait(opened).fields["folds_all"]:
            self._enter_all(opened)
        outcome.folds_all, outcome.signs = (self._wait(opened).fields[name] for name in ("folds_all", "signs"))
        while True:
            self._collect(0)
            standings = self._wait(self._send("standings", {"failed": self._unfit}))
            if not standings.fields["wanted"]:
                break
            self._fold_all(standings)
        outcome.note = standings.fields["note"]
        outcome.scores, outcome.errors = (
            standings.arrays[name].reshape(-1, len(self._candidates)) for name in ("scores", "errors")
        )
        return outcome

    def _is_plain(self) -> bool:
        """Whether fits to all rows are so likely to be wanted that they may start before Java has."""
        opening, columns = self._prepared.opening, self._prepared.table.features.columns
        texts = any(isinstance(one, Labels) and 2 * len(one.labels) > self._fitter.X.shape[0] for one in columns)
        return not (texts or {"groups", "time", "splits"} & set(opening.arrays) or "folds" in opening.fields)

    def _enter_all(self, opened: Future[Message]) -> None:
        coming = self._send("points")
        points: Points | None = None
        waiting: deque[tuple[int, Trial]] = deque()
        count = len(self._candidates)
        self._progress.start("fits", count)
        for batch in _batches(range(count), self._at_once):
            rows = points.rows if points else None
            trials = self._run([partial(self._fitter.whole, self._candidates[k], rows) for k in batch])
            waiting.extend(zip(batch, trials))
            self._java.attend()
            if points is None and (coming.done() or len(waiting) >= self._room or batch[-1] == count - 1):
                if self._wait(opened).fields["folds_all"]:
                    return
                points = Points(self._prepared.table.features, self._wait(coming).arrays["x"])
            while points is not None and waiting:
                k, trial = waiting.popleft()
                self._submit("enter", k, [self._fitter.asked(trial, points.rows)], points)

    def _fold_all(self, standings: Message) -> None:
        sizes = [size[part] for size in standings.fields["splits"] for part in ("train", "test")]
        parts = np.split(standings.arrays["splits"].astype(np.intp), np.cumsum(sizes)[:-1])
        splits = [(train, test) for train, test in zip(parts[::2], parts[1::2]) if len(test)]
        self._progress.start("fits in folds", len(standings.fields["wanted"]) * len(splits))
        for batch in _batches(standings.fields["wanted"], -(-self._at_once // len(splits))):
            trials = self._run([partial(self._fitter.fold, self._candidates[k], *s) for k in batch for s in splits])
            for k, own in zip(batch, _batches(trials, len(splits))):
                self._submit("fold", k, own)

    def _run(self, jobs: Sequence[Callable[[], Trial]]) -> list[Trial]:
        trials = self._processes.run([(job, 0) for job in jobs]) if self._processes else [job() for job in jobs]
        self._progress.advance(len(jobs))
        return trials

    def _submit(self, kind: str, k: int, trials: Sequence[Trial], points: Points | None = None) -> None:
        self._outcome.times[k] += [(trial.fit_time, trial.score_time) for trial in trials]
        answers = [trial.answers for trial in trials if trial.answers]
        if len(answers) < len(trials):
            self._outcome.failures[k] = next(trial.failure for trial in trials if trial.failure)
            self._unfit.append(k)
            return
        names = [name for name in answers[0].arrays if all(name in one.arrays for one in answers)]
        arrays = {name: np.concatenate([one.arrays[name] for one in answers]) for name in names}
        sent = self._send(kind, {"candidate": k, **answers[0].fields}, points.spread(arrays) if points else arrays)
        self._sent.append((k, replace(trials[0], answers=None) if kind == "enter" else None, sent))
        self._collect(self._room)

    def _collect(self, most_left: int) -> None:
        """Takes in the scores that have come, and waits until no more than so many are left."""
        outcome = self._outcome
        self._java.attend()
        while self._sent and (len(self._sent) > most_left or self._sent[0][2].done()):
            k, trial, sent = self._sent.popleft()
            reply = self._wait(sent)
            for failed in reply.fields["failures"]:
                outcome.failures.setdefault(k, InputError(failed["message"]))
            if trial is None:
                outcome.split_scores[k] = reply.arrays["scores"]
            elif not np.isnan(score := reply.arrays["scores"][0]):
                self._entered[k], outcome.leading[k] = score, trial
                best = sorted(outcome.leading, key=lambda one: (-self._entered[one], one))[:_KEPT]
                outcome.leading = {one: outcome.leading[one] for one in best}

    def _send(self, kind: str, fields: Mapping[str, Any] | None = None, arrays: Any = None) -> Future[Message]:
        return self._java.send(self._prepared.message(kind, fields, arrays))

    def _wait(self, sent: Future[Message]) -> Message:
        return self._prepared.checked(self._java.wait(sent))


def _batches(items: Sequence[Any], size: int) -> Iterator[Sequence[Any]]:
    return (items[start:start + size] for start in range(0, len(items), size))
