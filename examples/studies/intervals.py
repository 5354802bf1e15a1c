"""Prints the tables of docs/accuracy.md from the result folder of the bundled study `intervals`."""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Rows = list[dict[str, str]]
LEVEL = 0.9
NUMBERS = "articles earnings homes language lightchain nodes rice scores solder visits vowels wages"
CLASSES = "arrests attrition biopsy churn credit jobs labour mortgage spam vehicle votes wells"
TASKS = dict.fromkeys(NUMBERS.split(), "numbers") | dict.fromkeys(CLASSES.split(), "classes")


def column(rows: Rows, name: str) -> NDArray[np.float64]:
    return np.array([float(row[name]) for row in rows])


def judge(rows: Rows, stretch: float = 1) -> tuple[float, float]:
    """Coverage, and the geometric mean over scenarios of mean width / mean truth, with each interval stretched."""
    estimate, truth, scenario = column(rows, "estimate"), column(rows, "truth"), column(rows, "scenario")
    lower = np.maximum(0, estimate + stretch * (column(rows, "lower") - estimate))
    upper = estimate + stretch * (column(rows, "upper") - estimate)
    widths = [(upper - lower)[scenario == s].mean() / truth[scenario == s].mean() for s in np.unique(scenario)]
    return np.mean((lower <= truth) & (truth <= upper)), np.exp(np.mean(np.log(widths)))


def width_at_level(rows: Rows) -> float:
    """The width once all intervals are stretched, or shrunk, by the one factor that makes them cover LEVEL."""
    low, high = 0.1, 10.0
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (middle, high) if judge(rows, middle)[0] < LEVEL else (low, middle)
    return judge(rows, high)[1]


groups: dict[str, dict[str, Rows]] = defaultdict(lambda: defaultdict(list))
with (Path(sys.argv[1]) / "replicates.csv").open(encoding="utf-8", newline="") as file:
    for row in csv.DictReader(file):
        if not row["lower"]:
            sys.exit(f"{row['estimator']} has no interval in scenario {row['scenario']}: {row['failure']}")
        groups[TASKS.get(row["data"], "your tables")][row["estimator"]].append(row)

for task, estimators in groups.items():
    print(f"\n| {task} | coverage | truth above | width | width at 90 % |\n|---|---|---|---|---|")
    for name, rows in estimators.items():
        coverage, width = judge(rows)
        above = np.mean(column(rows, "truth") > column(rows, "upper"))
        print(f"| `{name}` | {100 * coverage:.0f} % | {100 * above:.0f} % | {width:.2f} | {width_at_level(rows):.2f} |")
