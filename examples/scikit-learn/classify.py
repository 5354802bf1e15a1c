"""A scikit-learn classifier of the irises, for command(run="python3 classify.py"). It prints labels."""

import sys
from pathlib import Path

import pandas as pd
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

# A quick, repeatable fit stands in for your own model = joblib.load("model.joblib").
iris = pd.read_csv(Path(__file__).resolve().parent.parent / "data" / "iris.csv")
model = LinearDiscriminantAnalysis().fit(iris.drop(columns="Species"), iris["Species"])

rows = pd.read_csv(sys.stdin, keep_default_na=False, na_values=[""], float_precision="round_trip")
print(*model.predict(rows[model.feature_names_in_]), sep="\n")
