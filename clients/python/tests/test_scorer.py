"""The scorer and the artificial rows."""

import importlib.util
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from sklearn.ensemble import RandomForestClassifier
from sklearn.linear_model import LinearRegression, LogisticRegression, Ridge
from sklearn.metrics import make_scorer, mean_squared_error, median_absolute_error, roc_auc_score
from sklearn.model_selection import cross_val_score
from sklearn.svm import SVC

import genresub

pytestmark = pytest.mark.filterwarnings("ignore::genresub.GenresubWarning")


def figure(model, X, y, metric, **arguments):
    return genresub.estimate(model, X, y, refit=False, metrics={"m": metric}, **arguments).metrics["m"]["value"]


@pytest.mark.parametrize(
    "scoring, metric, sign",
    [
        (None, "r2", 1),
        ("mae", "mae", -1),
        ("neg_mean_squared_error", "neg_mean_squared_error", 1),
        (median_absolute_error, median_absolute_error, -1),
        (make_scorer(mean_squared_error, greater_is_better=False), mean_squared_error, -1),
    ],
)
def test_a_score_is_the_figure_without_refits(houses, prepared, scoring, metric, sign):
    X, y = houses
    model = prepared(Ridge()).fit(X, y)
    assert genresub.scorer(X, y, scoring)(model) == pytest.approx(sign * figure(model, X, y, metric), rel=1e-9)


@pytest.mark.parametrize("scoring, sign", [(None, 1), ("roc_auc", 1), ("brier", -1)])
def test_a_classifier_of_whole_numbers_is_scored_as_one(plane, scoring, sign):
    X, y = plane[0], (plane[1] > 1).astype(int)
    score = genresub.scorer(X, y, scoring)
    # The machine's decisions are not those of its probabilities.
    for model in RandomForestClassifier(10, random_state=0), SVC(C=0.2, probability=True, random_state=0):
        expected = sign * figure(model.fit(X, y), X, y, scoring or "accuracy")
        assert score(model) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    "arguments",
    [
        {"weights": np.arange(1, 41)},
        {"counts": np.arange(40) % 3},
        {"groups": np.arange(40) // 4},
        {"time": np.arange(40)},
        {"law": LinearRegression(), "seed": 7},
        {"law": "gp", "unlabelled": np.random.default_rng(3).normal(size=(30, 2))},
    ],
    ids=lambda arguments: "-".join(arguments),
)
def test_the_arguments_mean_what_they_do_in_estimate(plane, arguments):
    model = Ridge(5).fit(*plane)
    expected = figure(model, *plane, "r2", **arguments)
    assert genresub.scorer(*plane, **arguments)(model) == pytest.approx(expected, rel=1e-9)


def test_a_threshold_and_a_positive_class(plane):
    X, y = plane[0], np.where(plane[1] > 0, "well", "ill")
    model, arguments = LogisticRegression().fit(X, y), {"positive": "ill", "threshold": 0.2}
    expected = figure(model, X, y, "recall", **arguments)
    assert genresub.scorer(X, y, "recall", **arguments)(model) == pytest.approx(expected, rel=1e-9)


def test_decision_values_serve_only_for_an_order(plane):
    X, y = plane[0], plane[1] > 0
    model = SVC(kernel="linear").fit(X, y)
    fresh = np.random.default_rng(5).normal(size=(4000, 3))
    truth = roc_auc_score(fresh @ [2, -1, 1] > 0, model.decision_function(fresh[:, :2]))
    # An AUC of about 0.94 from 40 rows has a standard error of 0.04.
    assert genresub.scorer(X, y, "roc_auc")(model) == pytest.approx(truth, abs=0.08)
    with pytest.raises(genresub.InputError, match="probabilities"):
        genresub.scorer(X, y, "neg_brier_score")(model)


def test_the_same_bits_after_pickling_a_restart_or_other_tables_and_from_threads(plane):
    X, y = plane
    models, score = [Ridge(alpha).fit(X, y) for alpha in range(6)], genresub.scorer(X, y)
    expected = [score(model) for model in models]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(score, models)) == expected
    for seed in range(2, 7):
        genresub.scorer(X, y, seed=seed)
    assert score(models[1]) == expected[1]
    saved = pickle.dumps(score)
    genresub.stop()
    assert score(models[2]) == expected[2]
    genresub.stop()
    assert pickle.loads(saved)(models[3], X, y) == expected[3]


def test_named_columns_are_no_features_and_a_model_gets_its_own(plane):
    table = pd.DataFrame(plane[0], columns=["a", "b"]).assign(y=plane[1], w=1.0)
    score = genresub.scorer(table, "y", weights="w")
    assert score(Ridge().fit(table[["b", "a"]], table.y)) > score(Ridge().fit(table[["b"]], table.y)) + 0.3


def test_what_a_scorer_refuses(plane):
    X, y = plane
    with pytest.raises(genresub.InputError, match="no place in cross-validation"):
        cross_val_score(Ridge(), X, y, scoring=genresub.scorer(X, y), error_score="raise")
    with pytest.raises(genresub.InputError, match="one metric"):
        genresub.scorer(X, y, ["mae", "r2"])
    with pytest.raises(genresub.InputError, match="one target"):
        genresub.scorer(X, X)
    with pytest.raises(genresub.InputError, match="free text"):
        genresub.scorer([f"text number {k}" for k in range(40)], y)


def test_artificial_rows_have_the_tables_types(houses):
    X, y = houses
    X = X.assign(kind=pd.Categorical(["b", "a", "a"] * 10, ["b", "z", "a"]), area=X.area.astype("float32"))
    y = pd.Series(pd.Categorical(np.where(y > y.median(), "dear", "cheap"), ["dear", "cheap"]), name="price")
    rows, targets, weights = genresub.artificial_rows(X, y)
    assert rows.dtypes.equals(X.dtypes) and (targets.dtype, targets.name) == (y.dtype, "price")
    assert len(rows) == len(targets) == len(weights) > len(X)
    assert set(rows.town.dropna()) == set(X.town.dropna()) and weights.min() > 0
    assert weights.mean() == pytest.approx(1)


def test_artificial_rows_give_the_conditional_figure(plane):
    X, y = plane
    model = Ridge(10).fit(X, y)
    rows, targets, weights = genresub.artificial_rows(X, y)
    expected = genresub.estimate(model, X, y, estimator="conditional").value
    assert mean_squared_error(targets, model.predict(rows), sample_weight=weights) == pytest.approx(expected, rel=0.02)
    classes = genresub.artificial_rows(X, (y > 0).astype("int8"))[1]
    assert classes.dtype == "int8" and set(classes) == {0, 1}


def test_artificial_rows_stop_boosting_before_it_overfits():
    random = np.random.default_rng(4)
    X = random.normal(size=(3150, 3))
    y = X[:, 0] + random.normal(size=len(X))
    rows, targets, weights = genresub.artificial_rows(X[:150], y[:150])
    settings = {"n_estimators": 300, "learning_rate": 0.1, "max_depth": 3, "n_jobs": 1}
    # Debian has only XGBoost.
    if importlib.util.find_spec("lightgbm"):
        from lightgbm import LGBMRegressor as Boosting

        settings["verbose"], arguments = -1, {"eval_sample_weight": [weights]}
    else:
        from xgboost import XGBRegressor as Boosting

        arguments = {"sample_weight_eval_set": [weights], "verbose": False}
    stopped = Boosting(early_stopping_rounds=20, **settings)
    stopped.fit(X[:150], y[:150], eval_set=[(rows, targets)], **arguments)
    full = Boosting(**settings).fit(X[:150], y[:150])
    assert 5 < (getattr(stopped, "best_iteration_", None) or stopped.best_iteration) < 100
    assert stopped.score(X[150:], y[150:]) > full.score(X[150:], y[150:])
