"""Prints intervals.csv: the three published intervals, from their formulas, on the splits of IntervalEstimatorsTest."""

import numpy as np
from numpy.typing import NDArray
from scipy import stats

Indices = NDArray[np.int_]
Numbers = NDArray[np.float64]

GROUPS, K = 24, 4
Z = stats.norm.ppf(0.95)
# The groups in the first half, in the two halvings that seed 1 draws.
HALVES = [[1, 2, 3, 4, 5, 11, 15, 16, 17, 18, 19, 22], [1, 2, 3, 4, 10, 12, 17, 18, 19, 20, 21, 22]]


class Table:
    def __init__(self, step: int, grouped: bool) -> None:
        i = self.rows = np.arange(2 * GROUPS if grouped else GROUPS)
        self.x, self.y = i + 1.0, 0.5 * i + step * i * i % 11
        self.group, self.w = (i // 2, 1.0 + i % 3) if grouped else (i, np.ones(len(i)))

    def folds(self, rows: Indices) -> list[list[Indices]]:
        place = np.unique(self.group[rows], return_inverse=True)[1]
        return [[rows[place // run % K == k] for k in range(K)] for run in (1, 2)]

    def losses(self, rows: Indices, test: Indices) -> Numbers:
        train = np.setdiff1d(rows, test)
        root = np.sqrt(self.w[train])
        slope = np.linalg.lstsq((root * self.x[train])[:, None], root * self.y[train], rcond=None)[0]
        return (self.y[test] - slope * self.x[test]) ** 2

    def means(self, rows: Indices) -> Numbers:
        tests = [test for repeat in self.folds(rows) for test in repeat]
        return np.array([np.average(self.losses(rows, test), weights=self.w[test]) for test in tests])

    def by_group(self, losses: Numbers, rows: Indices) -> Numbers:
        """One number for each group, whose variance is that of a loss. Plain rows give their centred losses."""
        w = self.w[rows]
        centred = w * (losses - np.average(losses, weights=w))
        starts = np.flatnonzero(np.diff(self.group[rows], prepend=-1))
        return np.add.reduceat(centred, starts) / np.add.reduceat(w, starts).mean()


def corrected_t(t: Table) -> tuple[float, float]:
    m = t.means(t.rows)
    return m.mean(), stats.t.ppf(0.95, len(m) - 1) * m.std(ddof=1) * np.sqrt(1 / len(m) + 1 / (K - 1))


def conservative_z(t: Table) -> tuple[float, float]:
    firsts = [np.isin(t.group, half) for half in HALVES]
    gaps = np.array([t.means(t.rows[first]).mean() - t.means(t.rows[~first]).mean() for first in firsts])
    return t.means(t.rows).mean(), Z * np.sqrt((gaps**2).sum() / (2 * len(gaps)))


def nested_cv(t: Table) -> tuple[float, float]:
    excess, inner, inner_rows, outer, outer_rows = [], [], [], [], []
    for folds in t.folds(t.rows):
        for held in folds:
            others = [fold for fold in folds if fold is not held]
            rows = np.concatenate(others)
            inside, outside = np.concatenate([t.losses(rows, fold) for fold in others]), t.losses(t.rows, held)
            a = (np.average(inside, weights=t.w[rows]) - np.average(outside, weights=t.w[held])) ** 2
            units = t.by_group(outside, held)
            excess.append(a - units.var(ddof=1) / len(units))
            inner.append(inside), inner_rows.append(rows), outer.append(outside), outer_rows.append(held)
    losses, rows = np.concatenate(inner), np.concatenate(inner_rows)
    naive = t.by_group(losses, rows).std(ddof=1) / np.sqrt(GROUPS)
    error = np.clip(np.sqrt(max(0, (K - 1) / K * np.mean(excess))), naive, naive * np.sqrt(K))
    nested = np.average(losses, weights=t.w[rows])
    plain = np.average(np.concatenate(outer), weights=t.w[np.concatenate(outer_rows)])
    return nested - (1 + (K - 2) / K) * (nested - plain), Z * error


print("method,step,grouped,value,lower,upper")
for method in corrected_t, conservative_z, nested_cv:
    # Among these steps, nested_cv's error is at its floor and above it, with groups and without.
    for step in 2, 4:
        for grouped in False, True:
            value, reach = method(Table(step, grouped))
            name = method.__name__.replace("_", "-")
            print(f"{name},{step},{str(grouped).lower()},{value:.10f},{max(0, value - reach):.10f},{value + reach:.10f}")
