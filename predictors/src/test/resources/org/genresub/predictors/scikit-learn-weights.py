"""Writes scikit-learn-weights.csv: predictions with weights and with gaps, on the sample that WeightsAndGapsTest builds."""

import numpy as np
import sklearn
from sklearn.dummy import DummyClassifier, DummyRegressor
from sklearn.ensemble import RandomForestClassifier
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import RBF
from sklearn.impute import SimpleImputer
from sklearn.linear_model import LinearRegression, LogisticRegression, Ridge
from sklearn.neighbors import NearestNeighbors
from sklearn.preprocessing import PolynomialFeatures, StandardScaler
from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor

i = np.arange(1, 67)
points = np.column_stack([np.sin(1.7 * i), 10 * np.cos(0.37 * i * i), 100 + np.sin(0.91 * i * i * i)])
x = points[:60]
y = np.tanh(2 * x[:, 0]) + 0.1 * x[:, 1] * (x[:, 2] - 99) + 0.3 * np.sin(5.3 * i[:60] ** 2)
targets = {"numbers": y, "two": (y > 0).astype(int), "three": (y > -0.7).astype(int) + (y > 0.7)}
weights = np.exp(1.5 * np.sin(2.9 * i[:60]))


def show(spec: str, target: str, trait: str, tolerance: float, values: np.ndarray) -> None:
    print(f'"{spec}",{target},{trait},{tolerance:.2g},' + " ".join(map(repr, map(float, values))))


def run(trait: str, cells: np.ndarray, w: np.ndarray) -> None:
    z = StandardScaler().fit(cells[:60], sample_weight=w).transform(cells)
    cases = [
        ("constant", "numbers", z, DummyRegressor(), 1e-12),
        ("constant", "three", z, DummyClassifier(), 1e-12),
        ("polynomial(degree=2)", "numbers", PolynomialFeatures(2).fit_transform(z), LinearRegression(), 1e-9),
        ("polynomial(degree=2, ridge=1.5)", "numbers", PolynomialFeatures(2).fit_transform(z), Ridge(1.5), 1e-9),
        ("tree(min-leaf=4)", "numbers", cells, DecisionTreeRegressor(min_samples_leaf=4), 1e-12),
        ("tree(depth=2, min-leaf=5)", "three", cells, DecisionTreeClassifier(max_depth=2, min_samples_leaf=5), 1e-12),
        # Four standard errors of the difference between two forests.
        ("forest(trees=4000, min-leaf=8)", "two", cells,
         RandomForestClassifier(4000, min_samples_leaf=8, random_state=0), 4 * 0.5 * np.sqrt(2 / 4000)),
        ("logistic(ridge=0.5)", "two", z, LogisticRegression(C=2, tol=1e-12, solver="newton-cg"), 1e-6),
        ("logistic(ridge=1)", "three", z, LogisticRegression(C=1, tol=1e-12, solver="newton-cg"), 1e-6),
    ]
    for spec, target, terms, model, tolerance in cases:
        model.fit(terms[:60], targets[target], sample_weight=w)
        values = model.predict(terms[60:]) if target == "numbers" else model.predict_proba(terms[60:])[:, 1]
        show(spec, target, trait, tolerance, values)
    mean = np.average(y, weights=w)
    process = GaussianProcessRegressor(RBF(1.5), alpha=0.2 / w, optimizer=None).fit(z[:60], y - mean)
    show("gp(length=1.5, noise=0.2)", "numbers", trait, 1e-8, mean + process.predict(z[60:]))
    plain = StandardScaler().fit(cells[:60]).transform(cells)
    nearest = NearestNeighbors(n_neighbors=5).fit(plain[:60]).kneighbors(plain[60:])[1]
    show("knn(k=5)", "numbers", trait, 1e-12, np.average(y[nearest], weights=w[nearest], axis=1))
    show("knn(k=5)", "three", trait, 1e-12, np.average(targets["three"][nearest] == 1, weights=w[nearest], axis=1))


print(f"# scikit-learn {sklearn.__version__}, by scikit-learn-weights.py: predictions, or the probabilities of class 1")
run("WEIGHTS", points, weights)
gaps = np.where((i[:, None] + 2 * np.arange(3)) % 7 == 0, np.nan, points)
run("GAPS", SimpleImputer().fit(gaps[:60]).transform(gaps), np.ones(60))
