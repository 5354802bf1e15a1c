"""Samples of real tables, for the studies that call the Python package."""

import functools
import zlib
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd


class Sample(NamedTuple):
    """Rows to fit on, and the table's other rows, which give the truth. Labels are 0/1 columns, and classes 0, 1, 2."""

    X: pd.DataFrame
    y: Any
    rest: pd.DataFrame
    rest_y: Any
    classes: int


@functools.cache
def read(table: str) -> tuple[pd.DataFrame, Any, int]:
    frame = pd.read_csv(table, keep_default_na=False)
    X = pd.get_dummies(frame.iloc[:, :-1], dtype=float).astype(float)
    X.columns = [f"x{j}" for j in range(X.shape[1])]
    y = frame.iloc[:, -1]
    if y.dtype.kind in "fiu":
        return X, y.to_numpy(float), 0
    labels, indices = np.unique(y.astype(str), return_inverse=True)
    return X, indices, len(labels)


def sample(table: str, n: int, replicate: int, most_rest: int = 3000) -> Sample:
    """Each class of the table is in it at least twice."""
    X, y, classes = read(table)
    random = np.random.default_rng([zlib.crc32(Path(table).stem.encode()), n, replicate, 1])
    while True:
        rows, rest = np.split(random.permutation(len(y))[: n + most_rest], [n])
        if not classes or np.bincount(y[rows], minlength=classes).min() >= 2:
            return Sample(X.iloc[rows].reset_index(drop=True), y[rows], X.iloc[rest], y[rest], classes)
