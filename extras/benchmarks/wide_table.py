"""Times the default call for a ridge on a wide table, as an array and as a data frame."""

import sys
import time

import genresub
import pandas as pd
from sklearn.linear_model import Ridge

table = pd.read_csv(sys.argv[1])
y = table.pop("y")
for name, x in [("an array", table.to_numpy()), ("a data frame", table)]:
    model = Ridge().fit(x, y)
    start = time.perf_counter()
    genresub.estimate(model, x, y)
    print(f"{time.perf_counter() - start:8.2f} s                 Python, Ridge on {name}, {table.shape[1]} columns")
