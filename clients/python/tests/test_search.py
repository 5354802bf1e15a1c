"""Search, held against scikit-learn's own searches."""

import pickle
import subprocess
import sys
import warnings

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.stats import loguniform
from sklearn.base import clone
from sklearn.cluster import KMeans
from sklearn.exceptions import FitFailedWarning
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.metrics import median_absolute_error, r2_score
from sklearn.model_selection import GridSearchCV, KFold, RandomizedSearchCV, cross_val_predict
from sklearn.neighbors import KNeighborsRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from sklearn.tree import ExtraTreeRegressor
from sklearn.utils.estimator_checks import check_estimator

import genresub
from genresub import Search

ALPHAS = {"alpha": [1000.0, 1.0, 100.0]}


class Counted(Ridge):
    """Notes the first column of each fit, and its weights."""

    fits = []

    def fit(self, X, y, sample_weight=None):
        self.fits.append((np.asarray(X)[:, 0], sample_weight))
        return super().fit(X, y, sample_weight)


@pytest.fixture
def fits():
    Counted.fits.clear()
    return Counted.fits


def test_one_fit_each_gives_the_scorers_figures_and_the_winners_answer(plane, fits, capsys):
    X, y = pd.DataFrame(plane[0], columns=["a", "b"]), plane[1]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        search = Search(Counted(), ALPHAS).fit(X, y)
        result = search.result_
    assert len(fits) == 3 and capsys.readouterr() == ("", "")
    score = genresub.scorer(X, y)
    expected = [score(Ridge(alpha).fit(X, y)) for alpha in ALPHAS["alpha"]]
    assert list(search.cv_results_["mean_test_score"]) == pytest.approx(expected, rel=1e-9)
    assert list(search.cv_results_["rank_test_score"]) == [3, 1, 2]
    assert (search.best_index_, search.best_params_, search.n_splits_) == (1, {"alpha": 1.0}, 1)
    assert result.metrics["r2"]["value"] == pytest.approx(search.best_score_, rel=1e-9)
    assert "fitted once" in search.note_ and search.note_ in str(result)
    assert (search.n_features_in_, list(search.feature_names_in_)) == (2, ["a", "b"])
    assert search.score(X, y) == r2_score(y, Ridge().fit(X, y).predict(X))
    assert pickle.loads(pickle.dumps(search)).result_.value == result.value


def test_the_candidates_and_keys_are_scikit_learns(plane):
    grid = [{"alpha": loguniform(0.1, 100)}, {"fit_intercept": [True, False], "solver": ["svd"]}]
    ours = Search(Ridge(), grid, n_iter=6, random_state=3).fit(*plane).cv_results_
    theirs = RandomizedSearchCV(Ridge(), grid, n_iter=6, random_state=3).fit(*plane).cv_results_
    assert ours["params"] == theirs["params"]
    assert {name for name in theirs if not name.startswith("split")} <= set(pd.DataFrame(ours))
    for name in "param_alpha", "param_solver":
        assert ours[name].tolist() == theirs[name].tolist()


def test_own_splits_give_scikit_learns_scores(plane):
    X, y = plane
    folds = KFold(4, shuffle=True, random_state=0)
    ours = Search(Ridge(), ALPHAS, cv=folds.split(X)).fit(X, y)
    theirs = GridSearchCV(Ridge(), ALPHAS, cv=folds).fit(X, y)
    for k in range(4):
        assert ours.cv_results_[f"split{k}_test_score"] == pytest.approx(theirs.cv_results_[f"split{k}_test_score"])
    pooled = r2_score(y, cross_val_predict(Ridge(), X, y, cv=folds))
    assert ours.n_splits_ == 4 and ours.best_score_ == pytest.approx(pooled)
    assert ours.result_.metrics["r2"]["value"] == pytest.approx(pooled)


@pytest.mark.filterwarnings("ignore::genresub.GenresubWarning")
@pytest.mark.parametrize("cv", [None, 3])
def test_groups_are_held_out_whole_and_times_in_order(plane, fits, cv):
    X, y = np.column_stack([np.arange(40), plane[0]]), plane[1]
    search = Search(Counted(), ALPHAS, cv=cv).fit(X, y, groups=np.arange(40) // 4, sample_weight=X[:, 0] + 1)
    assert len(fits) == 3 * (cv or 5) + 1 and search.cv_results_["folded"].all()
    for rows, weights in fits:
        assert set(np.bincount(rows.astype(int) // 4)) <= {0, 4} and list(weights) == list(rows + 1)
    assert search.note_ in str(search.result_)
    fits.clear()
    search = Search(Counted(), ALPHAS, cv=cv).fit(X, y, time=np.arange(40))
    assert all(list(rows) == list(range(len(rows))) for rows, _ in fits)
    assert ("splits were given" if cv else "order of time") in search.note_
    assert search.result_.value > 0


@pytest.mark.filterwarnings("ignore::genresub.GenresubWarning")
def test_documents_get_folds():
    texts = [f"a {['good', 'bad'][k % 2]} film number{k}" for k in range(40)]
    pipeline = make_pipeline(TfidfVectorizer(), LogisticRegression())
    search = Search(pipeline, {"tfidfvectorizer__stop_words": [["good", "bad"], None]}).fit(texts, [1, 0] * 20)
    assert "free text" in search.note_ and (search.best_index_, search.best_score_) == (1, 1)
    assert list(search.predict(["so good"])) == [1] and search.result_.value == 0


@pytest.mark.parametrize("scoring", ["neg_brier_score", "neg_log_loss"])
def test_folds_score_probabilities_as_scikit_learn_does(plane, scoring):
    X, y, grid = plane[0], np.arange(40) % 2, {"C": [0.01, 1]}
    ours, theirs = (
        kind(LogisticRegression(), grid, scoring=scoring, cv=KFold(4)).fit(X, y).cv_results_["mean_test_score"]
        for kind in (Search, GridSearchCV)
    )
    assert ours == pytest.approx(theirs)


def test_on_a_large_table_the_leader_gets_folds():
    random = np.random.default_rng(6)
    X = random.normal(size=(2500, 2))
    search = Search(Ridge(), {"alpha": np.logspace(0, 5, 12)}).fit(X, X[:, 0] + random.normal(size=2500))
    folded = search.cv_results_["folded"]
    assert folded[search.best_index_] and not folded.all() and "cross-validation" in search.note_
    assert list(np.isfinite(search.cv_results_["split4_test_score"])) == list(folded)


def test_candidates_that_fail_rank_last(plane):
    grid = {"n_neighbors": [-1, 3, 400]}
    with pytest.warns(FitFailedWarning, match="2 of 3 candidates"):
        results = Search(KNeighborsRegressor(), grid).fit(*plane).cv_results_
    assert list(np.isnan(results["mean_test_score"])) == [True, False, True]
    with pytest.warns(FitFailedWarning):
        results = Search(KNeighborsRegressor(), grid, error_score=9).fit(*plane).cv_results_
    assert results["mean_test_score"][0] == 9 and list(results["rank_test_score"]) == [2, 1, 2]
    with pytest.raises(ValueError, match="n_neighbors"):
        Search(KNeighborsRegressor(), grid, error_score="raise").fit(*plane)
    with pytest.raises(ValueError, match="fits failed"):
        Search(KNeighborsRegressor(), {"n_neighbors": [-1]}).fit(*plane)


@pytest.mark.parametrize("cv", [None, 3])
def test_processes_change_nothing(plane, cv):
    search = Search(ExtraTreeRegressor(), {"max_depth": [1, 2, 3, 4, 5]}, cv=cv)
    state = np.random.get_state()[1].copy()
    alone, shared = search.fit(*plane), clone(search).set_params(n_jobs=2).fit(*plane)
    assert list(alone.cv_results_["mean_test_score"]) == list(shared.cv_results_["mean_test_score"])
    assert list(alone.predict(plane[0])) == list(shared.predict(plane[0]))
    assert list(np.random.get_state()[1]) == list(state)


def test_several_metrics_and_a_function_among_them(plane):
    X, y = plane
    scoring = {"r2": "r2", "median": median_absolute_error, "mae": "mae"}
    search = Search(Ridge(), ALPHAS, scoring=scoring, refit="mae").fit(X, y)
    for name, metric in scoring.items():
        expected = genresub.scorer(X, y, metric)(Ridge(100.0).fit(X, y))
        assert search.cv_results_[f"mean_test_{name}"][2] == pytest.approx(expected, rel=1e-9)
    assert search.score(X, y) == pytest.approx(-np.abs(search.predict(X) - y).mean())
    assert Search(Ridge(), ALPHAS, refit=lambda results: 0).fit(X, y).best_estimator_.alpha == 1000
    assert not hasattr(Search(Ridge(), ALPHAS, refit=False).fit(X, y), "result_")


@pytest.mark.filterwarnings("ignore::genresub.GenresubWarning")
def test_decision_values_give_an_auc_and_no_brier_score(plane):
    X, y = plane[0], np.where(plane[1] > 0, "yes", "no")
    search = Search(SVC(), {"gamma": [1e4, 0.1]}, scoring=["neg_brier_score", "roc_auc"], refit="roc_auc")
    with pytest.warns(FitFailedWarning, match="probabilities"):
        make_pipeline(StandardScaler(), search).fit(X, y)
    assert search.best_index_ == 1 and list(search.classes_) == ["no", "yes"] and "fitted once" in search.note_
    assert np.isnan(search.cv_results_["mean_test_neg_brier_score"]).all()
    assert search.result_.metrics["roc_auc"]["value"] == pytest.approx(search.best_score_, rel=1e-9)


def test_where_no_rows_can_be_drawn_scikit_learn_judges(plane):
    X, y = plane
    for estimator, grid, table in [
        (Ridge(), ALPHAS, (X, np.column_stack([y, -y]))),
        (SVC(kernel="precomputed"), {"C": [0.01, 1]}, (X @ X.T, y > 0)),
        (KMeans(n_init=1, random_state=0), {"n_clusters": [2, 3]}, (X,)),
    ]:
        ours, theirs = Search(estimator, grid).fit(*table), GridSearchCV(estimator, grid).fit(*table)
        assert ours.best_score_ == theirs.best_score_ and ours.note_.startswith("scikit-learn cross-validated")
    search = Search(Ridge(), ALPHAS, scoring=lambda estimator, X, y: -abs(estimator.coef_).sum()).fit(X, y)
    assert search.best_index_ == 0 and "uses more of its estimator" in search.note_
    assert "fitted once" in Search(Ridge(), ALPHAS).fit(sparse.csr_matrix(X), y).note_


def test_progress_is_shown_on_request(plane, capsys):
    search = Search(Ridge(), ALPHAS, verbose=1).fit(*plane)
    assert capsys.readouterr().err.splitlines()[-2:] == ["genresub: 3 of 3 fits", search.note_]


@pytest.mark.parametrize(
    "settings, words",
    [
        ({"grid": {"alfa": [1]}}, "alfa"),
        ({"grid": []}, "no candidate"),
        ({"n_iter": 0}, "n_iter"),
        ({"scoring": "rsme"}, "rsme"),
        ({"scoring": ["r2", "mae"]}, "refit must name"),
        ({"error_score": "skip"}, "error_score"),
        ({"n_jobs": 2, "pre_dispatch": "many"}, "pre_dispatch"),
    ],
)
def test_bad_settings(plane, settings, words):
    with pytest.raises(ValueError, match=words):
        Search(Ridge(), **{"grid": ALPHAS, **settings}).fit(*plane)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("estimator, grid", [(Ridge(), {"alpha": [0.1, 1]}), (LogisticRegression(), {"C": [0.1, 1]})])
def test_scikit_learns_checks(estimator, grid):
    check_estimator(Search(estimator, grid))


def test_the_package_loads_without_scikit_learn():
    code = "import sys; sys.modules['sklearn'] = None; from genresub import *; import genresub; genresub.Search"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "genresub.Search needs scikit-learn" in run.stderr.splitlines()[-1]
