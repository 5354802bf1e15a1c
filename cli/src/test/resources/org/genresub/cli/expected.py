"""Computes the values of expected.csv from the formulas in docs/methods.md, with none of genresub's code.

python3 expected.py prints the table. With --check it fails unless expected.csv agrees within each row's tolerance.
"""

import csv
import math
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import integrate, optimize, special, stats
from scipy.spatial.distance import cdist
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.preprocessing import PolynomialFeatures

Array = NDArray[np.float64]
Row = tuple[str, str, str, float, str]

HERE = Path(__file__).resolve().parent
DATA = HERE.parents[6] / "examples" / "data"
# Relative tolerances: for a formula, for a quadrature, and for an equation that is solved on random draws.
EXACT, QUADRATURE, SAMPLED = "1e-6", "1e-4", "5e-2"


def spacing(rows: Array) -> float:
    """D, the mean distance from a row to the nearest other."""
    return float(np.sort(cdist(rows, rows))[:, 1].mean())


def chi_width(rows: Array) -> float:
    return spacing(rows) / float(stats.chi(rows.shape[1]).mean())


def round_kernels(rows: Array, width: float) -> Array:
    return np.array([width**2 * np.identity(rows.shape[1])] * len(rows))


def chi(rows: Array) -> Array:
    return round_kernels(rows, chi_width(rows))


def moments(rows: Array) -> Array:
    """The width at which draws lie as far from the table as its rows do from each other."""
    starts = np.repeat(rows, 2000, axis=0)
    steps = np.random.default_rng(1).standard_normal(starts.shape)
    wanted, least = spacing(rows), chi_width(rows)
    width = optimize.brentq(lambda w: cdist(starts + w * steps, rows).min(1).mean() - wanted, least / 2, 10 * least)
    return round_kernels(rows, width)


def mpe(rows: Array) -> Array:
    """Iterates the definition, with lambda = 1, until it stands still."""
    n = len(rows)
    kernels = round_kernels(rows, 1)
    for _ in range(1000):
        pull = np.array([1 + stats.multivariate_normal(row, k).pdf(rows) for row, k in zip(rows, kernels)])
        pull *= 1 - np.identity(n)
        shares = pull / pull.sum(0)
        before = kernels
        kernels = np.array([(rows - row).T @ np.diag(w) @ (rows - row) / (n - 1) for row, w in zip(rows, shares)])
        if np.allclose(kernels, before, rtol=1e-10, atol=1e-13):
            return kernels
    sys.exit("mpe does not converge.")


def scaled(kernel: Callable[[Array], Array], rows: Array, scale: str) -> Array:
    units = np.diag(rows.std(0, ddof=1)) if scale == "standard" else np.identity(rows.shape[1])
    return np.asarray(units @ kernel(rows @ np.linalg.inv(units)) @ units)


class Polynomial:
    """A least squares polynomial. It is fitted on standardised columns, which only helps the rounding."""

    def __init__(self, x: Array, y: Array, degree: int) -> None:
        self.degree, self.centre, self.unit = degree, x.mean(0), x.std(0)
        self.slopes = np.linalg.pinv(self.design(x)) @ y

    def design(self, x: Array) -> Array:
        return np.asarray(PolynomialFeatures(self.degree).fit_transform((x - self.centre) / self.unit))

    def predict(self, x: Array) -> Array:
        return self.design(x) @ self.slopes

    def smoothed_error(self, x: Array, y: Array, kernels: Array) -> float:
        """The mean squared error under normal noise on x, or on x and y if the kernels have one more column."""
        moved = kernels.shape[1]
        # With this many nodes on each axis, Gauss-Hermite is exact for the square of the polynomial.
        nodes, weights = special.roots_hermite(self.degree + 1)
        grid = np.indices([len(nodes)] * moved).reshape(moved, -1).T
        total = 0.0
        for row, kernel in zip(np.column_stack([x, y]), kernels):
            variances, axes = np.linalg.eigh(kernel)
            points = np.tile(row, (len(grid), 1))
            points[:, :moved] += (nodes[grid] * np.sqrt(2 * variances)) @ axes.T
            total += np.average((self.predict(points[:, :-1]) - points[:, -1]) ** 2, weights=weights[grid].prod(1))
        return total / len(y)


def jeffreys(x: Array, y: Array, degree: int) -> tuple[Array, Array]:
    """The mean and the variance of a new target at each row."""
    design = Polynomial(x, y, degree).design(x)
    hat = design @ np.linalg.pinv(design)
    n, p = design.shape
    return hat @ y, np.sum((y - hat @ y) ** 2) / (n - p - 2) * (1 + np.diag(hat))


def weak(x: Array, y: Array, degree: int) -> tuple[Array, Array]:
    """The same under the weak prior. For a known noise sd the curve is a Gaussian process; the sd is integrated out."""
    n, unit, centred = len(y), y.std(ddof=1), y - y.mean()
    terms = stats.zscore(PolynomialFeatures(degree, include_bias=False).fit_transform(x), ddof=1)
    prior = (2.5 * unit) ** 2 * (1 + terms @ terms.T)

    def log_density(sd: float) -> float:
        covariance = prior + sd**2 * np.identity(n)
        misfit = np.linalg.slogdet(covariance)[1] + centred @ np.linalg.solve(covariance, centred)
        return float(stats.expon(scale=unit).logpdf(sd) - misfit / 2)

    peak = max(log_density(sd) for sd in np.linspace(0.05, 1, 20) * unit)

    def weighted_moments(sd: float) -> Array:
        smoother = np.linalg.solve(prior + sd**2 * np.identity(n), prior)
        mean, variance = smoother @ centred, sd**2 * (1 + np.diag(smoother))
        return math.exp(log_density(sd) - peak) * np.array([np.ones(n), mean, variance + mean**2])

    mass, first, second = integrate.quad_vec(weighted_moments, unit / 100, 3 * unit, epsrel=1e-8)[0]
    return y.mean() + first / mass, second / mass - (first / mass) ** 2


def trees(degree: int) -> Iterator[tuple[str, float, str]]:
    table = np.loadtxt(DATA / "trees.csv", delimiter=",", skiprows=1)
    x, y = table[:, :2], table[:, 2]
    model = Polynomial(x, y, degree)
    yield "resubstitution", float(np.mean((model.predict(x) - y) ** 2)), EXACT
    held_out = [Polynomial(x[kept], y[kept], degree).predict(x[~kept])[0] for kept in ~np.identity(len(y), bool)]
    yield "loo", float(np.mean((np.array(held_out) - y) ** 2)), EXACT
    for kernel, tolerance in (mpe, EXACT), (chi, EXACT), (moments, SAMPLED):
        for scale in "standard", "none":
            for space, rows in ("", x), (", space=xy", table):
                value = model.smoothed_error(x, y, scaled(kernel, rows, scale))
                yield f"bolstered(kernel={kernel.__name__}(scale={scale}){space})", value, tolerance
    for prior, tolerance in (jeffreys, EXACT), (weak, QUADRATURE):
        mean, variance = prior(x, y, degree)
        law = f"law=bayes-polynomial(degree={degree}, prior={prior.__name__})"
        yield f"posterior({law})", float(np.mean((model.predict(x) - mean) ** 2 + variance)), tolerance
        value = model.smoothed_error(x, mean, mpe(x)) + variance.mean()
        yield f"bolstered-posterior(kernel=mpe(scale=none), {law})", value, tolerance


def irises() -> Iterator[tuple[str, float, str]]:
    table = np.loadtxt(DATA / "iris.csv", str, delimiter=",", skiprows=1)
    table = table[table[:, 4] != "setosa"]
    x, y = table[:, :4].astype(float), table[:, 4]
    model = LinearDiscriminantAnalysis().fit(x, y)
    wrong = model.predict(x) != y
    yield "resubstitution", float(wrong.mean()), EXACT
    # Round noise takes a row across the boundary with the chance of a normal tail.
    distances = np.abs(model.decision_function(x)) / np.linalg.norm(model.coef_)
    crossing = stats.norm.sf(distances, scale=[chi_width(x[y == label]) for label in y])
    yield "bolstered(kernel=chi(scale=none, per-class=true))", float(np.mean(np.abs(wrong - crossing))), EXACT


def check(rows: list[Row]) -> None:
    lines = (HERE / "expected.csv").read_text(encoding="utf-8").splitlines()
    stored = list(csv.reader(line for line in lines if not line.startswith("#")))
    if [(*row[:3], row[4]) for row in stored] != [(*row[:3], row[4]) for row in rows]:
        sys.exit("expected.csv has other rows or tolerances than this script.")
    worst: dict[str, float] = {}
    for kept, (data, model, estimator, value, tolerance) in zip(stored, rows):
        error = abs(value / float(kept[3]) - 1)
        if not error <= float(tolerance):
            sys.exit(f"{estimator} for {model} on {data} is {value:.10g}, but expected.csv has {kept[3]}.")
        worst[tolerance] = max(error, worst.get(tolerance, 0))
    print(f"  {len(rows)} values:", ", ".join(f"{error:.1e} of {allowed}" for allowed, error in worst.items()))


def main() -> None:
    rows: list[Row] = [("trees", f"polynomial(degree={p})", *row) for p in (1, 2, 3) for row in trees(p)]
    rows += [("iris without setosa", "lda", *row) for row in irises()]
    if sys.argv[1:] == ["--check"]:
        check(rows)
    else:
        print("# Data, model, estimator, value and relative tolerance. expected.py computes them without genresub.")
        csv.writer(sys.stdout, lineterminator="\n").writerows((*row[:3], f"{row[3]:.10g}", row[4]) for row in rows)


if __name__ == "__main__":
    main()
