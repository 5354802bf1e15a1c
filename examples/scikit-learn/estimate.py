"""A worked example of the Python package. Run it from this folder."""

import numpy as np
import pandas as pd
from sklearn.ensemble import ExtraTreesRegressor
from sklearn.linear_model import LinearRegression
from sklearn.neighbors import KNeighborsRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

import genresub

trees = pd.read_csv("../data/trees.csv")
X, y = trees[["Girth", "Height"]], trees["Volume"]
model = LinearRegression().fit(X, y)

print(genresub.estimate(model, X, y))

# Is another model better?
neighbours = make_pipeline(StandardScaler(), KNeighborsRegressor(5)).fit(X, y)
result = genresub.estimate({"plane": model, "neighbours": neighbours}, X, y, metrics="mae")
print(result.model, result.metrics["mae"])
print(result.to_frame().query("recommended").drop(columns="error"))


# Timber that was promised and is not there costs three times as much as a surplus.
def cost(y, prediction):
    return (y - prediction).clip(0) + 3 * (prediction - y).clip(0)


def median_error(y, prediction):
    return np.median(abs(y - prediction))


print("cost", genresub.estimate(model, X, y, loss=cost, estimator="loo").value)

# Metrics of your own, and another model as the law of the artificial rows.
result = genresub.estimate(model, X, y, law=ExtraTreesRegressor(50), metrics=[median_error, "neg_mean_squared_error"])
print(result.metrics)
