"""The held-out answers of a result, kept as they travelled until someone wants them as a data frame."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ._channel import Doubles, Message
from ._columns import Column, Labels
from ._table import Table


@dataclass(frozen=True)
class HeldOut:
    blocks: Sequence[dict[str, Any]] = ()
    numbers: Doubles = field(default_factory=lambda: np.empty(0))
    targets: Sequence[Column] = ()
    index: Any = None
    weights: Any = None

    @staticmethod
    def of(answer: Message, table: Table, weights: Any) -> HeldOut:
        indexed = [part.index for part in (table.X, table.y) if isinstance(part, (pd.DataFrame, pd.Series))]
        index = indexed[0] if indexed else pd.RangeIndex(table.X.shape[0])
        numbers = answer.arrays.get("held_out", np.empty(0))
        return HeldOut(answer.fields.get("held_out", ()), numbers, table.targets, index, weights)

    def frame(self) -> pd.DataFrame:
        ends = np.cumsum([block["rows"] * block["columns"] for block in self.blocks], dtype=np.intp)
        frames = [self._block(block, part) for block, part in zip(self.blocks, np.split(self.numbers, ends))]
        return pd.concat(frames) if frames else pd.DataFrame(columns=["model", "estimator", "y", "prediction"])

    def _block(self, block: dict[str, Any], numbers: Doubles) -> pd.DataFrame:
        target = self.targets[block["target"]]
        positions, y, predictions, *probabilities = numbers.reshape(block["columns"], -1)
        rows = positions.astype(np.intp)
        columns = {"model": block["model"], "estimator": block["estimator"]}
        if len(self.targets) > 1:
            columns["target"] = target.name
        columns.update(y=target.decode(y), prediction=target.decode(predictions))
        if isinstance(target, Labels):
            columns.update({f"probability_{label}": cells for label, cells in zip(target.labels, probabilities)})
        if self.weights is not None:
            columns["weight"] = self.weights[rows]
        return pd.DataFrame(columns).set_axis(self.index[rows])
