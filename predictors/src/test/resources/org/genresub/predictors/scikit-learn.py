"""Writes scikit-learn.csv: scikit-learn's predictions on the sample that LearnersTest builds too."""

import numpy as np
import sklearn
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor
from sklearn.linear_model import LinearRegression, LogisticRegression, Ridge
from sklearn.neighbors import KNeighborsClassifier, KNeighborsRegressor
from sklearn.neural_network import MLPRegressor
from sklearn.compose import TransformedTargetRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import PolynomialFeatures, StandardScaler
from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor

i = np.arange(1, 67)
points = np.column_stack([np.sin(1.7 * i), 10 * np.cos(0.37 * i * i), 100 + np.sin(0.91 * i * i * i)])
x, new = points[:60], points[60:]
y = np.tanh(2 * x[:, 0]) + 0.1 * x[:, 1] * (x[:, 2] - 99) + 0.3 * np.sin(5.3 * i[:60] ** 2)
targets = {"numbers": y, "two": (y > 0).astype(int), "three": (y > -0.7).astype(int) + (y > 0.7)}


def scaled(*steps):
    return make_pipeline(StandardScaler(), *steps)


def network(seed):
    net = MLPRegressor((2,), activation="tanh", solver="lbfgs", alpha=6, tol=1e-12, max_iter=9999, random_state=seed)
    return TransformedTargetRegressor(scaled(net), transformer=StandardScaler())


# A forest's tolerance is 4 standard errors of the difference between two forests of 4,000 trees.
# The network's decay is strong enough to leave it one optimum, so that the random start does not matter.
assert np.ptp([network(seed).fit(x, y).predict(new) for seed in range(30)], axis=0).max() < 1e-3
cases = [
    ("polynomial(degree=3)", "numbers", scaled(PolynomialFeatures(3), LinearRegression()), 1e-9),
    ("polynomial(degree=2, ridge=1.5)", "numbers", scaled(PolynomialFeatures(2), Ridge(1.5)), 1e-9),
    ("polynomial(degree=6, ridge=2)", "numbers", scaled(PolynomialFeatures(6), Ridge(2)), 1e-8),
    ("knn(k=3)", "numbers", scaled(KNeighborsRegressor(3)), 1e-12),
    ("tree(min-leaf=4)", "numbers", DecisionTreeRegressor(min_samples_leaf=4), 1e-12),
    ("tree(depth=2)", "numbers", DecisionTreeRegressor(max_depth=2), 1e-12),
    ("forest(trees=4000)", "numbers", RandomForestRegressor(4000, random_state=0), None),
    ("mlp(hidden=2, decay=6, steps=2000)", "numbers", network(0), 1e-3),
    ("knn(k=5)", "three", scaled(KNeighborsClassifier(5)), 1e-12),
    ("tree(depth=2, min-leaf=5)", "three", DecisionTreeClassifier(max_depth=2, min_samples_leaf=5), 1e-12),
    ("forest(trees=4000)", "two", RandomForestClassifier(4000, random_state=0), 4 * 0.5 * np.sqrt(2 / 4000)),
    ("lda", "two", LinearDiscriminantAnalysis(), 1e-9),
    ("lda", "three", LinearDiscriminantAnalysis(), 1e-9),
    ("logistic(ridge=0.5)", "two", scaled(LogisticRegression(C=2, tol=1e-12, solver="newton-cg")), 1e-6),
    ("logistic(ridge=1)", "three", scaled(LogisticRegression(C=1, tol=1e-12, solver="newton-cg")), 1e-6),
]
print(f"# scikit-learn {sklearn.__version__}, by scikit-learn.py: predictions, or the probabilities of class 1")
for spec, target, model, tolerance in cases:
    model.fit(x, targets[target])
    values = model.predict(new) if target == "numbers" else model.predict_proba(new)[:, 1]
    if tolerance is None:
        tolerance = 4 * np.std([tree.predict(new) for tree in model], axis=0).max() * np.sqrt(2 / 4000)
    print(f'"{spec}",{target},{tolerance:.2g},' + " ".join(map(repr, map(float, values))))
