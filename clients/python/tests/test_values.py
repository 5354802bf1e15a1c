"""The figures, against scikit-learn's own and closed forms."""

import numpy as np
import pytest
from pytest import approx
from sklearn import metrics
from sklearn.dummy import DummyRegressor
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import LinearRegression, LogisticRegression, Ridge
from sklearn.model_selection import GridSearchCV, GroupKFold, LeaveOneGroupOut, LeaveOneOut
from sklearn.model_selection import cross_val_predict, cross_val_score
from sklearn.naive_bayes import GaussianNB, MultinomialNB
from sklearn.neighbors import KNeighborsRegressor
from sklearn.pipeline import make_pipeline

import genresub


def loo_mse(model, X, y):
    return -cross_val_score(model, X, y, cv=LeaveOneOut(), scoring="neg_mean_squared_error").mean()


def test_loo_of_a_pipeline_with_text_and_gaps(houses, prepared):
    X, y = houses
    model = prepared(Ridge()).fit(X, y)
    assert genresub.estimate(model, X, y, estimator="loo").value == approx(loo_mse(model, X, y), rel=0, abs=1e-9)


def test_a_search_is_redone_in_each_fold(plane):
    X, y = plane[0][:16], plane[1][:16]
    search = GridSearchCV(KNeighborsRegressor(), {"n_neighbors": [1, 2, 3, 4]}, cv=2).fit(X, y)
    expected = loo_mse(search, X, y)
    assert expected != approx(loo_mse(search.best_estimator_, X, y))
    assert genresub.estimate(search, X, y, estimator="loo").value == approx(expected, rel=1e-12)


@pytest.mark.parametrize("labels", [(0, 1), (10, 2), ("yes", "no"), (False, True), (1.0, 2.0)])
def test_metrics_of_classes(plane, labels):
    X, y = plane[0], np.array(labels)[(plane[1] > 0.5).astype(int)]
    model = LogisticRegression().fit(X, y)
    held_out = cross_val_predict(model, X, y, cv=LeaveOneOut(), method="predict_proba")
    chance, event = held_out[:, list(model.classes_).index(labels[0])], y == labels[0]
    names = ["brier", "log-loss", "sensitivity"]
    result = genresub.estimate(model, X, y, estimator="loo", metrics=names, positive=labels[0])
    assert result.value == approx(np.mean((chance > 0.5) != event))
    assert [result.metrics[name]["value"] for name in names] == approx(
        [np.mean((chance - event) ** 2), metrics.log_loss(y, held_out), metrics.recall_score(event, chance > 0.5)]
    )


@pytest.mark.filterwarnings("ignore:Number of classes in training fold", "ignore:A class with one member")
def test_a_class_that_a_fold_lacks_gets_no_probability(plane):
    X, y = plane[0], np.where(plane[1] > 0, "b", "c")
    y[7] = "a"
    model = GaussianNB(var_smoothing=0.1).fit(X, y)
    held_out = cross_val_predict(model, X, y, cv=LeaveOneOut(), method="predict_proba")

    def chance_of_b(y, prediction, probabilities):
        return probabilities[:, 1]

    assert genresub.estimate(model, X, y, estimator="loo", loss=chance_of_b).value == approx(held_out[:, 1].mean())


def test_free_text():
    X = ["good fine", "bad", "fine day", "bad day", "good", "awful bad", "good day", "awful day", "bad good"]
    y = [1, 0, 1, 0, 1, 0, 1, 0, 0]
    model = make_pipeline(CountVectorizer(), MultinomialNB()).fit(X, y)
    expected = 1 - cross_val_score(model, X, y, cv=LeaveOneOut()).mean()
    assert genresub.estimate(model, X, y, estimator="loo").value == approx(expected)


def test_the_given_model_is_assessed_and_not_a_clone(plane):
    X, y = plane
    model = LinearRegression().fit(X, y)
    model.intercept_ += 1
    result = genresub.estimate(model, X, y, estimator="resubstitution")
    assert result.value == approx(np.mean((y - model.predict(X)) ** 2))


def test_a_function_and_a_spec_of_an_estimator(plane):
    # Noise of variance v on each feature adds v times the squared slopes to a plane's training error.
    X, y = plane
    result = genresub.estimate(lambda X: X @ [2, -1], X, y, estimator="bolstered(kernel=fixed(sigma=0.5, scale=none))")
    assert result.value == approx(np.mean((y - X @ [2, -1]) ** 2) + 0.25 * 5, rel=0.01)


def test_a_function_of_probabilities(plane):
    X, y = plane[0], np.where(plane[1] > 0, "up", "down")
    model = LogisticRegression().fit(X, y)
    result = genresub.estimate(model.predict_proba, X, y, estimator="resubstitution", metrics="auc")
    assert result.value == approx(1 - model.score(X, y))
    assert result.metrics["auc"]["value"] == approx(metrics.roc_auc_score(y, model.decision_function(X)))


def test_a_function_that_refits(plane):
    X, y = plane

    def fit(X, y):
        slopes = np.linalg.lstsq(X, y, rcond=None)[0]
        return lambda X: X @ slopes

    result = genresub.estimate(fit(X, y), X, y, refit=fit, estimator="loo")
    assert result.value == approx(loo_mse(LinearRegression(fit_intercept=False), X, y))


def test_weights_reach_the_loss_and_the_last_step(houses, prepared):
    X, y = houses
    weights = np.arange(1.0, 31)
    model = prepared(DummyRegressor()).fit(X, y, dummyregressor__sample_weight=weights)
    weighted = ((weights * y).sum() - weights * y) / (weights.sum() - weights)
    result = genresub.estimate(model, X, y, weights=weights, estimator="loo")
    assert result.value == approx(np.average((y - weighted) ** 2, weights=weights))
    result = genresub.estimate(model, X, y, weights=weights, fit_params={}, estimator="loo")
    assert result.value == approx(np.average((y - (y.sum() - y) / 29) ** 2, weights=weights))


def test_groups_stay_together_and_reach_a_search(plane):
    X, y = plane
    groups = np.repeat(list("abcde"), 8)
    model = LinearRegression().fit(X, y)
    held_out = cross_val_predict(model, X, y, groups=groups, cv=LeaveOneGroupOut())
    search = GridSearchCV(model, {"fit_intercept": [True]}, cv=GroupKFold(2)).fit(X, y, groups=groups)
    result = genresub.estimate(search, X, y, groups=groups, estimator="cv(folds=5)")
    assert result.value == approx(np.mean((y - held_out) ** 2))


def test_with_time_each_refit_sees_only_the_past(plane):
    X, y = plane
    days = np.random.default_rng(3).permutation(40)
    gaps = []

    def fit(past, y):
        def predict(X):
            gaps.append(X[:, 2].min() - past[:, 2].max())
            return X[:, 0]

        return predict

    time = np.datetime64("2024-01-01") + days
    genresub.estimate(lambda X: X[:, 0], np.column_stack([X, days]), y, refit=fit, time=time, estimator="cv")
    assert gaps and min(gaps) > 0


def test_unlabelled_rows_are_what_the_model_is_asked_about(plane):
    X, y = plane
    unlabelled = np.random.default_rng(4).normal(size=(200, 2))
    seen = set()

    def model(X):
        seen.update(X[:, 0])
        return X @ [2, -1]

    genresub.estimate(model, X, y, unlabelled=unlabelled)
    assert seen >= set(unlabelled[:, 0])


def test_a_loss_in_python(houses, prepared):
    X, y = houses
    model = prepared(Ridge()).fit(X, y)

    def per_room(y, prediction, X):
        return abs(y - prediction) / X["rooms"]

    result = genresub.estimate(model, X, y, loss=per_room, estimator="resubstitution")
    assert result.value == approx(per_room(y, model.predict(X), X).mean())
    assert "per_room" in str(result)


def test_a_loss_in_python_gives_the_recommended_figure_of_its_built_in_twin(plane):
    X, y = plane
    model = LinearRegression().fit(X, y)
    own = genresub.estimate(model, X, y, loss=lambda y, prediction: abs(y - prediction))
    built_in = genresub.estimate(model, X, y, loss="absolute")
    assert (own.value, *own.interval) == approx((built_in.value, *built_in.interval), rel=0.02)


def test_several_models_are_ranked(plane):
    X, y = plane
    models = {"mean": DummyRegressor().fit(X, y), "ridge": Ridge(10).fit(X, y)}
    result = genresub.estimate({**models, "java": "knn(k=1)"}, X, y, estimator="loo", metrics="rmse")
    assert (result.model, result.value) == ("ridge", approx(loo_mse(models["ridge"], X, y)))
    frame = result.to_frame().query("measure == 'rmse'")
    expected = [loo_mse(model, X, y) ** 0.5 for model in models.values()]
    assert list(frame["model"][:2]) == list(models) and list(frame["value"][:2]) == approx(expected)
    assert len(frame) == 3


def test_the_result_shows_itself(plane, tmp_path):
    X, y = plane
    model = LinearRegression().fit(X, y)
    result = genresub.estimate({"<b>": model}, X, y, report=tmp_path / "report.html")
    truth = 1 + np.sum((model.coef_ - [2, -1]) ** 2) + model.intercept_**2
    assert truth / 3 < result.interval[0] < truth < result.interval[1] < 3 * truth
    assert result.metrics["rmse"]["value"] == approx(result.value**0.5)
    assert f"{result.value ** 0.5:.2f}"[:3] in repr(result)
    assert "&lt;b&gt;" in result._repr_html_()
    assert result.estimator.startswith("recommended") and len(result.summary()) > len(repr(result))
    assert result.to_frame().query("recommended and measure == 'squared'")["value"].item() == result.value
    assert "<svg" in (tmp_path / "report.html").read_text(encoding="utf-8")
