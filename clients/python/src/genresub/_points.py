"""The points at which every model of a table is asked, arranged so that answering costs least."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ._channel import Doubles
from ._table import Features


class Points:
    """``rows`` has each point once, and like ones together, which saves trees up to a third of their time."""

    def __init__(self, features: Features, numbers: Doubles) -> None:
        columns = numbers.reshape(len(features.columns), -1)
        # The last key leads: first the side of each column's mean, and then the values, which brings equals together.
        sides = columns > np.nan_to_num(columns).mean(axis=1, keepdims=True)
        order = np.lexsort([*columns[::-1], *sides[::-1]])
        ordered = columns[:, order]
        new = np.r_[True, (ordered[:, 1:] != ordered[:, :-1]).any(axis=0)]
        self.rows = features.decode(ordered[:, new].ravel())
        self._places = (np.cumsum(new) - 1)[np.argsort(order)]

    def spread(self, answers: Mapping[str, Doubles]) -> dict[str, Doubles]:
        """Answers at the ``rows``, in the order of Java's points."""
        return {name: cells[self._places] for name, cells in answers.items()}
