"""Times the package: a second small call, and a forest's call beside one cross-validation."""

import statistics
import time
from functools import partial
from typing import Any

import numpy as np
from sklearn.datasets import make_friedman1
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor
from sklearn.linear_model import LinearRegression
from sklearn.model_selection import cross_val_score

import genresub


def seconds(call: Any, model: Any, X: Any, y: Any) -> float:
    start = time.perf_counter()
    call(model, X, y)
    return time.perf_counter() - start


def main() -> None:
    X, y = make_friedman1(100, 5, noise=1, random_state=1)
    times = [seconds(genresub.estimate, LinearRegression().fit(X, y), X, y) for _ in range(7)]
    later = statistics.median(times[2:])
    print(f"LinearRegression: first {times[0]:.2f} s, second {times[1]:.2f} s, later {later:.2f} s")
    X, y = make_friedman1(500, 5, noise=1, random_state=1)
    for forest, target in (RandomForestRegressor, y), (RandomForestClassifier, y > np.median(y)):
        model = forest(random_state=1).fit(X, target)
        ours = statistics.median(seconds(genresub.estimate, model, X, target) for _ in range(3))
        theirs = statistics.median(seconds(partial(cross_val_score, cv=10), model, X, target) for _ in range(3))
        print(f"{forest.__name__}, 500 rows: {ours:.1f} s, {ours / theirs:.1f} times one cross_val_score")


if __name__ == "__main__":
    main()
