"""Prints the clock and CPU seconds of scikit-learn's 10-fold cross-validation of a forest of 100 trees, on one thread.

Usage: python3 cross_validate.py TABLE.csv, whose last column is the target. Starting Python and reading are not timed.
"""

import sys
import time

import pandas as pd
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor
from sklearn.model_selection import cross_val_score

table = pd.read_csv(sys.argv[1])
x, y = pd.get_dummies(table.iloc[:, :-1]), table.iloc[:, -1]
forest = RandomForestRegressor(100) if pd.api.types.is_numeric_dtype(y) else RandomForestClassifier(100)
clock, cpu = time.perf_counter(), time.process_time()
cross_val_score(forest, x, y, cv=10)
print(f"{time.perf_counter() - clock:.2f} {time.process_time() - cpu:.2f}")
