"""Compares genresub's choice of a model with scikit-learn's, in true error and in time.

    python searching.py search --family lightgbm --size 200 --candidates 40 TABLE...
    python searching.py stopping --size 200 TABLE...

`search` holds Search against 5-fold cross-validation of the same candidates, each with one job. `stopping` holds early
stopping on artificial rows against a held-out fifth and a second fit on all rows. The error is the squared loss or the
Brier score at the table's other rows. A ratio is a geometric mean, with its standard error over the samples. Java is
started before the clock runs. Set OMP_NUM_THREADS=1.
"""

import argparse
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import lightgbm
import numpy as np
from scipy.stats import loguniform, randint, uniform
from sklearn.calibration import CalibratedClassifierCV
from sklearn.compose import TransformedTargetRegressor
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor
from sklearn.kernel_ridge import KernelRidge
from sklearn.metrics import make_scorer
from sklearn.model_selection import GridSearchCV, KFold, ParameterSampler, StratifiedKFold, train_test_split
from sklearn.pipeline import Pipeline, make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from tables import Sample, sample

import genresub

BOOSTING = {
    "n_estimators": randint(30, 400),
    "learning_rate": loguniform(0.01, 0.3),
    "num_leaves": randint(2, 32),
    "min_child_samples": randint(2, 40),
    "colsample_bytree": uniform(0.4, 0.6),
    "reg_lambda": loguniform(0.01, 30),
}
FOREST = {"max_features": uniform(0.1, 0.9), "min_samples_leaf": randint(1, 20), "max_depth": [3, 5, 8, None]}
MOST_TREES = 2000
PATIENCE = 50


def boosting(rows: Sample, **settings: Any) -> Any:
    kind = lightgbm.LGBMClassifier if rows.classes else lightgbm.LGBMRegressor
    return kind(n_jobs=1, verbose=-1, random_state=0, **settings)


def forest(rows: Sample, **settings: Any) -> Any:
    return (RandomForestClassifier if rows.classes else RandomForestRegressor)(random_state=0, **settings)


def kernel(rows: Sample, width: float, penalty: float) -> Any:
    gamma = width / rows.X.shape[1]
    if rows.classes:
        machine = CalibratedClassifierCV(SVC(C=1 / penalty, gamma=gamma), cv=KFold(3), ensemble=False)
        return make_pipeline(StandardScaler(), machine)
    ridge = make_pipeline(StandardScaler(), KernelRidge(kernel="rbf", alpha=penalty, gamma=gamma))
    return TransformedTargetRegressor(ridge, transformer=StandardScaler())


def candidates(rows: Sample, family: str, count: int, seed: int) -> tuple[Any, list[dict[str, list[Any]]]]:
    """An estimator, and a grid with a dict for each candidate."""

    def drawn(space: dict[str, Any], size: int) -> list[dict[str, Any]]:
        return list(ParameterSampler(space, size, random_state=seed))

    if family != "mixed":
        estimator, space = (forest(rows), FOREST) if family == "forest" else (boosting(rows), BOOSTING)
        return estimator, [{name: [value] for name, value in one.items()} for one in drawn(space, count)]
    kernels = drawn({"width": loguniform(0.01, 10), "penalty": loguniform(0.001, 10)}, count // 2)
    models = [kernel(rows, **one) for one in kernels]
    models += [boosting(rows, **one) for one in drawn(BOOSTING, count - len(models))]
    return Pipeline([("model", models[0])]), [{"model": [model]} for model in models]


def brier(y: Any, probabilities: Any, classes: int) -> float:
    if probabilities.ndim == 1:
        probabilities = np.column_stack([1 - probabilities, probabilities])
    return float(np.mean(np.sum((probabilities - np.eye(classes)[y]) ** 2, axis=1)))


def true_error(model: Any, rows: Sample) -> float:
    if rows.classes:
        return brier(rows.rest_y, model.predict_proba(rows.rest), rows.classes)
    return float(np.mean((model.predict(rows.rest) - rows.rest_y) ** 2))


def searches(rows: Sample, options: argparse.Namespace, seed: int) -> list[Callable[[], Any]]:
    estimator, grid = candidates(rows, options.family, options.candidates, seed)
    ours = theirs = "neg_mean_squared_error"
    if rows.classes:
        ours = "brier"
        theirs = make_scorer(brier, greater_is_better=False, response_method="predict_proba", classes=rows.classes)
    folds = (StratifiedKFold if rows.classes else KFold)(5)
    return [
        lambda: genresub.Search(estimator, grid, scoring=ours).fit(rows.X, rows.y),
        lambda: GridSearchCV(estimator, grid, scoring=theirs, cv=folds).fit(rows.X, rows.y),
    ]


def stoppings(rows: Sample, options: argparse.Namespace, seed: int) -> list[Callable[[], Any]]:
    settings = {"learning_rate": 0.05, "num_leaves": 8, "min_child_samples": 10}

    def stopped(X: Any, y: Any, test_X: Any, test_y: Any, weights: Any = None) -> Any:
        return boosting(rows, n_estimators=MOST_TREES, **settings).fit(
            X, y, eval_set=[(test_X, test_y)], eval_sample_weight=[weights],
            callbacks=[lightgbm.early_stopping(PATIENCE, verbose=False)],
        )

    def artificial() -> Any:
        drawn = genresub.artificial_rows(rows.X, rows.y, task="classification" if rows.classes else "regression")
        return stopped(rows.X, rows.y, *drawn)

    def held_out() -> Any:
        X, test_X, y, test_y = train_test_split(
            rows.X, rows.y, test_size=0.2, random_state=seed, stratify=rows.y if rows.classes else None
        )
        trees = stopped(X, y, test_X, test_y).best_iteration_
        return boosting(rows, n_estimators=trees, **settings).fit(rows.X, rows.y)

    return [artificial, held_out]


def measure(way: Callable[[], Any], rows: Sample) -> tuple[float, float]:
    start = time.perf_counter()
    model = way()
    seconds = time.perf_counter() - start
    return true_error(model, rows), seconds


def show(name: str, runs: list[Any]) -> None:
    """A run has the error and the seconds, of our way and then of theirs."""
    figures = np.array(runs)
    logs = np.log(figures[:, 0] / figures[:, 1])
    ratios = np.exp(logs.mean(axis=0))
    errors = ratios * logs.std(axis=0, ddof=1) / np.sqrt(len(runs)) if len(runs) > 1 else [np.nan, np.nan]
    ours, theirs = figures[:, :, 1].mean(axis=0)
    print(
        f"{name:16} error {ratios[0]:.3f} ± {errors[0]:.3f}   time {ratios[1]:.2f} ± {errors[1]:.2f}"
        f"   ({ours:.1f} s against {theirs:.1f} s)",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("mode", choices=["search", "stopping"])
    parser.add_argument("tables", nargs="+")
    parser.add_argument("--size", type=int, default=200)
    parser.add_argument("--replicates", type=int, default=4)
    parser.add_argument("--family", choices=["lightgbm", "forest", "mixed"], default="lightgbm")
    parser.add_argument("--candidates", type=int, default=40)
    options = parser.parse_args()
    warnings.simplefilter("ignore", genresub.GenresubWarning)
    warnings.filterwarnings("ignore", "The argument 'eval_set' is deprecated")
    first = sample(options.tables[0], 50, 0)
    genresub.artificial_rows(first.X, first.y)
    runs = []
    for table in options.tables:
        for replicate in range(options.replicates):
            rows = sample(table, options.size, replicate)
            ways = (searches if options.mode == "search" else stoppings)(rows, options, replicate)
            runs.append([measure(way, rows) for way in ways])
        show(Path(table).stem, runs[-options.replicates:])
    show("all", runs)


if __name__ == "__main__":
    main()
