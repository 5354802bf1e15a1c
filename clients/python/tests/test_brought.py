"""Ordinary calls that could mislead: each gives the right figure, or a warning that names the cause."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from imblearn.over_sampling import SMOTE
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.calibration import CalibratedClassifierCV
from sklearn.ensemble import GradientBoostingRegressor, RandomForestClassifier
from sklearn.linear_model import LinearRegression, LogisticRegression
from sklearn.metrics import recall_score, roc_auc_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer
from sklearn.tree import DecisionTreeRegressor
from statsmodels.genmod.families import Poisson

import genresub

pytestmark = pytest.mark.filterwarnings("ignore::genresub.GenresubWarning")


def draw(rows, seed):
    """Four features, and several targets of them. A large draw gives the truth."""
    random = np.random.default_rng(seed)
    X = pd.DataFrame(random.normal(size=(rows, 4)), columns=list("abcd"))
    noise = random.normal(size=rows)
    targets = {
        "curved": 3 * np.cos(2 * X.a) + X.b * X.c + noise / 2,
        "growing": np.exp(X.a) + noise / 3,
        "ripple": 3 * np.sin(10 * X.a * X.b) + X.c + noise / 2,
        "rare": (X.a + noise > 2).astype(int),
        "noise": noise,
    }
    return X, pd.DataFrame(targets)


NEW_X, NEW = draw(20_000, 0)


def rmse(model, X, y):
    return np.sqrt(np.mean((y - model.predict(X)) ** 2))


def codes(result):
    return result.details["warning_codes"]


def said(result, code):
    return result.details["warnings"][codes(result).index(code)]


def assert_mostly_holds(case, metric):
    """Of five 90% intervals, fewer than three hold the truth once in a hundred times."""
    found = [case(seed) for seed in range(1, 6)]
    ends = [(result.metrics[metric]["interval"], truth) for result, truth in found]
    assert sum(low <= truth <= high for (low, high), truth in ends) >= 3, ends
    return [result for result, _ in found]


def test_a_model_and_its_own_function_tie():
    X, Y = draw(200, 1)
    model = GradientBoostingRegressor(n_estimators=20).fit(X, Y.curved)
    frame = genresub.estimate({"model": model, "function": model.predict}, X, Y.curved, metrics="rmse").to_frame()
    first, second = frame.query("recommended and measure == 'rmse'")["value"]
    assert first == pytest.approx(second)


def test_unlabelled_rows_from_one_end_get_their_own_figure():
    end = NEW_X.a.between(2, 2.6)

    def case(seed):
        X, Y = draw(500, seed)
        model = LinearRegression().fit(X, Y.growing)
        result = genresub.estimate(model, X, Y.growing, unlabelled=NEW_X[end], metrics="rmse")
        return result, rmse(model, NEW_X[end], NEW.growing[end])

    assert_mostly_holds(case, "rmse")


def test_a_weekday_in_a_pipeline_is_followed_without_refits():
    def dated(X, Y):
        days = pd.to_datetime(np.rint(19_000 + 200 * X.d), unit="D")
        return X[["a"]].assign(day=days), 6 * (days.dt.dayofweek == 6) + X.a + Y.noise

    # The figure is somewhat high for a model of the true form, so this asks only that it is not blind to the weekday.
    X, y = dated(*draw(150, 1))
    sundays = FunctionTransformer(lambda X: np.column_stack([X.a, X.day.dt.dayofweek == 6]))
    model, blind = make_pipeline(sundays, LinearRegression()).fit(X, y), LinearRegression().fit(X[["a"]], y)
    new_X, new_y = dated(NEW_X, NEW)
    found = genresub.estimate(model, X, y, refit=False).metrics["rmse"]["value"]
    assert abs(found - rmse(model, new_X, new_y)) < abs(found - rmse(blind, new_X[["a"]], new_y))


def test_a_model_that_knows_more_than_the_table_shows_is_warned_of():
    def case(seed):
        X, Y = draw(150, seed)
        ripple = FunctionTransformer(lambda X: np.column_stack([np.sin(10 * X.a * X.b), X.c]))
        model = make_pipeline(ripple, LinearRegression()).fit(X, Y.ripple)
        return genresub.estimate(model, X, Y.ripple, refit=False, metrics="rmse"), rmse(model, NEW_X, NEW.ripple)

    assert all("model-unexplained" in codes(result) for result in assert_mostly_holds(case, "rmse"))


def test_weights_that_only_the_fit_was_given():
    def case(seed):
        X, Y = draw(500, seed)
        model = LogisticRegression().fit(X, Y.rare, sample_weight=1 + 10 * Y.rare)
        return genresub.estimate(model, X, Y.rare, metrics="sensitivity"), recall_score(NEW.rare, model.predict(NEW_X))

    assert all("fit_params" in said(result, "refit-differs") for result in assert_mostly_holds(case, "sensitivity"))


class NeverRefitted(RegressorMixin, BaseEstimator):
    def __init__(self, answer):
        self.answer = answer

    def fit(self, X, y):
        self.fitted_ = True
        return self

    def predict(self, X):
        return self.answer(X)


def test_a_step_that_no_refit_changes():
    def case(seed):
        X, Y = draw(200, seed)
        tree = DecisionTreeRegressor(random_state=0).fit(X, Y.curved)
        model = make_pipeline(FunctionTransformer(), NeverRefitted(lambda X: tree.predict(X))).fit(X, Y.curved)
        return genresub.estimate(model, X, Y.curved, metrics="rmse"), rmse(tree, NEW_X, NEW.curved)

    assert all("refit-leaks" in codes(result) for result in assert_mostly_holds(case, "rmse"))


def test_a_frozen_forest_inside_a_calibration():
    frozen = pytest.importorskip("sklearn.frozen")

    def case(seed):
        X, Y = draw(200, seed)
        forest = RandomForestClassifier(20, random_state=0).fit(X, Y.curved > 0)
        model = CalibratedClassifierCV(frozen.FrozenEstimator(forest)).fit(X, Y.curved > 0)
        return genresub.estimate(model, X, Y.curved > 0, metrics="accuracy"), model.score(NEW_X, NEW.curved > 0)

    assert all("refit-leaks" in codes(result) for result in assert_mostly_holds(case, "accuracy"))


def test_rows_that_the_model_was_not_fitted_to():
    X, Y = draw(600, 1)
    model = DecisionTreeRegressor(random_state=0).fit(X[:60], Y.curved[:60])
    assert '"test"' in said(genresub.estimate(model, X, Y.curved), "other-rows")
    result = genresub.estimate(model, X[60:], Y.curved[60:], estimator="test")
    assert result.metrics["rmse"]["value"] == pytest.approx(rmse(model, X[60:], Y.curved[60:]))


def test_a_table_after_smote():
    X, Y = draw(300, 1)
    X, y = SMOTE(random_state=0).fit_resample(X, Y.rare)
    X = X.sample(frac=1, random_state=0)
    model = RandomForestClassifier(10, random_state=0).fit(X, y[X.index])
    assert "oversampled" in codes(genresub.estimate(model, X, y[X.index], metrics="sensitivity"))


def test_a_rate_with_an_exposure_is_refitted():
    def claims(X, seed):
        years = np.exp(X.b / 3)
        counts = np.random.default_rng([seed, 1]).poisson(years * np.exp(2.5 + np.tanh(X.a)))
        return X[["a"]].assign(years=years, claims=counts)

    def case(seed):
        data, new = claims(draw(150, seed)[0], seed), claims(NEW_X, 0)
        fit = smf.glm("claims ~ np.tanh(a)", data, family=Poisson(), exposure=data.years).fit()
        truth = np.sqrt(np.mean((new.claims - fit.predict(new, exposure=new.years)) ** 2))
        assert not codes(genresub.estimate(fit, data, "claims"))
        return genresub.estimate(fit, data, "claims", estimator="cv"), truth

    assert_mostly_holds(case, "rmse")


def test_a_logit_is_a_classifier():
    def case(seed):
        X, Y = draw(300, seed)
        fit = smf.logit("rare ~ a + b", X.join(Y)).fit(disp=0)
        return genresub.estimate(fit, X, Y.rare, metrics="auc"), roc_auc_score(NEW.rare, fit.predict(NEW_X))

    assert not any(map(codes, assert_mostly_holds(case, "auc")))


def test_an_auc_of_pooled_refits_that_hardly_differ():
    X, Y = draw(80, 1)
    model = LogisticRegression(C=1e-6).fit(X, Y.rare)
    assert "pooled-folds" in codes(genresub.estimate(model, X, Y.rare, metrics="auc", estimator="loo"))


def test_balanced_class_weights_are_no_cause_for_a_warning():
    def case(seed):
        X, Y = draw(300, seed)
        model = LogisticRegression(class_weight="balanced").fit(X, Y.rare)
        truth = roc_auc_score(NEW.rare, model.decision_function(NEW_X))
        return genresub.estimate(model, X, Y.rare, metrics="auc"), truth

    assert not any(map(codes, assert_mostly_holds(case, "auc")))
