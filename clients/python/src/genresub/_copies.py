"""Fits copies of the models to the rows that Java names, one by one or side by side."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._channel import Doubles
from ._libraries import model_of
from ._model import Model
from ._parallel import Processes
from ._random import seed_all
from ._refit import Job, Refit
from ._table import Table, is_by_row, take


@dataclass(frozen=True)
class _Prepared:
    job: Job
    X: Any
    y: Any


class Copies:
    """``obstacles`` says, for each model whose copies can be fitted here but not in another process, why not."""

    def __init__(
        self, table: Table, refits: Mapping[int, Refit], counts: Any = None, processes: Processes | None = None
    ) -> None:
        self._table = table
        self._refits = refits
        self._counts = counts
        self._processes = processes
        self._failures: dict[tuple[int, int], Exception] = {}
        self.obstacles: dict[int, Exception] = {}

    def fit(self, model: int, seed: int, arrays: Mapping[str, Doubles]) -> Model:
        prepared = self._prepare(model, arrays)
        seed_all(seed)
        copy = self._finish(model, prepared, prepared.job())
        if (model, seed) in self._failures:
            self.obstacles.setdefault(model, self._failures[model, seed])
        return copy

    def fit_all(self, model: int, seeds: Sequence[int], rows: Sequence[Doubles]) -> list[Model | None]:
        """None stands for a copy that was not made, which Java then asks for by itself."""
        if self._processes is None or model in self.obstacles:
            return [None] * len(seeds)
        prepared = [self._prepare(model, {"rows": own}) for own in rows]
        try:
            made = self._processes.run([(one.job, seed) for one, seed in zip(prepared, seeds)])
        except Exception as exception:
            made = [exception] * len(seeds)
        self._failures.update({(model, seed): one for seed, one in zip(seeds, made) if isinstance(one, Exception)})
        return [None if isinstance(one, Exception) else self._finish(model, p, one) for p, one in zip(prepared, made)]

    def _prepare(self, model: int, arrays: Mapping[str, Doubles]) -> _Prepared:
        table, refit = self._table, self._refits[model]
        by_row = {name: values for name, values in refit.params.items() if is_by_row(values, len(table.y))}
        params = {name: value for name, value in refit.params.items() if name not in by_row}
        if "rows" in arrays:
            rows = arrays["rows"].astype(np.intp)
            X, y = take(table.X, rows), take(table.y, rows)
            params.update({name: take(v, rows) for name, v in by_row.items() if not self._repeats_counts(name, v)})
        else:
            X, y = table.features.decode(arrays["x"]), table.targets[0].decode(arrays["y"])
            if "weights" in arrays and refit.weight_name:
                params[refit.weight_name] = arrays["weights"]
        return _Prepared(refit.prepare(X, y, **params), X, y)

    def _finish(self, model: int, prepared: _Prepared, made: Any) -> Model:
        return model_of(self._refits[model].finish(made), prepared.X, prepared.y, self._table.targets)

    def _repeats_counts(self, name: str, values: Any) -> bool:
        """The rows of a refit are repeated already."""
        return self._counts is not None and "weight" in name and np.array_equal(values, self._counts)
