"""``cv``: a scikit-learn splitter, a number of folds or pairs of indices, as the splits that travel."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from ._channel import Doubles
from ._columns import Labels
from ._errors import InputError
from ._random import random_state_kept, seed_all
from ._table import Rows, Table, take


def splits_of(cv: Any, table: Table, groups: Any, counts: Any, seed: int) -> tuple[list[dict[str, int]], Doubles]:
    """The size of each split, and all their rows. A splitter divides the table that the counts stand for."""
    size = table.X.shape[0]
    origins = np.repeat(np.arange(size), 1 if counts is None else counts.astype(np.intp))
    if isinstance(cv, (int, np.integer)):
        cv = _usual_folds(int(cv), len(table.targets) == 1 and isinstance(table.targets[0], Labels))
    if isinstance(cv, (str, type)) or not (hasattr(cv, "split") or isinstance(cv, Iterable)):
        raise InputError(
            f"cv must be a splitter such as KFold(5), a number of folds, or pairs of indices, not {cv!r:.60}. "
            "A spec goes in estimator=."
        )
    if hasattr(cv, "split"):
        rows = [take(part, origins) for part in (table.X, table.y, groups) if part is not None]
        with random_state_kept():
            seed_all(seed % 2**32)
            try:
                pairs = [_pair(pair, len(origins)) for pair in cv.split(*rows)]
            except ValueError as error:
                raise InputError(f"cv cannot split the table: {error}") from None
    else:
        # The copies of a row stand together, from its start on.
        starts = np.searchsorted(origins, np.arange(size + 1))
        pairs = [[_copies(part, starts) for part in _pair(pair, size)] for pair in cv]
    if not pairs:
        raise InputError("cv gave no split. A generator is used up by its first use, so make it again.")
    sizes = [{"train": len(train), "test": len(test)} for train, test in pairs]
    return sizes, np.concatenate([part for pair in pairs for part in pair]).astype(np.float64)


def _usual_folds(folds: int, stratified: bool) -> Any:
    if folds < 2:
        raise InputError(f"cv must be at least 2 folds, not {folds}.")
    try:
        from sklearn.model_selection import KFold, StratifiedKFold
    except ImportError:
        raise InputError(f'cv={folds} needs scikit-learn. Install it, or use estimator="cv(folds={folds})".') from None
    return (StratifiedKFold if stratified else KFold)(folds)


def _pair(pair: Any, size: int) -> list[Rows]:
    parts: list[Any] = [np.asarray(part) for part in pair] if isinstance(pair, Iterable) else []
    parts = [np.flatnonzero(part) if part.dtype == bool and part.shape == (size,) else part for part in parts]
    if len(parts) != 2 or any(part.ndim != 1 or (part.size and part.dtype.kind not in "iu") for part in parts):
        raise InputError("Each split of cv must be a pair: the positions of the rows to fit on, and of those to test.")
    for rows in parts:
        if rows.size and not 0 <= rows.min() <= rows.max() < size:
            raise InputError(
                f"A split of cv holds the position {rows[(rows < 0) | (rows >= size)][0]}, where they run from 0 to "
                f"{size - 1}. Give positions, not the labels of an index."
            )
    return [part.astype(np.intp) for part in parts]


def _copies(rows: Rows, starts: Rows) -> Rows:
    lengths = starts[rows + 1] - starts[rows]
    shifts = np.repeat(starts[rows + 1] - np.cumsum(lengths), lengths)
    return np.asarray(shifts + np.arange(len(shifts)), dtype=np.intp)
