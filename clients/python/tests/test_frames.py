"""The differences, the ranking and the held-out answers of a result."""

import numpy as np
import pytest
from sklearn.dummy import DummyRegressor
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.model_selection import LeaveOneOut, cross_val_predict

import genresub

pytestmark = pytest.mark.filterwarnings("ignore::genresub.GenresubWarning")


def held_out(model, X, y, **arguments):
    return cross_val_predict(model, X, y, cv=LeaveOneOut(), **arguments)


def test_differences_and_ranking(plane):
    X, y = plane
    models = {"mean": DummyRegressor().fit(X, y), "ridge": Ridge().fit(X, y)}
    misses = {name: np.abs(held_out(model, X, y) - y) for name, model in models.items()}
    gains, left = misses["ridge"] - misses["mean"], X[:, 0] < 0
    result = genresub.estimate(models, X, y, metrics="mae", estimator="loo", reference=models["mean"], by={"x": left})
    differences = result.differences.query("metric == 'mae'")
    assert set(differences.model) == {"ridge"} and set(differences.reference) == {"mean"}
    assert list(differences.value) == pytest.approx([gains.mean(), gains[~left].mean(), gains[left].mean()])
    assert list(differences.label.fillna("")) == ["", "False", "True"]
    assert (differences.lower < differences.value).all() and (differences.value < differences.upper).all()
    ranking = result.ranking
    assert (list(ranking["rank"]), list(ranking.model), ranking.behind[1]) == ([1, 2], ["ridge", "mean"], True)
    assert list(ranking.value) == pytest.approx([misses["ridge"].mean(), misses["mean"].mean()])
    assert ranking.difference[0] == pytest.approx(gains.mean())
    assert "<td>ridge</td>" in result._repr_html_()
    with pytest.raises(genresub.InputError, match=r"one of the models \(mean, ridge\)"):
        genresub.estimate(models, X, y, reference="lasso")


def test_one_model_without_folds_has_empty_frames(plane):
    result = genresub.estimate(Ridge().fit(*plane), *plane, estimator="conditional")
    assert list(result.differences) == ["model", "reference", "metric", "value", "lower", "upper"]
    assert result.differences.empty and result.ranking.empty and result.held_out.empty


def test_held_out_classes_keep_the_index_and_the_labels(houses, prepared):
    X, y = houses[0], np.where(houses[1] > 200, "b", "A")
    model = prepared(LogisticRegression()).fit(X, y)
    rows = genresub.estimate(model, X, y, estimator="loo", positive="A").held_out
    assert rows.index.equals(X.index) and list(rows.y) == list(y) and set(rows.estimator) == {"loo"}
    assert list(rows.prediction) == list(held_out(model, X, y))
    expected = held_out(model, X, y, method="predict_proba")
    assert rows[["probability_A", "probability_b"]].to_numpy() == pytest.approx(expected)


@pytest.mark.parametrize("loss", [None, "euclidean"])
def test_held_out_answers_of_several_targets(plane, loss):
    X, y = plane[0], np.column_stack([plane[1], plane[1] ** 2])
    rows = genresub.estimate(Ridge().fit(X, y), X, y, estimator="loo", loss=loss).held_out
    assert rows.pivot(columns="target", values="prediction").to_numpy() == pytest.approx(held_out(Ridge(), X, y))


def test_a_held_out_row_stands_as_often_as_it_counts(plane):
    X, y = plane
    counts = np.arange(40) % 3
    result = genresub.estimate(Ridge().fit(X, y, counts), X, y, counts=counts, estimator="cv")
    rows = result.held_out
    assert list(rows.index) == list(np.repeat(np.arange(40), counts)) and list(rows.y) == list(np.repeat(y, counts))
    assert ((rows.y - rows.prediction) ** 2).mean() == pytest.approx(result.value)
