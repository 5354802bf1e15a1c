"""Writes metrics.csv, the values of scikit-learn and statsmodels: python3 metrics.py > metrics.csv."""

import numpy as np
import sklearn
import statsmodels.api as sm
from sklearn import metrics as m


def show(case: str, name: str, values: object) -> None:
    print(case, name, *(f"{value:.17g}" for value in np.ravel(np.asarray(values, dtype=float))), sep=",")


def numbers(case: str, w: np.ndarray) -> None:
    y = rng.normal(5, 2, len(w)).round(1)
    guess = (y + rng.normal(size=len(w))).round(1)
    for name, values in ("weight", w), ("y", y), ("prediction", guess):
        show(case, name, values)
    show(case, "rmse", m.mean_squared_error(y, guess, sample_weight=w) ** 0.5)
    show(case, "mae", m.mean_absolute_error(y, guess, sample_weight=w))
    show(case, "r2", m.r2_score(y, guess, sample_weight=w))
    show(case, "mape", m.mean_absolute_percentage_error(y, guess, sample_weight=w))
    show(case, "calibration-slope", sm.WLS(y, sm.add_constant(guess), w).fit().params[1])
    show(case, "calibration-intercept", np.average(y - guess, weights=w))
    show(case, "observed-expected", w @ y / (w @ guess))


def decisions(case: str, w: np.ndarray, y: np.ndarray, guess: np.ndarray, p: np.ndarray) -> None:
    """The figures of class 1 against the rest."""
    ill, called = y == 1, guess == 1
    show(case, "precision", m.precision_score(ill, called, sample_weight=w))
    show(case, "ppv", m.precision_score(ill, called, sample_weight=w))
    show(case, "recall", m.recall_score(ill, called, sample_weight=w))
    show(case, "npv", m.precision_score(~ill, ~called, sample_weight=w))
    show(case, "f1", m.f1_score(ill, called, sample_weight=w))
    show(case, "mcc", m.matthews_corrcoef(y, guess, sample_weight=w))
    show(case, "average-precision", m.average_precision_score(ill, p, sample_weight=w))
    (_, false), (_, true) = m.confusion_matrix(ill, p >= 0.25, sample_weight=w, normalize="all")
    show(case, "net-benefit(threshold=0.25)", true - false / 3)
    show(case, "observed-expected", w @ ill / (w @ p))
    logit = np.log(p.clip(0.001, 0.999) / (1 - p.clip(0.001, 0.999)))
    logistic = dict(family=sm.families.Binomial(), var_weights=w)
    show(case, "calibration-slope", sm.GLM(ill, sm.add_constant(logit), **logistic).fit(tol=1e-15).params[1])
    show(case, "calibration-intercept", sm.GLM(ill, np.ones(len(w)), offset=logit, **logistic).fit(tol=1e-15).params)


def classes(case: str, w: np.ndarray, count: int, present: list[int]) -> None:
    y = rng.choice(present, len(w))
    # Votes out of eight give many ties, and probabilities of exactly 0.
    p = np.array([rng.multinomial(8, rng.dirichlet(1 + np.eye(count)[c])) for c in y]) / 8
    guess = p.argmax(1)
    for name, values in ("weight", w), ("y", y), ("prediction", guess), ("probabilities", p):
        show(case, name, values)
    show(case, "accuracy", m.accuracy_score(y, guess, sample_weight=w))
    show(case, "balanced-accuracy", m.balanced_accuracy_score(y, guess, sample_weight=w))
    show(case, "sensitivity", m.recall_score(y == 1, guess == 1, sample_weight=w))
    show(case, "specificity", m.recall_score(y != 1, guess != 1, sample_weight=w))
    show(case, "log-loss", m.log_loss(y, p, sample_weight=w, labels=range(count)))
    briers = [m.brier_score_loss(y == c, p[:, c], sample_weight=w, pos_label=True) for c in range(count)]
    show(case, "brier", briers[1] if count == 2 else sum(briers))
    decisions(case, w, y, guess, p[:, 1])
    if count > 2 and len(present) == count:
        show(case, "auc", m.roc_auc_score(y, p, sample_weight=w, multi_class="ovr"))
    else:
        show(case, "auc", np.mean([m.roc_auc_score(y == c, p[:, c], sample_weight=w) for c in present]))


rng = np.random.default_rng(1)
print(f"# From metrics.py, with scikit-learn {sklearn.__version__} and statsmodels {sm.__version__}.")
for kind, weights in ("plain", np.ones(40)), ("weighted", rng.integers(1, 9, 40) / 4):
    numbers(f"{kind} numbers", weights)
    classes(f"{kind} two classes", weights, 2, [0, 1])
    classes(f"{kind} three classes", weights, 3, [0, 1, 2])
    classes(f"{kind} absent class", weights, 4, [0, 1, 3])
