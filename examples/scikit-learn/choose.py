"""Chooses and tunes models with one fit of each."""

from sklearn.datasets import load_diabetes
from sklearn.linear_model import Ridge
from sklearn.svm import SVR
from xgboost import XGBRegressor

import genresub

X, y = load_diabetes(return_X_y=True, as_frame=True)

grid = {"C": [10, 30, 100, 300, 1000], "gamma": [1, 3, 10, 30]}
search = genresub.Search(SVR(), grid).fit(X, y)
print(search.best_params_)
print(search.result_)

# A scorer serves any loop or tuner.
score = genresub.scorer(X, y, scoring="neg_mean_absolute_error")
ridge = max((Ridge(alpha).fit(X, y) for alpha in (0.01, 0.1, 1, 10)), key=score)

# Early stopping that holds no real row back.
rows, targets, weights = genresub.artificial_rows(X, y)
boosted = XGBRegressor(n_estimators=1000, learning_rate=0.05, max_depth=2, early_stopping_rounds=30)
boosted.fit(X, y, eval_set=[(rows, targets)], sample_weight_eval_set=[weights], verbose=False)
print("trees", boosted.best_iteration + 1)

models = {"ridge": ridge, "svr": search.best_estimator_, "boosted": boosted}
result = genresub.estimate(models, X, y, refit=False, reference="ridge")
print(result.differences)
