"""Models of scikit-learn and XGBoost for the program Accuracy, each fitted once and then kept on disk.
With the argument "candidates" they are two dozen of scikit-learn and LightGBM instead, such as a search would try.

Each line of the standard input is a JSON request, and gets one line of JSON in answer:

    {"stem": S, "table": CSV, "n": N, "replicate": R}   the sample's rows and folds, and each family's held-out
                                                        answers and true figures
    {"stem": S, "points": IN, "answers": OUT}           writes each family's answers at the points

S names the files that keep a sample. Points and answers are big-endian doubles, row after row. An answer is a
prediction, followed by each class's probability if the family gives any.
"""

import functools
import json
import pickle
import sys
import warnings
import zlib
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn import compose, dummy, ensemble, linear_model, metrics, neighbors, neural_network, svm
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

Array = NDArray[Any]
FOLDS = 10


def candidates(classes: int) -> dict[str, Any]:
    """Two dozen models among which one would choose. Most are well regularised."""
    from lightgbm import LGBMClassifier, LGBMRegressor

    boosted, forest = (LGBMClassifier, ensemble.RandomForestClassifier) if classes else (
        LGBMRegressor, ensemble.RandomForestRegressor)
    trees = {
        f"lightgbm {rate} {leaves} {least}": boosted(n_estimators=100, learning_rate=rate, num_leaves=leaves,
                                                     min_child_samples=least, n_jobs=1, verbose=-1)
        for rate in (0.03, 0.1) for leaves in (4, 15) for least in (5, 20)
    } | {f"forest {least}": forest(50, min_samples_leaf=least, max_features=0.5, random_state=0) for least in (1, 5)}
    scaled = {
        f"svm {cost} {width}": svm.SVC(C=cost, gamma=width, probability=True, random_state=0) if classes
        else svm.SVR(C=cost, gamma=width) for cost in (0.3, 1, 5) for width in (0.01, 0.04, 0.15)
    } | {
        f"linear {penalty}": linear_model.LogisticRegression(C=1 / penalty) if classes else linear_model.Ridge(penalty)
        for penalty in (1, 10, 100)
    } | {f"{k}-nn": (neighbors.KNeighborsClassifier if classes else neighbors.KNeighborsRegressor)(k) for k in (5, 15)}
    return with_scaling(scaled, classes) | trees


def with_scaling(models: dict[str, Any], classes: int) -> dict[str, Any]:
    return {name: make_pipeline(StandardScaler(), model if classes else compose.TransformedTargetRegressor(
        model, transformer=StandardScaler(), check_inverse=False)) for name, model in models.items()}


def families(classes: int, wide: bool) -> dict[str, Any]:
    """Boosting, the support vector machine, the network and the lasso have no relative among the stand-ins."""
    if sys.argv[1:] == ["candidates"]:
        return candidates(classes)
    from xgboost import XGBClassifier, XGBRegressor

    boosting = dict(n_estimators=50, learning_rate=0.15, max_depth=4, n_jobs=1)
    network = dict(hidden_layer_sizes=(16,), solver="lbfgs", alpha=1.0, max_iter=80, random_state=0)
    scaled: dict[str, Any]
    if classes:
        scaled = {"linear": linear_model.LogisticRegression(), "svm": svm.SVC(C=3),
                  "network": neural_network.MLPClassifier(**network), "3-nn": neighbors.KNeighborsClassifier(3)}
        if wide:
            scaled["lasso"] = linear_model.LogisticRegression(penalty="l1", solver="liblinear", random_state=0)
        trees = {"boosting": XGBClassifier(**boosting), "forest": ensemble.RandomForestClassifier(30, random_state=0)}
    else:
        scaled = {"linear": linear_model.Ridge(), "svm": svm.SVR(C=3),
                  "network": neural_network.MLPRegressor(**network), "3-nn": neighbors.KNeighborsRegressor(3)}
        if wide:
            scaled["lasso"] = linear_model.Lasso(0.05)
        trees = {"boosting": XGBRegressor(**boosting), "forest": ensemble.RandomForestRegressor(30, random_state=0)}
    return with_scaling(scaled, classes) | trees


@functools.cache
def read(table: str) -> tuple[Array, Array, int]:
    """The columns as genresub has them, with an indicator for each label in sorted order, and the count of classes."""
    frame = pd.read_csv(table, keep_default_na=False)
    columns = [pd.get_dummies(cells) if cells.dtype.kind not in "fiu" else cells
               for _, cells in frame.iloc[:, :-1].items()]
    x, y = np.column_stack(columns).astype(float), frame.iloc[:, -1]
    if y.dtype.kind in "fiu":
        return x, y.to_numpy(float), 0
    labels, indices = np.unique(y, return_inverse=True)
    return x, indices, len(labels)


def fit(name: str, x: Array, y: Array, classes: int, wide: bool) -> tuple[Any, Array]:
    """A model, and the classes that it has seen."""
    seen, indices = np.unique(y, return_inverse=True)
    model = dummy.DummyClassifier() if classes and len(seen) == 1 else families(classes, wide)[name]
    return model.fit(x, indices if classes else y), seen


def answer(name: str, fitted: tuple[Any, Array], x: Array, classes: int) -> Array:
    model, seen = fitted
    if not classes:
        return np.column_stack([model.predict(x)]).astype(float)
    if name == "svm":
        return np.column_stack([seen[model.predict(x)]]).astype(float)
    probabilities = np.zeros((len(x), classes))
    probabilities[:, seen] = model.predict_proba(x)
    return np.column_stack([probabilities.argmax(1), probabilities])


def figures(y: Array, answers: Array, classes: int) -> dict[str, float]:
    if not classes:
        return {"loss": np.mean((y - answers[:, 0]) ** 2), "mae": np.mean(abs(y - answers[:, 0]))}
    found = {"loss": np.mean(y != answers[:, 0])}
    if answers.shape[1] > 1:
        found["auc"] = np.mean([metrics.roc_auc_score(y == c, answers[:, 1 + c]) for c in np.unique(y)])
        found["brier"] = ((np.eye(classes)[y] - answers[:, 1:]) ** 2).sum(1).mean() / (2 if classes == 2 else 1)
    return found


def sample(stem: str, table: str, n: int, replicate: int) -> str:
    summary = Path(stem + ".json")
    if summary.exists():
        return summary.read_text()
    x, y, classes = read(table)
    wide = x.shape[1] >= 100
    random = np.random.default_rng([zlib.crc32(Path(table).stem.encode()), n, replicate])
    rows, rest = np.split(random.permutation(len(y)), [n])
    while len(set(y[rows])) < 2:
        rows, rest = np.split(random.permutation(len(y)), [n])
    folds = np.argsort(np.argsort(y[rows] if classes else np.zeros(n), kind="stable")) % FOLDS
    models, found = {}, {}
    for name in families(classes, wide):
        models[name] = fit(name, x[rows], y[rows], classes, wide)
        at_rest = answer(name, models[name], x[rest], classes)
        held_out = np.zeros((n, at_rest.shape[1]))
        for fold in range(FOLDS):
            kept = rows[folds != fold]
            refit = fit(name, x[kept], y[kept], classes, wide)
            held_out[folds == fold] = answer(name, refit, x[rows[folds == fold]], classes)
        found[name] = {"truth": figures(y[rest], at_rest, classes), "held_out": held_out.tolist()}
    summary.parent.mkdir(parents=True, exist_ok=True)
    Path(stem + ".pickle").write_bytes(pickle.dumps((models, x.shape[1], classes)))
    text = json.dumps({"rows": rows.tolist(), "first_row": x[rows[0]].tolist(), "folds": folds.tolist(),
                       "models": found})
    Path(stem + ".part").write_text(text)
    Path(stem + ".part").replace(summary)
    return text


def ask(stem: str, points: str, answers: str) -> str:
    models, columns, classes = pickle.loads(Path(stem + ".pickle").read_bytes())
    x = np.fromfile(points, ">f8").astype(float).reshape(-1, columns)
    np.hstack([answer(name, fitted, x, classes) for name, fitted in models.items()]).astype(">f8").tofile(answers)
    return "{}"


def main() -> None:
    warnings.simplefilter("ignore")
    for line in sys.stdin:
        request = json.loads(line)
        print(ask(**request) if "points" in request else sample(**request), flush=True)


if __name__ == "__main__":
    main()
