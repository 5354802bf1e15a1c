"""Times the package: a second small call, and the share of a forest's call that is the model's own."""

import statistics
import time
from typing import Any

import numpy as np
from sklearn.datasets import make_friedman1
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor
from sklearn.linear_model import LinearRegression

import genresub


def seconds(model: Any, X: Any, y: Any) -> float:
    start = time.perf_counter()
    genresub.estimate(model, X, y)
    return time.perf_counter() - start


def timed(forest: Any, spent: list[float]) -> Any:
    """A forest of the given class that notes the time of each outermost call, as its clones do."""
    depth = [0]

    def wrap(name: str) -> Any:
        def method(self: Any, *arguments: Any) -> Any:
            start = time.perf_counter()
            depth[0] += 1
            try:
                return getattr(forest, name)(self, *arguments)
            finally:
                depth[0] -= 1
                if depth[0] == 0:
                    spent.append(time.perf_counter() - start)

        return method

    methods = {name: wrap(name) for name in ("fit", "predict", "predict_proba") if hasattr(forest, name)}
    return type(forest.__name__, (forest,), methods)(random_state=1)


def main() -> None:
    X, y = make_friedman1(100, 5, noise=1, random_state=1)
    times = [seconds(LinearRegression().fit(X, y), X, y) for _ in range(7)]
    later = statistics.median(times[2:])
    print(f"LinearRegression: first {times[0]:.2f} s, second {times[1]:.2f} s, later {later:.2f} s")
    for forest, target in (RandomForestRegressor, y), (RandomForestClassifier, y > np.median(y)):
        spent: list[float] = []
        model = timed(forest, spent).fit(X, target)
        spent.clear()
        total = seconds(model, X, target)
        print(f"{forest.__name__}: {total:.1f} s, of which {sum(spent) / total:.0%} in {len(spent)} calls of the model")


if __name__ == "__main__":
    main()
