"""A model is asked about data of the type that it was trained on."""

import datetime

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from sklearn.linear_model import Ridge

import genresub

ROWS = 24
BOLSTERED = "bolstered(kernel=chi)"
pytestmark = pytest.mark.filterwarnings("ignore::genresub.GenresubWarning")


def frame():
    random = np.random.default_rng(5)

    def some(*values):
        return [values[k] for k in random.permutation(ROWS) % len(values)]

    return pd.DataFrame(
        {
            "float": random.normal(size=ROWS),
            "float32": np.array(some(0.1, 2.7, np.nan), dtype=np.float32),
            "int": random.integers(-50, 50, ROWS),
            "uint8": np.array(some(0, 1, 255), dtype=np.uint8),
            "Int16": pd.array(some(1, 7, None), dtype="Int16"),
            "Float64": pd.array(some(0.5, 1.5, None), dtype="Float64"),
            "bool": some(True, False),
            "boolean": pd.array(some(True, False, None), dtype="boolean"),
            "object": pd.Series(some("", " é ", "1", 1, None), dtype=object),
            "object numbers": pd.Series(some(1, 30, None), dtype=object),
            "string": pd.array(some("a", "nan", None), dtype="string"),
            "category": pd.Categorical(some("low", "high", None), ["low", "unused", "high"], ordered=True),
            "codes": pd.Categorical(some(10, 2)),
            "day": pd.to_datetime(some("2020-01-01", "2021-06-05", None)),
            "moment": pd.to_datetime(some("2020-01-01 10:00:01", "2020-07-01 23:15:00")).tz_localize("UTC"),
            "duration": pd.to_timedelta(some("1s", "90s", None)),
            "date": some(datetime.date(2020, 1, 1), datetime.date(2020, 3, 1)),
            "empty": np.nan,
            7: 1.0,
        }
    )


def asked(X, **arguments):
    """Every batch that a model of X is asked about."""
    batches = []

    def model(batch):
        batches.append(batch)
        return np.zeros(batch.shape[0])

    genresub.estimate(model, X, np.random.default_rng(6).normal(size=X.shape[0]), **arguments)
    return batches


def test_the_training_rows_come_back_as_they_are():
    pd.testing.assert_frame_equal(asked(frame(), estimator="resubstitution")[0], frame(), check_exact=True)


def test_artificial_rows_have_the_same_columns_and_dtypes():
    X = frame()
    batches = asked(X, verbose=True)
    assert sum(map(len, batches)) > 10 * ROWS
    for batch in batches:
        pd.testing.assert_series_equal(batch.dtypes, X.dtypes)
        assert list(batch["category"].cat.categories) == ["low", "unused", "high"]
        assert set(batch["object"]) <= set(X["object"])
        assert batch["int"].notna().all()
    assert pd.concat(batches)["Int16"].isna().mean() == pytest.approx(1 / 3, abs=0.05)


def test_refits_get_the_original_rows():
    X, y = frame().set_axis(np.arange(ROWS)[::-1] * 3), pd.Series(np.arange(ROWS))
    fits = []

    def fit(X, y):
        fits.append((X, y))
        return lambda X: np.zeros(len(X))

    genresub.estimate(lambda X: np.zeros(len(X)), X, y, refit=fit, estimator="cv(folds=3)")
    assert len(fits) == 3
    for rows, targets in fits:
        assert targets.dtype == y.dtype
        pd.testing.assert_frame_equal(rows, X.iloc[targets.to_numpy()])


def test_integers_are_rounded_not_cut_off_and_that_is_said():
    X = pd.DataFrame({"count": np.arange(100, 100 + ROWS) * 2})
    with pytest.warns(genresub.GenresubWarning, match="count") as caught:
        points = pd.concat(asked(X, estimator=BOLSTERED))["count"]
    assert "rounded-points" in [warning.message.code for warning in caught]
    assert points.dtype == X["count"].dtype
    # Cutting off would lower the mean by a half.
    assert points.mean() == pytest.approx(X["count"].mean(), abs=0.05) and (points % 2 == 1).any()


@pytest.mark.parametrize("dtype", [np.float32, np.int16, bool, object, str])
def test_an_array_keeps_its_dtype(dtype):
    X = np.random.default_rng(7).integers(0, 4, (ROWS, 3)).astype(dtype)
    batches = asked(X)
    np.testing.assert_array_equal(batches[0], X)
    assert {(type(batch), batch.dtype.kind, batch.shape[1]) for batch in batches} == {(np.ndarray, X.dtype.kind, 3)}


def test_a_sparse_matrix_stays_sparse(plane):
    X, y = sparse.csr_matrix(np.maximum(plane[0], 0)), plane[1]
    assert {type(batch) for batch in asked(X)} == {type(X)}
    model = Ridge(solver="lsqr", tol=1e-12).fit(X, y)
    dense = genresub.estimate(Ridge().fit(X.toarray(), y), X.toarray(), y, estimator="loo")
    assert genresub.estimate(model, X, y, estimator="loo").value == pytest.approx(dense.value)


def test_unlabelled_rows_are_matched_by_name_and_take_the_dtypes():
    X = frame()[["float", "int", "category", "object"]]
    unlabelled = X.iloc[:, ::-1].astype({"category": object, "int": float}).assign(object="new", other=1)
    batches = asked(X, unlabelled=unlabelled)
    assert all(batch.dtypes.equals(X.dtypes) for batch in batches)
    assert "new" in set(pd.concat(batches)["object"])


@pytest.mark.parametrize("kind", ["timestamp", "zoned", "date", "duration"])
def test_dates_and_durations_that_arrow_holds(kind):
    pa = pytest.importorskip("pyarrow")
    days = [None, *range(0, 3 * (ROWS - 1), 3)]
    seconds = [None if day is None else day * 86400 for day in days]
    cells = {
        "timestamp": pa.array(seconds, pa.timestamp("s")),
        "zoned": pa.array(seconds, pa.timestamp("s", "Europe/Paris")),
        "date": pa.array(days, pa.date32()),
        "duration": pa.array(seconds, pa.duration("s")),
    }[kind]
    X = pd.DataFrame({"when": pd.Series(cells, dtype=pd.ArrowDtype(cells.type)), "x": np.sin(np.arange(ROWS))})
    first, *others = asked(X, time=X["when"].bfill())
    pd.testing.assert_frame_equal(first, X)
    assert others and all(batch["when"].dtype == X["when"].dtype for batch in others)
