"""Functions, scorers and scoring names among the metrics."""

import contextlib
import warnings
from functools import partial

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from sklearn import metrics as sk
from sklearn.ensemble import GradientBoostingRegressor
from sklearn.linear_model import LinearRegression, LogisticRegression
from sklearn.model_selection import KFold, cross_val_predict

import genresub

pytestmark = pytest.mark.filterwarnings("error")
ESTIMATORS = ["conditional", "stand-in", "recommended", "cv", "test"]


def table(classes=None, seed=3, rows=90):
    random = np.random.default_rng(seed)
    X = random.normal(size=(rows, 2))
    y = 20 + X @ [2.0, -1.0] + 1.5 * random.normal(size=rows)
    if classes is None:
        return X, y
    return X, np.array(classes)[np.digitize(y, [20.6] if len(classes) == 2 else [19, 21.5])]


def fitted(classes=None, seed=3):
    X, y = table(classes, seed)
    return (LinearRegression() if classes is None else LogisticRegression()).fit(X, y)


def median_error(y, prediction):
    return np.median(abs(y - prediction))


def bias(y, prediction):
    return np.mean(prediction - y)


def ranking(y, y_score):
    ranks = pd.Series(y_score).rank().to_numpy()[y == "yes"]
    return (ranks.mean() - (len(ranks) + 1) / 2) / (len(y) - len(ranks))


def values(result):
    return {name: figure["value"] for name, figure in result.metrics.items()}


def figures(classes, metrics, estimator, weighted):
    model = fitted(classes, seed=4 if estimator == "test" else 3)
    X, y = table(classes)
    weights = np.random.default_rng(5).uniform(0.5, 2, len(y)) if weighted else None
    if estimator != "test":
        model.fit(X, y, sample_weight=weights)
    return genresub.estimate(model, X, y, metrics=metrics, estimator=estimator, weights=weights).metrics


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_a_one_line_function_agrees_with_the_standard_metric(estimator, weighted):
    # Java hands a standard metric's work to its own. As a percentage, each is computed by the function.
    def hits(y, prediction):
        return np.mean(y == prediction)

    def mae(y, prediction):
        return np.mean(abs(y - prediction))

    found = figures(None, {"mae": "mae", "mae, own": mae, "mae, %": lambda y, p: 100 * mae(y, p)}, estimator, weighted)
    of_classes = {
        "accuracy": "accuracy",
        "accuracy, own": hits,
        "accuracy, %": lambda y, p: 100 * hits(y, p),
        "auc": "auc",
        "auc, own": ranking,
        "auc, %": lambda y, y_score: 100 * ranking(y, y_score),
    }
    found.update(figures(["no", "yes"], of_classes, estimator, weighted))
    for name in ("mae", "accuracy", "auc"):
        assert found[f"{name}, own"] == found[name]
        # The recommended figure of a mean loss also allows for the losses that a sample lacks, by up to 2 / n.
        close = 2 / 90 if estimator == "recommended" and name != "auc" else 2e-3
        assert found[f"{name}, %"]["value"] / 100 == approx(found[name]["value"], rel=close)
        lower, upper = found[f"{name}, %"]["interval"]
        assert lower < found[f"{name}, %"]["value"] < upper
    assert np.array(found["auc, %"]["interval"]) / 100 == approx(found["auc"]["interval"], rel=5e-3)


@pytest.mark.parametrize("whole", [True, False])
def test_a_median_error_is_the_weighted_median(whole):
    X, y = table()
    model, random = fitted(seed=4), np.random.default_rng(6)
    weights = random.choice([0.2, 0.3, 0.7], len(y)) if whole else random.lognormal(size=len(y))
    errors = abs(y - model.predict(X))
    order = np.argsort(errors)
    expected = errors[order][np.searchsorted(np.cumsum(weights[order]), weights.sum() / 2)]
    if whole:
        expected = np.median(np.repeat(errors, np.rint(10 * weights).astype(int)))

    def weighted(y, prediction, sample_weight):
        return np.average(abs(y - prediction) ** 3, weights=sample_weight)

    result = genresub.estimate(model, X, y, metrics=[median_error, weighted], estimator="test", weights=weights)
    assert values(result) == approx({"median_error": expected, "weighted": np.average(errors**3, weights=weights)})


@pytest.mark.parametrize("classes", [None, [0, 1], ["a", "b", "c"]])
def test_every_scoring_name_gives_the_figure_of_scikit_learn(classes):
    X, y = table(classes)
    model, expected = fitted(classes, seed=4), {}
    for name in sk.get_scorer_names():
        of_numbers = any(word in name for word in ("error", "deviance", "r2", "variance"))
        if of_numbers == (classes is None):
            # Some are not for this number of classes.
            with contextlib.suppress(ValueError), warnings.catch_warnings():
                warnings.simplefilter("ignore")
                expected[name] = sk.get_scorer(name)(model, X, y)
    assert len(expected) > 10
    result = genresub.estimate(model, X, y, metrics=list(expected), estimator="test")
    assert values(result) == approx(expected)
    # Of two classes, the top two always hold the right one.
    undirected = [line.split()[0] for line in str(result).splitlines() if "ranks no" in line or "lower is" in line]
    assert undirected == (["top_k_accuracy"] if classes == [0, 1] else [])


def test_functions_and_scorers_equal_scikit_learn_on_held_out_answers():
    X, y = table(["no", "yes"])
    model, cv = fitted(["no", "yes"]), KFold(5)
    labels = cross_val_predict(model, X, y, cv=cv)
    chances = cross_val_predict(model, X, y, cv=cv, method="predict_proba")
    metrics = [
        sk.log_loss,
        sk.roc_auc_score,
        sk.cohen_kappa_score,
        sk.average_precision_score,
        partial(sk.fbeta_score, beta=2),
        sk.make_scorer(sk.hamming_loss, greater_is_better=False),
        sk.get_scorer("neg_brier_score"),
        lambda estimator, X, y: np.mean(estimator.predict_proba(X)[y == "no", 0]),
        lambda y, probabilities: np.mean(probabilities[y == "no", 1]),
        lambda y, prediction, y_prob: np.mean(y_prob[y == prediction]),
    ]
    assert values(genresub.estimate(model, X, y, metrics=metrics, cv=cv)) == approx(
        {
            "log_loss": sk.log_loss(y, chances),
            "roc_auc_score": sk.roc_auc_score(y, chances[:, 1]),
            "cohen_kappa_score": sk.cohen_kappa_score(y, labels),
            "average_precision_score": sk.average_precision_score(y == "yes", chances[:, 1]),
            "fbeta_score": sk.fbeta_score(y, labels, beta=2, pos_label="yes"),
            "neg_hamming_loss": -sk.hamming_loss(y, labels),
            "neg_brier_score_loss": -sk.brier_score_loss(y == "yes", chances[:, 1]),
            "metric": chances[y == "no", 0].mean(),
            "metric (2)": chances[y == "no", 1].mean(),
            "metric (3)": chances[y == labels, 1].mean(),
        }
    )


def test_probabilities_are_about_the_class_that_the_function_means():
    X, y = table([1, 2])
    model = fitted([1, 2], seed=4)
    first, labels = model.predict_proba(X)[:, 0], model.predict(X)
    metrics = {
        "auc": sk.roc_auc_score,
        "own": lambda y, y_prob: np.mean(y_prob),
        "jaccard": sk.jaccard_score,
        "bound": partial(sk.average_precision_score, pos_label=2),
    }
    for positive, chances, label in [(None, 1 - first, 1), (1, first, 1), (2, 1 - first, 2)]:
        assert values(genresub.estimate(model, X, y, metrics=metrics, estimator="test", positive=positive)) == approx(
            {
                "auc": sk.roc_auc_score(y, 1 - first),
                "own": chances.mean(),
                "jaccard": sk.jaccard_score(y, labels, pos_label=label),
                "bound": sk.average_precision_score(y == 2, 1 - first),
            }
        )


def test_a_scoring_name_keeps_its_sign_and_gets_the_standard_interval():
    X, y = table()
    result = genresub.estimate(fitted(), X, y, metrics=["neg_mean_squared_error", sk.r2_score, "r2"])
    assert result.metrics["neg_mean_squared_error"]["value"] == approx(-result.value)
    assert result.metrics["neg_mean_squared_error"]["interval"] == approx((-result.interval[1], -result.interval[0]))
    assert result.metrics["r2_score"] == result.metrics["r2"]


@pytest.mark.parametrize(
    "metric", [median_error, "neg_median_absolute_error", "neg_mean_squared_error", sk.explained_variance_score, bias]
)
def test_the_better_model_ranks_first_and_is_chosen_whatever_the_direction(metric):
    X, y = table()
    models = {"low": GradientBoostingRegressor(loss="quantile", alpha=0.3, n_estimators=5).fit(X, y), "plane": fitted()}
    assert genresub.estimate(models, X, y, metrics=metric, estimator="cv").model == "plane"
    chosen = genresub.estimate({**models, "best": "select"}, X, y, metrics=metric, estimator="resubstitution")
    assert chosen.details["chosen"] == {"y": "plane"}


def test_intervals_stay_within_the_bounds_that_the_function_has():
    X, y = table()
    model = fitted(seed=4)
    y = model.predict(X) + (y - model.predict(X)) / 100

    def within(y, prediction):
        return np.mean(abs(y - prediction) < 1)

    result = genresub.estimate(model, X, y, metrics=[within, median_error, bias], estimator="test")
    lower, upper = result.metrics["within"]["interval"]
    assert 0.9 < lower < upper == 1
    for words in ("higher is better", "lower is better", "ranks no models"):
        assert words in str(result)


def test_a_function_has_no_value_on_a_resample_where_it_raises():
    X, y = table([0, 1], rows=30)
    y = np.where(np.cumsum(y) > 3, 0, y)

    def gini(y, y_score):
        return 2 * sk.roc_auc_score(y, y_score) - 1

    model = fitted([0, 1], seed=4)
    result = genresub.estimate(model, X, y, metrics=gini, estimator="test")
    assert result.metrics["gini"]["value"] == approx(gini(y, model.predict_proba(X)[:, 1]))
    assert result.metrics["gini"]["interval"] and not result.exceptions


@pytest.mark.parametrize(
    "metric, words",
    [
        (lambda y, p: 1 / 0, "The metric bad failed: ZeroDivisionError"),
        (lambda y, p: np.nan, "The metric bad returned NaN"),
        (lambda y, p: "good", "It must return one number"),
        (lambda y, p: abs(y - p), "goes in loss="),
        (lambda y, p: np.sum(abs(y - p)), "Give a mean in place of a sum"),
        (lambda estimator, X, y: estimator.coef_[0], "uses more of its estimator or of X"),
        (lambda estimator, X, y: np.mean(X[:, 0]), "uses more of its estimator or of X"),
    ],
)
def test_a_function_without_a_figure_costs_only_its_own(metric, words):
    X, y = table()
    with pytest.warns(genresub.GenresubWarning) as heard:
        result = genresub.estimate(fitted(), X, y, metrics={"bad": metric, "mae": "mae"})
    assert [warning.message.code for warning in heard] == ["not-estimated"]
    assert words in result.warnings[0]
    assert result.metrics["mae"]["value"] > 0 and len(result.exceptions) <= 1


@pytest.mark.parametrize(
    "metric, words",
    [
        (3, "takes specs as text, functions and scorers"),
        (lambda y: 0, "functions of targets and predictions"),
        (lambda y, prediction, X: 0, "Only a loss can have X"),
        (sk.hinge_loss, "decision_function"),
        (partial(sk.r2_score, sample_weight=np.ones(90)), "Give weights="),
        ("neg_nothing", "There is no metric 'neg_nothing'"),
    ],
)
def test_what_is_no_metric_is_refused(metric, words):
    with pytest.raises(genresub.InputError, match=words):
        genresub.estimate(fitted(), *table(), metrics=metric)


def test_subgroups_a_threshold_and_the_report(tmp_path):
    X, y = table(["no", "yes"])
    model, side = fitted(["no", "yes"], seed=4), np.where(X[:, 1] > 0, "up", "down")
    called = np.where(model.predict_proba(X)[:, 1] >= 0.3, "yes", "no")
    settings = dict(metrics=sk.cohen_kappa_score, by={"side": side}, threshold=0.3, report=tmp_path / "r.html")
    found = genresub.estimate(model, X, y, estimator="test", **settings).subgroups.query("measure != 'zero-one'")
    expected = [sk.cohen_kappa_score(y[side == label], called[side == label]) for label in ("down", "up")]
    assert list(found["value"]) == approx(expected)
    default = genresub.estimate(fitted(["no", "yes"]), X, y, **settings).subgroups
    assert (default["lower"] < default["upper"]).all() and len(default) == 4
    assert "cohen_kappa_score" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_several_targets_each_get_the_function():
    X, y = table()
    Y = np.column_stack([y, table(seed=7)[1] + 9 * X[:, 0]])
    model = LinearRegression().fit(X[:40], Y[:40])
    result = genresub.estimate(model, X[40:], Y[40:], metrics=[median_error, sk.r2_score], estimator="test")
    answers = model.predict(X[40:])
    assert values(result) == approx(
        {"median_error": sk.median_absolute_error(Y[40:], answers), "r2_score": sk.r2_score(Y[40:], answers)}
    )
