"""level, threshold and by."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from sklearn import metrics
from sklearn.linear_model import LogisticRegression

import genresub


@pytest.fixture(scope="module")
def published():
    """A model, and new patients with a column that it does not know."""
    random = np.random.default_rng(1)
    X = pd.DataFrame(random.normal(size=(500, 2)), columns=["a", "b"])
    y = (X.a + random.logistic(size=500) > 0.5).astype(int)
    wards = random.choice(np.array(["east", "west", None], dtype=object), 300)
    return LogisticRegression().fit(X[:200], y[:200]), X[200:].assign(ward=wards), y[200:]


def test_each_subgroup_has_the_figures_of_its_rows_at_the_threshold(published):
    model, X, y = published
    result = genresub.estimate(model, X, y, estimator="test", metrics=["f1", "auc"], threshold=0.3, by="ward")
    assert result.warnings == []
    found = result.subgroups.fillna({"label": "none"}).set_index(["label", "measure"])
    for label, rows in X.fillna({"ward": "none"}).groupby("ward"):
        p, truth = model.predict_proba(rows[["a", "b"]])[:, 1], y[rows.index]
        assert found.rows[label, "f1"] == len(rows)
        assert found.value[label, "f1"] == approx(metrics.f1_score(truth, p >= 0.3))
        assert found.value[label, "auc"] == approx(metrics.roc_auc_score(truth, p))
        assert found.value[label, "zero-one"] == approx(np.mean(truth != (p >= 0.3)))
    assert (found.lower < found.value).all() and (found.value < found.upper).all()


def test_labels_may_come_beside_the_table_and_follow_the_counts(published):
    model, X, y = published
    counts = np.arange(len(X)) % 3
    result = genresub.estimate(model, X[["a", "b"]], y, estimator="test", counts=counts, by={"high": X.a > 0})
    assert list(result.subgroups.groupby("label").rows.first()) == [counts[X.a <= 0].sum(), counts[X.a > 0].sum()]
    assert result.warnings == []
    with pytest.raises(genresub.InputError, match="by names the column sex"):
        genresub.estimate(model, X, y, by=["ward", "sex"])


def test_the_level_is_that_of_the_intervals(published):
    model, X, y = published
    narrow, wide = (genresub.estimate(model, X[["a", "b"]], y, estimator="test", level=level) for level in (0.8, 0.95))
    assert wide.interval[0] < narrow.interval[0] < narrow.interval[1] < wide.interval[1]
    assert "95% interval" in str(wide)
    with pytest.raises(genresub.InputError, match="0.5 to 0.99"):
        genresub.estimate(model, X[["a", "b"]], y, level=95)


def test_a_formula_says_which_columns_are_features(published):
    from statsmodels.formula.api import logit

    _, X, y = published
    table = X.assign(y=y, copy_of_y=y)
    result = genresub.estimate(logit("y ~ I(a ** 3)", table).fit(disp=0), table, "y", estimator="cv", by="ward")
    assert result.details["features"] == ["a"]
    assert result.warnings == []
