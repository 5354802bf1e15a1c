"""A model of the user's as the law of the artificial rows."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from sklearn.ensemble import HistGradientBoostingRegressor
from sklearn.linear_model import LinearRegression, LogisticRegression, Ridge, RidgeClassifier
from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor

import genresub


def counted(model, calls):
    """A function that fits the model, and notes each fit and each answer."""

    class Counted:
        def __init__(self, X, y):
            calls.append("fit")
            self.model = type(model)().fit(X, y)

        def __getattr__(self, name):
            found = getattr(self.model, name)
            return (lambda X: calls.append(name) or found(X)) if name.startswith("predict") else found

    return lambda X, y: Counted(X, y)


@pytest.mark.parametrize("estimator", ["conditional", "recommended", "stand-in"])
def test_least_squares_gives_the_figure_of_the_same_learner_in_java(plane, estimator):
    X, y = plane
    tree = DecisionTreeRegressor(max_depth=3, random_state=0).fit(X, y)
    own, java, usual = (
        genresub.estimate(tree, X, y, estimator=estimator, law=law)
        for law in (LinearRegression(), "learned(model=polynomial(degree=1))", None)
    )
    assert (own.value, *own.interval) == approx((java.value, *java.interval))
    # The stand-ins use the points that are drawn, and not their targets.
    assert (own.value == usual.value) == (estimator == "stand-in")
    assert "law=learned(model=LinearRegression)" in own.estimator and "stacked" not in own.estimator


def test_a_spec_equals_the_same_law_named_in_the_estimator(plane):
    model = Ridge().fit(*plane)
    named = genresub.estimate(model, *plane, estimator="conditional(law=gp)")
    given = genresub.estimate(model, *plane, estimator="conditional", law="gp")
    assert (given.value, given.estimator) == (named.value, named.estimator)
    assert genresub.estimate(model, *plane, law="stacked").value == genresub.estimate(model, *plane).value


@pytest.mark.parametrize("law", [LinearRegression(), LogisticRegression(), RidgeClassifier()])
@pytest.mark.parametrize("threads", [1, 4])
def test_a_default_call_asks_the_law_fewer_than_60_times(plane, law, threads):
    X, y = plane
    numbers = isinstance(law, LinearRegression)
    y = y if numbers else np.where(y > 0, "up", "down")
    trees = [(DecisionTreeRegressor if numbers else DecisionTreeClassifier)(max_depth=k).fit(X, y) for k in (1, 2, 3)]
    calls = []
    result = genresub.estimate(trees, X, y, law=counted(law, calls), by={"left": X[:, 0] < 0}, threads=threads)
    assert calls.count("fit") == 11 and len(calls) < 60
    assert "part-failed" not in result.details["warning_codes"]


def test_the_law_gets_the_rows_of_the_table_with_their_weights(houses, prepared):
    X, y = houses
    weights, counts, seen = np.linspace(1, 2, len(y)), 1 + np.arange(len(y)) % 2, []

    def law(rows, targets, sample_weight=None):
        seen.append((rows, targets, sample_weight))
        return prepared(Ridge()).fit(rows, targets, ridge__sample_weight=sample_weight)

    model = prepared(Ridge()).fit(X, y)
    settings = dict(estimator="conditional", unlabelled=X.iloc[:20])
    own = genresub.estimate(model, X, y, law=law, weights=weights, **settings)
    pd.testing.assert_frame_equal(seen[-1][0], X)
    pd.testing.assert_series_equal(seen[-1][1], y)
    assert seen[-1][2] == approx(weights)
    assert genresub.estimate(model, X, y, law=prepared(Ridge()), weights=weights, **settings).value == approx(own.value)
    genresub.estimate(model, X, y, law=law, counts=counts, estimator="conditional")
    pd.testing.assert_frame_equal(seen[-1][0], X.iloc[np.repeat(np.arange(len(y)), counts)])


@pytest.mark.filterwarnings("error")
def test_the_law_is_copied_and_serves_a_model_that_is_not_refitted(plane):
    X, y = plane
    fresh, used = HistGradientBoostingRegressor(max_iter=20, min_samples_leaf=3), Ridge().fit(X, -y)
    before, model = used.coef_.copy(), LinearRegression().fit(X, y).predict
    # Trees are a poor law for a plane.
    with pytest.warns(genresub.GenresubWarning, match="too gloomy"):
        assert "learned(model=HistGradientBoostingRegressor)" in genresub.estimate(model, X, y, law=fresh).estimator
    assert not hasattr(fresh, "n_iter_")
    figure = genresub.estimate(model, X, y, law=Ridge()).value
    assert genresub.estimate(model, X, y, law=used).value == figure
    assert genresub.estimate(model, X, y, law=used, n_jobs=2).value == figure
    assert (used.coef_ == before).all()


@pytest.mark.filterwarnings("ignore:Smoothing cannot honour groups")
def test_several_targets_and_groups(plane):
    X, y = plane
    Y = np.column_stack([y, X[:, 0] ** 2 - y])
    model = DecisionTreeRegressor(max_depth=3, random_state=0).fit(X, Y)
    own, java = (
        genresub.estimate(model, X, Y, law=law, groups=np.arange(40) // 2, estimator="conditional").value
        for law in (LinearRegression(), "learned(model=polynomial(degree=1))")
    )
    assert own == approx(java)


@pytest.mark.parametrize(
    "settings",
    [{"estimator": ["cv", "posterior"]}, {"estimator": "conditional(law=gp)"}, {"groups": np.arange(40) // 2}],
)
def test_a_law_that_nothing_uses_is_warned_of(plane, settings):
    with pytest.warns(genresub.GenresubWarning, match="law= has no effect"):
        result = genresub.estimate(Ridge().fit(*plane), *plane, law=Ridge(), **settings)
    assert "unused-setting" in result.details["warning_codes"]


@pytest.mark.parametrize(
    "law, words",
    [(Ridge, r"as in Ridge\(\)"), (lambda X: X, "of X and y"), (3, "Give a model"), ("forest", "is a model")],
)
def test_what_is_no_law_is_refused(plane, law, words):
    with pytest.raises(genresub.InputError, match=words):
        genresub.estimate(Ridge().fit(*plane), *plane, law=law)


def test_a_law_that_fails_is_named(plane):
    with pytest.warns(genresub.GenresubWarning, match="The law's own model failed"):
        result = genresub.estimate(Ridge().fit(*plane), *plane, law=LogisticRegression())
    assert isinstance(result.exceptions[0], ValueError)


def test_the_methods_paragraph_names_the_law_and_claims_no_coverage(plane, tmp_path):
    X, y = plane
    genresub.estimate(Ridge().fit(X, y), X, y, law=LinearRegression(), report=tmp_path / "report.html")
    paragraph = (tmp_path / "report.html").read_text(encoding="utf-8").split("We assessed")[1].split("The analysis")[0]
    assert "learned(model=LinearRegression)" in paragraph
    assert "is not known" in paragraph and "calibrated by simulation" not in paragraph
