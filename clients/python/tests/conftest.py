import numpy as np
import pandas as pd
import pytest
from sklearn.compose import make_column_transformer
from sklearn.impute import SimpleImputer
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler


@pytest.fixture
def plane():
    """Forty rows of a plane with noise."""
    random = np.random.default_rng(1)
    X = random.normal(size=(40, 2))
    return X, X @ [2.0, -1.0] + random.normal(size=40)


@pytest.fixture
def houses():
    """Thirty rows with text, gaps, and an index that is not their position."""
    random = np.random.default_rng(2)
    X = pd.DataFrame(
        {
            "area": random.uniform(40, 160, 30),
            "rooms": random.integers(1, 6, 30),
            "town": random.choice(["Århus", " Bonn", "NA"], 30).astype(object),
        },
        index=random.permutation(30) + 100,
    )
    y = (2 * X["area"] + 40 * (X["town"] == "NA") + random.normal(0, 20, 30)).rename("price")
    X.iloc[[3, 11, 20], 0] = np.nan
    X.iloc[[5, 11], 2] = np.nan
    return X, y


@pytest.fixture
def prepared():
    """Puts the steps that the houses need before an estimator."""

    def prepare(last):
        numbers = make_pipeline(SimpleImputer(), StandardScaler())
        text = make_pipeline(SimpleImputer(strategy="most_frequent"), OneHotEncoder(handle_unknown="ignore"))
        return make_pipeline(make_column_transformer((numbers, ["area", "rooms"]), (text, ["town"])), last)

    return prepare
