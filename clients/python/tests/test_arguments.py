"""counts, cv, n_jobs, names of columns, several targets, and the choice among models."""

import os
import threading

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from sklearn.dummy import DummyRegressor
from sklearn.ensemble import RandomForestRegressor
from sklearn.linear_model import LinearRegression, LogisticRegression, Ridge
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import GroupKFold, KFold, LeaveOneOut, ShuffleSplit, TimeSeriesSplit
from sklearn.model_selection import cross_val_predict, cross_val_score
from sklearn.multioutput import MultiOutputClassifier
from sklearn.neighbors import KNeighborsRegressor

import genresub


def figure(result, estimator, measure):
    return result.to_frame().query("estimator == @estimator and measure == @measure")["value"].item()


def test_the_version_is_the_jars(plane):
    result = genresub.estimate("constant", *plane, estimator="resubstitution")
    assert genresub.__version__ == result.details["provenance"]["genresub"]


def test_counts_give_what_the_expanded_table_gives(plane):
    X, y = plane
    counts = np.resize([2, 0, 1, 3], 40)
    long_X, long_y = np.repeat(X, counts, axis=0), np.repeat(y, counts)
    model = Ridge(5).fit(X, y, sample_weight=counts)
    held_out = cross_val_predict(model, long_X, long_y, cv=KFold(4))
    for params in None, {"sample_weight": counts}:
        result = genresub.estimate(model, X, y, counts=counts, cv=KFold(4), fit_params=params)
        assert result.value == approx(np.mean((long_y - held_out) ** 2))
    halves = [(np.arange(20), np.arange(20, 40))]
    answers = Ridge(5).fit(X[:20], y[:20], sample_weight=counts[:20]).predict(X[20:])
    result = genresub.estimate(model, X, y, counts=counts, cv=halves)
    assert result.value == approx(np.average((y[20:] - answers) ** 2, weights=counts[20:]))
    counted, expanded = genresub.estimate(model, X, y, counts=counts), genresub.estimate(model, long_X, long_y)
    assert (counted.value, *counted.interval) == approx((expanded.value, *expanded.interval))


def test_folds_are_pooled_and_averaged_as_scikit_learn_does(plane):
    X, y = plane[0], plane[1] > 0.5
    model = LogisticRegression().fit(X, y)
    result = genresub.estimate(model, X, y, cv=3, metrics="auc")
    pooled = cross_val_predict(model, X, y, cv=3, method="predict_proba")[:, 1]
    assert result.value == approx(np.mean((pooled > 0.5) != y))
    assert result.metrics["auc"]["value"] == approx(roc_auc_score(y, pooled))
    averaged = cross_val_score(model, X, y, cv=3, scoring="roc_auc").mean()
    assert figure(result, "cv, mean of the splits", "auc") == approx(averaged)


def test_splits_that_test_a_row_again_are_averaged(plane):
    X, y = plane
    model, cv = Ridge().fit(X, y), ShuffleSplit(6, test_size=0.3, random_state=0)
    for given in cv, cv.split(X):
        result = genresub.estimate(model, X, y, cv=given)
        assert result.value == approx(-cross_val_score(model, X, y, cv=cv, scoring="neg_mean_squared_error").mean())
        assert result.metrics["r2"]["value"] == approx(cross_val_score(model, X, y, cv=cv).mean())


@pytest.mark.parametrize(
    "cv, facts",
    [
        (LeaveOneOut(), {}),
        (GroupKFold(4), {"groups": np.repeat(list("abcdefgh"), 5)}),
        (TimeSeriesSplit(4), {"time": np.arange(40)}),
    ],
)
def test_a_splitter_with_equal_tests(plane, cv, facts):
    X, y = plane
    model = Ridge().fit(X, y)
    scores = cross_val_score(model, X, y, cv=cv, groups=facts.get("groups"), scoring="neg_mean_squared_error")
    assert genresub.estimate(model, X, y, cv=cv, **facts).value == approx(-scores.mean())


def test_columns_are_named(plane):
    X, y = pd.DataFrame(plane[0], columns=["a", "b"]), plane[1]
    sites = np.resize(list("uvwxy"), 40)
    model = Ridge().fit(X, y)
    held_out = cross_val_predict(model, X, y, cv=GroupKFold(5), groups=sites)
    table = X.assign(price=y, site=sites, note="unused")
    result = genresub.estimate(model, table, "price", groups="site", cv=5)
    assert result.value == approx(np.mean((y - held_out) ** 2)) and "price" in str(result)


def test_several_targets_are_summed_or_taken_jointly(plane):
    X = pd.DataFrame(plane[0], columns=["a", "b"])
    Y = pd.DataFrame({"u": plane[1], "v": 3 * X.b + np.sin(np.arange(40))})
    model = Ridge().fit(X, Y)
    errors = Y - cross_val_predict(model, X, Y, cv=LeaveOneOut())
    assert genresub.estimate(model, X.join(Y), ["u", "v"], estimator="loo").value == approx((errors**2).mean().sum())
    joint = genresub.estimate(model, X, Y, estimator="loo", loss="euclidean(squared=false)")
    assert joint.value == approx(np.linalg.norm(errors, axis=1).mean())
    own = genresub.estimate(model.predict, X, Y, estimator="resubstitution", loss=lambda y, answer: abs(y - answer))
    assert own.value == approx((Y - model.predict(X)).abs().mean().sum())
    for refit in True, False:
        each = [genresub.estimate(Ridge().fit(X, Y[name]), X, Y[name], refit=refit).value for name in Y]
        assert genresub.estimate(model, X, Y, refit=refit).value == approx(sum(each))


def test_several_targets_of_classes(plane):
    X = plane[0]
    Y = np.column_stack([plane[1] > 0, X[:, 1] + np.sin(np.arange(40)) > 0]).astype(int)
    model = MultiOutputClassifier(LogisticRegression()).fit(X, Y)
    expected = sum(np.mean((answer[:, 1] - y) ** 2) for answer, y in zip(model.predict_proba(X), Y.T))

    def brier(y, prediction, probabilities):
        return (probabilities[:, 1] - y) ** 2

    assert genresub.estimate(model, X, Y, estimator="resubstitution", loss=brier).value == approx(expected)


def test_select_gives_the_figure_of_a_clear_winner(plane):
    X, y = plane
    models = {"mean": DummyRegressor().fit(X, y), "plane": LinearRegression().fit(X, y)}
    result = genresub.estimate({**models, "java": "constant", "best": "select"}, X, y, cv=4, metrics="r2")
    assert result.value == approx(np.mean((y - cross_val_predict(models["plane"], X, y, cv=4)) ** 2))
    assert result.details["chosen"] == {"y": "plane"} and "the choice is plane" in str(result)
    ranking = genresub.estimate([*models.values(), "constant"], X, y, estimator="cv")
    assert '"select" as one more of the models' in " ".join(str(ranking).split())


def test_select_chooses_without_the_rows_that_it_is_tested_on(plane):
    # One model is right on the first half, and the other on the second. A choice on either half fails on the other.
    X, y = plane[0], np.repeat([0.0, 1.0], 20)
    models = [DummyRegressor(strategy="constant", constant=value).fit(X, y) for value in (0, 1)]
    with pytest.warns(genresub.GenresubWarning):
        assert genresub.estimate([*models, "select"], X, y, cv=KFold(2)).value == 1


@pytest.mark.filterwarnings("error::genresub.GenresubWarning")
def test_refits_side_by_side_give_the_same_bits(plane, tmp_path):
    X, y = plane

    def fit(X, y):
        (tmp_path / str(os.getpid())).touch()
        return RandomForestRegressor(3).fit(X, y)

    for model, refit in (fit(X, y), True), (fit(X, y), fit):
        alone, together = (genresub.estimate(model, X, y, refit=refit, estimator="cv", n_jobs=n) for n in (None, 2))
        assert (together.value, together.interval) == (alone.value, alone.interval)
    assert {file.name for file in tmp_path.iterdir()} > {str(os.getpid())}


def test_a_refit_that_cannot_leave_the_process_is_made_in_it(plane):
    X, y = plane
    lock = threading.Lock()

    def fit(X, y):
        with lock:
            return Ridge().fit(X, y)

    with pytest.warns(genresub.GenresubWarning, match="n_jobs= has no effect: Ridge cannot be refitted in another"):
        result = genresub.estimate(fit(X, y), X, y, refit=fit, cv=4, n_jobs=2)
    assert result.value == approx(np.mean((y - cross_val_predict(Ridge(), X, y, cv=4)) ** 2))
    assert "unused-setting" in result.details["warning_codes"]
    with pytest.warns(genresub.GenresubWarning, match="n_jobs= has no effect: none of your models"):
        genresub.estimate(fit(X, y), X, y, refit=False, n_jobs=2, estimator="resubstitution")


@pytest.mark.parametrize(
    "change, message",
    [
        ({"counts": [0.5] * 40}, "Row 1 has the count 0.5"),
        ({"counts": [0] * 40}, "Every count is 0.*counts="),
        ({"cv": "loo"}, "spec goes in estimator="),
        ({"estimator": KFold(3)}, "splitter goes in cv="),
        ({"cv": 1}, "at least 2"),
        ({"cv": 41}, "cannot split"),
        ({"cv": iter([])}, "no split"),
        ({"cv": [1, 2]}, "must be a pair"),
        ({"cv": [([0, 1], [40])]}, "position 40"),
        ({"cv": [([0, 1], [1])]}, "tests row 2 and also fits on it"),
        ({"cv": KFold(3), "time": np.arange(40)}, "later rows"),
        ({"n_jobs": 0}, "n_jobs must be"),
        ({"y": "price"}, "y names the column price"),
        ({"model": ["knn", "select"]}, "at least two"),
        ({"model": ["knn", lambda X: X[:, 0], "select"]}, "function cannot be refitted"),
    ],
)
def test_bad_input_is_named(plane, change, message):
    X, y = plane
    with pytest.raises(genresub.InputError, match=message):
        genresub.estimate(**{"model": KNeighborsRegressor().fit(X, y), "X": X, "y": y, **change})
