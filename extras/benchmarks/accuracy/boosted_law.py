"""What LightGBM as the law gains or loses against the default law, with no refit.

    boosted_law.py REPLICATES SIZE[,SIZE...] TABLE...

It prints the RMSE with that law over the RMSE with the default, as a geometric mean over tables and models, with its
standard error over the tables, and the coverage of both 90 % intervals.
"""

import sys
import warnings
from typing import Any

import genresub
import numpy as np
import pandas as pd
from lightgbm import LGBMClassifier, LGBMRegressor
from sklearn import compose, ensemble, linear_model, svm
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from tables import sample

LAW = dict(n_estimators=150, learning_rate=0.05, num_leaves=15, min_child_samples=5, subsample=0.7, subsample_freq=1,
           colsample_bytree=0.7, n_jobs=1, verbose=-1)


def models(classes: int) -> dict[str, Any]:
    boosting = dict(n_estimators=60, min_child_samples=10, n_jobs=1, verbose=-1)
    if classes:
        return {"linear": make_pipeline(StandardScaler(), linear_model.LogisticRegression()),
                "svm": make_pipeline(StandardScaler(), svm.SVC(C=3)),
                "forest": ensemble.RandomForestClassifier(30, random_state=0), "boosting": LGBMClassifier(**boosting)}
    kernel = compose.TransformedTargetRegressor(svm.SVR(C=3), transformer=StandardScaler())
    return {"linear": make_pipeline(StandardScaler(), linear_model.Ridge()),
            "svm": make_pipeline(StandardScaler(), kernel),
            "forest": ensemble.RandomForestRegressor(30, random_state=0), "boosting": LGBMRegressor(**boosting)}


def measure(table: str, n: int, replicate: int) -> pd.DataFrame:
    X, y, rest, rest_y, classes = sample(table, n, replicate)
    fitted = {name: model.fit(X, y) for name, model in models(classes).items()}
    truths = {name: np.mean(model.predict(rest) != rest_y if classes else (model.predict(rest) - rest_y) ** 2)
              for name, model in fitted.items()}
    frames = []
    for law, given in ("default", None), ("boosted", (LGBMClassifier if classes else LGBMRegressor)(**LAW)):
        frame = genresub.estimate(fitted, X, y, law=given, refit=False, estimator=["recommended", "conditional"],
                                  metrics="accuracy" if classes else "rmse", threads=1).to_frame()
        frames.append(frame[frame.measure == frame.measure[0]].assign(law=law))
    found = pd.concat(frames).assign(table=table, n=n, task="classes" if classes else "numbers")
    truth = found.model.map(truths)
    return found.assign(square=(found.value - truth) ** 2, covered=(found.lower <= truth) & (truth <= found.upper))


def main() -> None:
    warnings.simplefilter("ignore")
    found = pd.concat(measure(table, int(n), replicate) for table in sys.argv[3:] for n in sys.argv[2].split(",")
                      for replicate in range(int(sys.argv[1])))
    for key, some in found.groupby(["task", "n", "estimator"]):
        squares = some.pivot_table("square", ["table", "model"], "law")
        logs = np.log(squares.boosted / squares.default) / 2
        coverage = some.groupby("law").covered.mean()
        print(*key, f"{np.exp(logs.mean()):.2f} +/- {logs.groupby('table').mean().sem():.2f},",
              f"covers {coverage.boosted:.0%} against {coverage.default:.0%};",
              np.exp(logs.groupby("model").mean()).round(2).to_dict())


if __name__ == "__main__":
    main()
