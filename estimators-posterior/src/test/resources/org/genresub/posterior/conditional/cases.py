"""The populations behind the tables and the truths of CasesTest.

python3 cases.py writes the tables and prints the truths. With --check it writes nothing, and fails unless the stored
tables and the test's truths are these. oversampled.csv has no truth and no population here: it is 90 rows, and then
copies of the 11 in the rare class until the classes are even.
"""

import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator, default_rng
from numpy.typing import NDArray

Table = dict[str, NDArray[Any]]

HERE = Path(__file__).resolve().parent
TEST = HERE.parents[4] / "java/org/genresub/posterior/conditional/CasesTest.java"
FRESH_ROWS = 400_000


def correlated(random: Generator, n: int) -> Table:
    before = random.normal(100, 10, n)
    y = random.random(n) < 0.5
    return {"before": before, "after": before + random.normal(2 * y - 1, 0.5), "y": y}


def codes(random: Generator, n: int) -> Table:
    site, dose = random.integers(1, 5, n), random.normal(size=n)
    return {"site": site, "dose": dose, "y": (site % 2 == 1) != (random.random(n) < 0.03)}


def total(random: Generator, n: int) -> Table:
    a, b, c = random.integers(1, 6, (n, 3)).T
    return {"a": a, "b": b, "c": c, "total": a + b + c, "y": random.normal(2 * a + 0.5 * b + 0.2 * c, 0.5)}


def dummies(random: Generator, n: int) -> Table:
    region, age = random.integers(0, 4, n), random.uniform(20, 60, n)
    u, v, w = random.normal(size=(n, 3)).T
    table = {name: (region == k).astype(int) for k, name in enumerate(["north", "east", "south", "west"])}
    return {**table, "age": age, "u": u, "v": v, "w": w, "y": random.normal(np.array([0, 2, 1, 4])[region] + age / 10)}


def strict(random: Generator, n: int) -> Table:
    cylinders = random.choice([4, 6, 8], n)
    weight = random.normal(cylinders / 2, 0.4)
    return {"cylinders": cylinders, "weight": weight, "y": random.normal(40 - cylinders - 3 * weight, 2)}


def positive(random: Generator, n: int) -> Table:
    income = random.lognormal(3, 1, n)
    return {"income": income, "y": random.normal(np.log(income), 0.3)}


def gaps(random: Generator, n: int) -> Table:
    a, b = random.normal(size=(n, 2)).T
    y = random.normal(3 * a + b, 0.5)
    return {"a": np.where(random.random(n) < 0.25, np.nan, a), "b": b, "y": y}


def counts(random: Generator, n: int) -> Table:
    x = random.uniform(0, 2, n)
    return {"x": x, "y": random.poisson(np.exp(1.5 + 1.2 * x)).astype(float)}


def features(table: Table) -> list[NDArray[Any]]:
    return [column for name, column in table.items() if name != "y"]


class Case(NamedTuple):
    population: Callable[[Generator, int], Table]
    rows: int
    # The columns on which the test fits its model by least squares, besides a constant. None if it pins no truth.
    terms: Callable[[Table], list[NDArray[Any]]] | None


CASES = [
    Case(correlated, 80, features),
    Case(codes, 80, lambda t: [*(t["site"] == site for site in (2, 3, 4)), t["dose"]]),
    Case(total, 60, features),
    Case(dummies, 80, features),
    Case(strict, 40, lambda t: [t["cylinders"] == 6, t["cylinders"] == 8, t["weight"]]),
    Case(positive, 50, lambda t: [np.log(t["income"])]),
    Case(gaps, 100, lambda t: [np.nan_to_num(t["a"]), t["b"]]),
    Case(counts, 80, None),
]


def sample(case: Case) -> Table:
    table = case.population(default_rng(1), case.rows)
    return {name: column.round(4) if column.dtype == float else column for name, column in table.items()}


def text(table: Table) -> str:
    def cell(value: float) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        return "" if np.isnan(value) else str(value)

    rows = zip(*(map(cell, column.tolist()) for column in table.values()))
    return "".join(",".join(row) + "\n" for row in [tuple(table), *rows])


def truth(case: Case) -> tuple[float, float]:
    """The fitted model's mean loss on fresh rows, and its standard error."""
    assert case.terms
    table, fresh = sample(case), case.population(default_rng(2), FRESH_ROWS)
    design, fresh_design = (np.column_stack([np.ones(len(t["y"])), *case.terms(t)]) for t in (table, fresh))
    classes = table["y"].dtype == bool
    slopes = np.linalg.pinv(design, 1e-10) @ (2 * table["y"] - 1 if classes else table["y"])
    predictions = fresh_design @ slopes
    losses = (predictions > 0) != fresh["y"] if classes else (predictions - fresh["y"]) ** 2
    return float(losses.mean()), float(losses.std() / np.sqrt(FRESH_ROWS))


def check(truths: dict[str, tuple[float, float]]) -> None:
    pinned = dict(re.findall(r'new Case\(\s*"(\w+)",\s*(\d+\.\d+)', TEST.read_text(encoding="utf-8")))
    if pinned.keys() != truths.keys():
        sys.exit(f"{TEST.name} has truths for {sorted(pinned)}, and this script for {sorted(truths)}.")
    for name, (value, error) in truths.items():
        rounding = 0.5 * 10 ** -len(pinned[name].partition(".")[2])
        if not abs(value - float(pinned[name])) <= rounding + 3 * error:
            sys.exit(f"{TEST.name} has {pinned[name]} for {name}.")


def main() -> None:
    checking = sys.argv[1:] == ["--check"]
    for case in CASES:
        file, table = HERE / f"{case.population.__name__}.csv", text(sample(case))
        if not checking:
            file.write_text(table, encoding="utf-8")
        elif file.read_text(encoding="utf-8") != table:
            sys.exit(f"{file.name} is not the sample of its population.")
    truths = {case.population.__name__: truth(case) for case in CASES if case.terms}
    for name, (value, error) in truths.items():
        print(f"  {name}: {value:.4g}, with a standard error of {error:.1g}")
    if checking:
        check(truths)


if __name__ == "__main__":
    main()
