"""What is particular to one library's models."""

import copy

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from pytest import approx
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.dummy import DummyRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from statsmodels.miscmodels.ordinal_model import OrderedModel
from xgboost import XGBRegressor

import genresub


@pytest.fixture
def claims():
    random = np.random.default_rng(8)
    data = pd.DataFrame({"a": random.normal(size=40), "years": random.uniform(0.5, 3, 40), "n": np.resize([1, 3], 40)})
    return data.assign(y=random.poisson(data.years * np.exp(2 + data.a / 2)))


def press(fit):
    return np.mean(fit.get_influence().resid_press ** 2)


def test_the_constant_of_an_array_may_be_given_or_left_out(plane):
    X, y = plane
    fit = sm.OLS(y, sm.add_constant(X)).fit()
    for given in X, sm.add_constant(X):
        assert genresub.estimate(fit, given, y, estimator="loo").value == approx(press(fit))
    with pytest.raises(genresub.InputError, match="model has 3 columns but X has 1"):
        genresub.estimate(fit, X[:, :1], y)


def test_an_exposure_is_found_among_the_columns_or_asked_for(claims):
    fit = sm.Poisson(claims.y.to_numpy(), sm.add_constant(claims.a.to_numpy()), exposure=claims.years).fit(disp=0)
    result = genresub.estimate(fit, claims[["years", "a"]].to_numpy(), claims.y, estimator="resubstitution")
    assert result.value == approx(np.mean((claims.y - fit.predict()) ** 2))
    with pytest.raises(genresub.InputError, match="exposure that is no column of X.*Add it"):
        genresub.estimate(fit, claims[["a"]], claims.y)


def test_successes_and_failures_are_shares_with_weights(claims):
    X, outcomes = sm.add_constant(claims[["a"]]), np.column_stack([claims.y, 5 * claims.n])
    trials = outcomes.sum(axis=1)

    def fit(rows):
        return sm.GLM(outcomes[rows], X[rows], family=sm.families.Binomial()).fit()

    held_out = [fit(X.index != k).predict(X.loc[[k]]).item() for k in X.index]
    result = genresub.estimate(fit(X.index >= 0), X, claims.y / trials, weights=trials, estimator="loo")
    assert result.value == approx(np.average((claims.y / trials - held_out) ** 2, weights=trials))


def test_prior_weights_that_the_call_ignores_are_warned_of(claims):
    fit = smf.glm("y ~ a", claims, freq_weights=claims.n).fit()
    with pytest.warns(genresub.GenresubWarning, match="freq_weights.*counts=.*weights="):
        result = genresub.estimate(fit, claims[["a"]], claims.y, estimator="loo")
    assert result.details["warning_codes"] == ["weights-ignored"]
    weighted = genresub.estimate(fit, claims[["a", "n", "y"]], "y", weights="n", estimator="loo")
    counted = genresub.estimate(fit, claims[["a", "n", "y"]], "y", counts="n", estimator="loo")
    assert "weights-ignored" not in weighted.details["warning_codes"] + counted.details["warning_codes"]
    assert counted.value == approx(press(smf.ols("y ~ a", claims.loc[claims.index.repeat(claims.n)]).fit()))


def test_other_results_are_asked_but_not_refitted(claims):
    X, grade = claims[["a"]], np.digitize(claims.y, [8, 16])
    ordered, lasso = OrderedModel(grade, X).fit(disp=0), smf.ols("y ~ a", claims).fit_regularized(alpha=1)
    for fit, y, training in [
        (ordered, grade, np.mean(np.argmax(ordered.predict(), axis=1) != grade)),
        (lasso, claims.y, np.mean((claims.y - lasso.predict(X)) ** 2)),
    ]:
        losses = {entry["estimator"]: entry["value"] for entry in genresub.estimate(fit, X, y).details["estimates"]}
        assert losses["resubstitution"] == approx(training) and not any(name.startswith("cv") for name in losses)


def test_what_cannot_be_assessed_is_refused_by_name(claims):
    X, gaps = claims[["a"]], claims.assign(a=claims.a.mask(claims.index == 4))
    outcome = np.array(list(zip(claims.n > 1, claims.years)), dtype=[("event", bool), ("time", float)])
    for model, rows, y, message in [
        (smf.phreg("years ~ a", claims).fit(), X, claims.years, "survival.*fixed time"),
        (XGBRegressor(objective="survival:cox", n_estimators=1).fit(X, claims.years), X, claims.years, "survival"),
        (lambda X: X.a, X, outcome, "survival.*fixed time"),
        (lambda X: X.a, X, claims[["years", "n"]], "survival.*fixed time"),
        (sm.tsa.AutoReg(claims.y, 1).fit(), X, claims.y, "forecasts a series"),
        (smf.ols("y ~ a", claims), X, claims.y, r"not fitted.*fit\(\)"),
        (smf.ols("y ~ a + years", claims).fit(), X, claims.y, "years.*every column"),
        (smf.ols("y ~ a", gaps).fit(), gaps[["a"]], claims.y, "row 5.*dropna"),
    ]:
        with pytest.raises(genresub.InputError, match=message):
            genresub.estimate(model, rows, y)


class CopiesItsParameters(RegressorMixin, BaseEstimator):
    """scikit-learn's clone refuses it, as it does CatBoost with cat_features."""

    def __init__(self, columns):
        self.columns = copy.copy(columns)

    def fit(self, X, y):
        self.mean_ = DummyRegressor().fit(X, y)
        return self

    def predict(self, X):
        return self.mean_.predict(X)


@pytest.mark.filterwarnings("ignore::genresub.GenresubWarning")
def test_a_model_that_clone_refuses_is_refitted(plane):
    X, y = plane
    model = make_pipeline(StandardScaler(), CopiesItsParameters([0, 1])).fit(X, y)
    assert genresub.estimate(model, X, y, estimator="loo").value == approx(np.var(y) * (40 / 39) ** 2)
    assert model.predict(X) == approx(y.mean())
