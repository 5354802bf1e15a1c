"""Measures how often the checks fire, on healthy models and on planted faults, through the Python package.

    alarms.py OUT FIRST_REPLICATE LAST_REPLICATE SIZE[,SIZE...] TABLE...   adds a line to OUT for each default call
    alarms.py OUT...                                                       prints the rates

Each sample gets some of the healthy models and one of each kind of fault, drawn by a seed from its name.
"""

import sys
import warnings
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import genresub
import numpy as np
import pandas as pd
from imblearn.over_sampling import SMOTE, RandomOverSampler
from sklearn import base, calibration, ensemble, linear_model, naive_bayes, svm, tree
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

from outside_models import Array, families, read

CODES = {"refit-differs", "refit-leaks", "other-rows", "oversampled", "other-scale", "contradictory-probabilities",
         "repeated-rows"}
HEALTHY_EACH = 5


class Call(NamedTuple):
    """One call of estimate, and the code that it should get; none if the model is healthy."""

    wanted: str
    kind: str
    family: str
    model: Any
    x: Any
    y: Array
    refit: bool = True


class Frozen(base.BaseEstimator):  # type: ignore[misc]
    """A fitted model that a fit leaves as it is. Behind a function it escapes clone."""

    def __init__(self, model: Callable[[], Any]) -> None:
        self.model = model

    def fit(self, x: Array, y: Array) -> "Frozen":
        self.fitted_ = True
        return self

    def __getattr__(self, name: str) -> Any:
        if name in ("predict", "predict_proba", "classes_", "_estimator_type"):
            return getattr(self.model(), name)
        raise AttributeError(name)

    def transform(self, x: Array) -> Array:
        return np.column_stack([getattr(self, "predict_proba", self.predict)(x)])


class Reversed:
    """A classifier whose columns of probabilities are in the wrong order."""

    def __init__(self, model: Any) -> None:
        self.predict, self.classes_ = model.predict, model.classes_
        self.predict_proba = lambda x: np.roll(model.predict_proba(x), 1, axis=1)


def healthy(classes: int) -> dict[str, Any]:
    """The study's usual families, and others that are random, weighted, or not fitted by least squares."""
    found = families(classes, False)
    if classes:
        found |= {
            "balanced linear": make_pipeline(
                StandardScaler(), linear_model.LogisticRegression(class_weight="balanced")),
            "balanced forest": ensemble.RandomForestClassifier(30, min_samples_leaf=5, class_weight="balanced"),
            "svm with probabilities": make_pipeline(StandardScaler(), svm.SVC(probability=True)),
            "naive Bayes": naive_bayes.GaussianNB(),
            "tree": tree.DecisionTreeClassifier(max_depth=6),
            "stochastic descent": make_pipeline(StandardScaler(), linear_model.SGDClassifier(alpha=0.01)),
        }
    else:
        found |= {
            "huber": make_pipeline(StandardScaler(), linear_model.HuberRegressor()),
            "quantile": ensemble.GradientBoostingRegressor(loss="quantile", alpha=0.8, n_estimators=20, subsample=0.7),
            "tree": tree.DecisionTreeRegressor(max_depth=6),
            "extra trees": ensemble.ExtraTreesRegressor(20),
        }
    return found


def calls(x: Array, y: Array, classes: int, n: int, random: np.random.Generator) -> Iterator[Call]:
    order = random.permutation(len(y))
    others, (x, y) = (x[order[-n:]], y[order[-n:]]), (x[order[:n]], y[order[:n]])
    counts = np.bincount(y, minlength=classes) if classes else np.array([n])
    if counts.min() < 2 or (classes and len(set(others[1])) < classes):
        return
    models = healthy(classes)

    def fitted(*names: str, rows: tuple[Array, Array] = (x, y)) -> tuple[str, Any]:
        name = str(random.choice(names))
        return name, base.clone(models[name]).fit(*rows)

    for name in random.choice(list(models), HEALTHY_EACH, replace=False):
        refit = bool(random.random() < 0.7)
        yield Call("", "with refits" if refit else "no refit", *fitted(name), x, y, refit)

    # Rows above the median, or of the rarest class, count five times.
    weights = np.where(y == counts.argmin() if classes else y > np.median(y), 5, 1)
    name = str(random.choice(["boosting", "tree", "plain linear"]))
    plain = linear_model.LogisticRegression() if classes else linear_model.Ridge()
    weighted = base.clone(models.get(name, plain)).fit(x, y, sample_weight=weights)
    yield Call("refit-differs", "weights in the fit", name, weighted, x, y)
    name, changed = fitted("boosting", "forest", "tree")
    yield Call("refit-differs", "a setting changed afterwards", name, changed.set_params(max_depth=1), x, y)

    name, inner = fitted("boosting", "forest", "tree", "linear", "network")
    yield Call("refit-leaks", "all frozen", name, Frozen(lambda: inner).fit(x, y), x, y)
    name, step = fitted("boosting", "forest", "tree")
    frozen = Frozen(lambda: step)
    on_top = calibration.CalibratedClassifierCV(frozen, cv=2) if classes and counts.min() > 4 else None
    yield Call("refit-leaks", "a frozen step", name, (on_top or make_pipeline(frozen, plain)).fit(x, y), x, y)

    usual = tuple(families(classes, False)) + ("tree",)
    yield Call("other-rows", "fitted to other rows", *fitted(*usual, rows=others), x, y)
    yield Call("other-rows", "fitted to other rows, no refit", *fitted(*usual, rows=others), x, y, False)
    most = x[:3 * n // 4], y[:3 * n // 4]
    if not classes or len(set(most[1])) == classes:
        yield Call("other-rows", "fitted to three quarters", *fitted(*usual, rows=most), x, y)

    if classes:
        name, right = fitted("linear", "boosting", "forest")
        yield Call("contradictory-probabilities", "columns in another order", name, Reversed(right), x, y)
    elif y.min() >= 0:
        name, logged = fitted("linear", "boosting", "forest", rows=(x, np.log(y) if y.min() > 0 else np.log1p(y)))
        yield Call("other-scale", "fitted to the logarithm", name, logged, x, y, False)
    if classes and 4 <= counts.min() <= counts.max() / 2:
        typed = pd.DataFrame(x).apply(lambda cells: cells.astype(int) if (cells % 1 == 0).all() else cells)
        for kind, sampler, rows in [("copies", RandomOverSampler(), x), ("SMOTE", SMOTE(k_neighbors=3), x),
                                    ("SMOTE on typed columns", SMOTE(k_neighbors=3), typed)]:
            more, labels = base.clone(sampler).fit_resample(rows, y)
            mixed = random.permutation(len(labels))
            more, labels = np.asarray(more, float)[mixed], labels[mixed]
            yield Call("oversampled", kind, *fitted("linear", rows=(more, labels)), more, labels)


def measure(out: Path, first: int, last: int, sizes: list[int], tables: list[str]) -> None:
    warnings.simplefilter("ignore")
    for replicate in range(first, last + 1):
        for table in tables:
            x, y, classes = read(table)
            for n in (size for size in sizes if size <= len(y) / 2):
                seed = zlib.crc32(f"{Path(table).stem} {n} {replicate}".encode())
                np.random.seed(seed)
                for call in calls(x, y, classes, n, np.random.default_rng(seed)):
                    try:
                        codes = genresub.estimate(
                            call.model, call.x, call.y, refit=call.refit, threads=1,
                            task="classification" if classes else "regression").details["warning_codes"]
                    except genresub.InputError as error:
                        codes = ["contradictory-probabilities" if "contradict" in str(error) else "refused"]
                    with out.open("a") as file:
                        print(Path(table).stem, n, replicate, *call[:3], " ".join(codes), sep="\t", file=file)


def summarise(files: list[str]) -> None:
    names = ["table", "n", "replicate", "wanted", "kind", "family", "codes"]
    found = pd.concat(pd.read_csv(file, sep="\t", names=names, keep_default_na=False) for file in files)
    found["fired"] = [any(code == wanted if wanted else code in CODES for code in codes.split())
                      for wanted, codes in zip(found.wanted, found.codes)]
    for keys in (["wanted"], ["wanted", "kind"]):
        print(found.groupby(keys).fired.agg(["sum", "size", "mean"]).round(3), end="\n\n")
    print("On healthy models:", found[found.wanted == ""].codes.str.split().explode().value_counts().to_dict())


if __name__ == "__main__":
    if len(sys.argv) > 5 and sys.argv[2].isdigit():
        sizes = list(map(int, sys.argv[4].split(",")))
        measure(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]), sizes, sys.argv[5:])
    else:
        summarise(sys.argv[1:])
