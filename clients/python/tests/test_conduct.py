"""Errors, warnings, and what a call leaves as it found it."""

import pickle
import random
import traceback
import warnings

import numpy as np
import pandas as pd
import pytest
from sklearn.ensemble import RandomForestRegressor
from sklearn.linear_model import LinearRegression

import genresub


class Unrefittable(LinearRegression):
    def fit(self, X, y):
        if len(X) < 40:
            raise OverflowError("too few rows")
        return super().fit(X, y)


def test_the_model_the_data_and_the_random_state_are_untouched(plane):
    X, y = plane
    model = RandomForestRegressor(3).fit(X, y)

    def state():
        return pickle.dumps((model.predict(X), model.get_params(), X, y, np.random.get_state(), random.getstate()))

    before = state()
    genresub.estimate(model, X, y, estimator="cv")
    assert state() == before


def test_the_seed_alone_decides_a_random_models_figure(plane):
    X, y = plane
    model = RandomForestRegressor(3).fit(X, y)
    values = []
    for seed, threads in (1, 1), (1, 4), (2, 1):
        np.random.rand()
        values.append(genresub.estimate(model, X, y, estimator="loo", seed=seed, threads=threads).value)
    assert values[0] == values[1] != values[2]


def test_refit_false_forbids_refits(plane):
    X, y = plane
    model = Unrefittable().fit(X, y)
    result = genresub.estimate(model, X, y, refit=False)
    assert result.exceptions == [] and not result.to_frame()["estimator"].str.startswith("cv").any()
    with pytest.raises(genresub.InputError, match="refit"):
        genresub.estimate(model, X, y, refit=False, estimator="loo")


def test_an_exception_comes_back_with_its_traceback(plane):
    def broken_model(X):
        raise KeyError("no such thing")

    with pytest.raises(KeyError, match="no such thing") as caught:
        genresub.estimate(broken_model, *plane)
    assert traceback.extract_tb(caught.tb)[-1].name == "broken_model"
    with pytest.raises(OverflowError, match="too few rows"):
        genresub.estimate(Unrefittable().fit(*plane), *plane, estimator="cv")
    with pytest.raises(ZeroDivisionError):
        genresub.estimate(LinearRegression().fit(*plane), *plane, loss=lambda y, prediction: 1 // 0)


def test_a_failure_at_artificial_points_says_so(plane):
    X, y = plane

    def strict(points):
        if not np.isin(points, X).all():
            raise ValueError("unknown value")
        return points[:, 0]

    with pytest.raises(ValueError, match="unknown value") as caught:
        genresub.estimate(strict, X, y, estimator="bolstered")
    assert "artificial" in caught.value.__notes__[0]


def test_a_failed_estimator_costs_only_its_own_figures(plane):
    X, y = plane
    model = Unrefittable().fit(X, y)
    with pytest.warns(genresub.GenresubWarning, match="cv on the model Unrefittable.*too few rows") as caught:
        result = genresub.estimate(model, X, y, estimator=["cv", "resubstitution"])
    assert [warning.message.code for warning in caught] == ["not-estimated"]
    assert result.value == pytest.approx(np.mean((y - model.predict(X)) ** 2))
    assert "too few rows" in result.to_frame().query("estimator == 'cv'")["error"].item()
    assert isinstance(result.exceptions[0], OverflowError)


def test_with_only_comparisons_left_the_value_is_nan(plane):
    X, y = plane

    def only_own_rows(points):
        return np.where(np.isin(points[:, 0], X[:, 0]), points @ [2, -1], np.nan)

    with pytest.warns(genresub.GenresubWarning, match="recommended on the model"):
        result = genresub.estimate(only_own_rows, X, y)
    assert np.isnan(result.value) and result.metrics == {}
    training = result.to_frame().query("estimator == 'resubstitution' and measure == 'squared'")
    assert training["value"].item() == pytest.approx(np.mean((y - X @ [2, -1]) ** 2))


@pytest.mark.filterwarnings("always")
def test_nan_at_the_papers_points_costs_only_those_comparisons(plane, recwarn):
    X, y = np.exp(plane[0]), plane[1]
    result = genresub.estimate(lambda X: np.log(X) @ [2, -1], X, y, verbose=True)
    assert 0.5 < result.value < 2 and not [w for w in recwarn if w.category is RuntimeWarning]
    assert "artificial" in result.to_frame().query("estimator == 'bolstered'")["error"].item()


def test_warnings_are_pythons_own_and_come_once(plane):
    X, y = plane

    def backwards(X):
        warnings.warn("careful", FutureWarning)
        print("a model that chatters")
        return X @ [-2, 1]

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = genresub.estimate(backwards, X, y)
    assert [str(w.message) for w in caught if w.category is FutureWarning] == ["careful"]
    ours = [w for w in caught if w.category is genresub.GenresubWarning]
    assert [str(w.message) for w in ours] == result.warnings and any("constant" in w for w in result.warnings)
    assert {w.filename for w in ours} == {__file__}
    assert not any("--" in text or "setting `" in text for text in [*result.warnings, result.summary()])


@pytest.mark.parametrize(
    "change, message",
    [
        ({"y": [1.0, 2.0]}, "X has 40 rows but y has 2"),
        ({"y": np.ones((40, 2))}, "y has 2 columns"),
        ({"y": [np.nan] + [1.0] * 39}, "y is missing in row 1"),
        ({"X": np.full((40, 2), np.inf)}, "x0 is Infinity in row 1"),
        ({"X": pd.DataFrame({"a": [[1]] * 40})}, "a holds lists"),
        ({"X": pd.DataFrame({"id": 2**60 + np.arange(40)})}, "lose digits"),
        ({"model": LinearRegression}, "must be a fitted estimator"),
        ({"model": []}, "no model"),
        ({"model": lambda X: [1.0]}, "1 predictions for 40 rows"),
        ({"model": lambda X: np.full(len(X), np.nan)}, "returned NaN at row 1"),
        ({"model": lambda X: np.full(len(X), 0.5), "y": ["a", "b"] * 20}, "0.5, which is none of the classes a, b"),
        ({"loss": lambda y, prediction: np.mean(y - prediction)}, "each row's loss"),
        ({"estimator": "lou"}, "loo"),
        ({"metrics": [len]}, "specs as text"),
        ({"task": "numbers"}, "task must be"),
        ({"groups": "site"}, "names the column site"),
        ({"groups": [None] + ["a"] * 39}, "group is missing in row 1"),
        ({"weights": -np.ones(40)}, "weight is -1"),
        ({"time": ["noon"] * 40}, "numbers or dates"),
        ({"unlabelled": np.ones((5, 3))}, "unlabelled rows have 3"),
        ({"refit": False, "fit_params": {"a": 1}}, "fit_params"),
        ({"report": "no/such/folder/report.html"}, "cannot be written"),
        ({"seed": 1.5}, "whole number"),
        ({"plugins": "no-such.jar"}, "no-such.jar"),
    ],
)
def test_bad_input_is_named(plane, change, message):
    X, y = plane
    with pytest.raises(genresub.InputError, match=message):
        genresub.estimate(**{"model": LinearRegression().fit(X, y), "X": X, "y": y, **change})
