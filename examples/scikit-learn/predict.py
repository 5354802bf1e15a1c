"""A scikit-learn model of the trees' volume, for command(run="python3 predict.py")."""

import sys
from pathlib import Path

import pandas as pd
from sklearn.linear_model import LinearRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import PolynomialFeatures

# A quick, repeatable fit stands in for your own model = joblib.load("model.joblib").
trees = pd.read_csv(Path(__file__).resolve().parent.parent / "data" / "trees.csv")
model = make_pipeline(PolynomialFeatures(2), LinearRegression())
model.fit(trees[["Girth", "Height"]], trees["Volume"])

rows = pd.read_csv(sys.stdin, keep_default_na=False, na_values=[""], float_precision="round_trip")
print(*model.predict(rows[model.feature_names_in_]), sep="\n")
