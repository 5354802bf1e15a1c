"""choices.py FOLDER...: how well the program Choices chose, and how its intervals for a difference did.

The regret is the chosen model's true loss above the best one's, and the winner's bias its figure over its truth, less
1. Both are geometric means over the samples. For AUC the loss is 1 - AUC. A width is that of the intervals with no
refit over that of paired cross-validation, once each is stretched by the one factor that makes it cover 90 %.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

SAMPLE = ["data", "n", "replicate"]


def read(figure: str) -> pd.DataFrame:
    files = [Path(folder, figure, "replicates.csv") for folder in sys.argv[1:]]
    return pd.concat([pd.read_csv(file) for file in files if file.exists()], ignore_index=True)


def chosen(figure: str) -> pd.DataFrame:
    """For each sample and estimator, the logarithms of the regret and of the winner's bias."""
    rows = read(figure).dropna(subset=["estimate"])
    if figure == "auc":
        rows = rows.assign(estimate=1 - rows.estimate, truth=1 - rows.truth)
    best = rows.groupby(SAMPLE).truth.transform("min")
    rows = rows.assign(regret=np.log(rows.truth / best), bias=np.log(rows.estimate.clip(1e-3 * best) / rows.truth))
    return rows.loc[rows.groupby([*SAMPLE, "estimator"]).estimate.idxmin()]


def report(name: str, rows: pd.DataFrame) -> None:
    regrets = rows.pivot_table("regret", SAMPLE, "estimator").replace(np.inf, np.nan).dropna()
    ratio = regrets.recommended.mean() / regrets.cv10.mean()
    error = (regrets.recommended - ratio * regrets.cv10).sem() / regrets.cv10.mean()
    percent = {column: (100 * np.expm1(rows.groupby("estimator")[column].mean())).round(1).to_dict()
               for column in ("regret", "bias")}
    print(f"{name}, {len(regrets)} samples: regret over cv's {ratio:.2f} +/- {error:.2f}; in per cent {percent}")


def intervals(figure: str) -> None:
    rows = read(f"{figure}-difference").dropna(subset=["lower"])
    miss = rows.truth - rows.estimate
    rows["needs"] = miss / np.where(miss > 0, rows.upper - rows.estimate, rows.lower - rows.estimate)
    rows["width"] = (rows.upper - rows.lower) * rows.groupby("estimator").needs.transform("quantile", 0.9)
    widths = rows.pivot_table("width", ["data", "n"], "estimator")
    coverage = (100 * (rows.needs <= 1).groupby(rows.estimator).mean()).round(1).to_dict()
    print(f"  {len(rows) // 2} differences: coverage {coverage},",
          f"width {np.exp(np.log(widths.recommended / widths.cv10).mean()):.2f}")


def accuracy(figure: str) -> None:
    """The RMSE over cross-validation's, for all models and for the one that is truly best for a table and size."""
    rows = read(figure).dropna(subset=["estimate"])
    rows["square"] = (rows.estimate - rows.truth) ** 2
    cell = ["data", "n", "model"]
    squares = rows.pivot_table("square", cell, "estimator")
    logs = np.log(squares.recommended / squares.cv10) / 2
    truths = rows.groupby(cell).truth.mean() * (-1 if figure == "auc" else 1)
    best = logs[truths.groupby(["data", "n"]).idxmin().tolist()]
    print(f"  RMSE over cv's {np.exp(logs.mean()):.2f}, and for the best models {np.exp(best.mean()):.2f}")


def main() -> None:
    for figure in "squared", "mae", "brier", "zero-one", "auc":
        report(figure, chosen(figure))
        intervals(figure)
        accuracy(figure)
    report("squared and brier", pd.concat([chosen("squared"), chosen("brier")]))


if __name__ == "__main__":
    main()
