"""Figures without a refit, against each model's error on many new rows."""

import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LinearRegression
from sklearn.tree import DecisionTreeRegressor

import genresub


def holds(result, errors):
    lower, upper = result.interval
    return lower <= np.mean(errors ** 2) <= upper


@pytest.mark.parametrize("zone", [None, "Pacific/Auckland"])
def test_a_model_may_use_the_weekday(zone):
    random = np.random.default_rng(1)
    days = pd.date_range("2022-01-01", periods=700, tz=zone)[random.integers(0, 700, 200)]
    X = pd.DataFrame({"day": days, "x": random.normal(size=200)})

    def model(rows):
        return 8 * (rows["day"].dt.dayofweek > 4) + rows["x"]

    # The noise has variance 1, and the weekend adds 13 for whoever cannot see it. The model is the truth itself,
    # so the stand-ins, which must learn it from 200 rows, do somewhat worse.
    y = model(X) + random.normal(size=200)
    assert 0.8 < genresub.estimate(model, X, y).value < 1.5


def test_a_model_and_its_function_do_not_differ(plane):
    X, y = plane
    model = DecisionTreeRegressor(max_depth=3).fit(X, y)
    result = genresub.estimate({"object": model, "function": model.predict}, X, y)
    assert result.details["difference"]["value"] == 0
    values = [entry["value"] for entry in result.details["estimates"] if entry["recommended"]]
    assert len(values) == 2 and values[0] == values[1]


@pytest.mark.filterwarnings("ignore:.*unlabelled rows lie far")
def test_the_figure_is_for_the_unlabelled_rows():
    random = np.random.default_rng(1)
    X = random.normal(size=(25000, 2))
    y = np.exp(0.8 * X[:, 0]) + 0.3 * random.normal(size=len(X))
    model = LinearRegression().fit(X[:1200], y[:1200])
    hard = (np.arange(len(X)) >= 1200) & (X[:, 0] > 2) & (X[:, 0] < 2.8)
    assert holds(genresub.estimate(model, X[:1200], y[:1200], unlabelled=X[hard]), model.predict(X[hard]) - y[hard])


def test_a_model_that_knows_more_is_warned_of():
    random = np.random.default_rng(1)
    X = random.normal(size=(5000, 3))

    def model(rows):
        return 3 * np.sin(9 * rows[:, 0] * rows[:, 1]) + rows[:, 2]

    y = model(X) + 0.5 * random.normal(size=len(X))
    with pytest.warns(genresub.GenresubWarning) as caught:
        result = genresub.estimate(model, X[:150], y[:150])
    assert "model-unexplained" in [warning.message.code for warning in caught]
    assert holds(result, model(X) - y)
