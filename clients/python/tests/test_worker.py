"""The shipped worker, started by the command line."""

import json
import os
import subprocess
import sys
from pathlib import Path

import joblib
import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.model_selection import LeaveOneOut, cross_val_predict

import genresub

JAR = os.environ.get("GENRESUB_JAR") or Path(genresub.__file__).with_name("genresub.jar")


@pytest.fixture
def command_line(tmp_path):
    def run(table, *arguments, model=None, words="-m genresub.worker model.joblib"):
        table.to_csv(tmp_path / "table.csv", index=False)
        joblib.dump(model, tmp_path / "model.joblib")
        spec = f"worker(run=\"'{Path(sys.executable).as_posix()}' {words}\")"
        command = ["java", "-jar", JAR, "estimate", "table.csv", "--model", spec, "--format", "json", *arguments]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        return json.loads(done.stdout)["estimates"] if done.returncode == 0 else done.stderr

    return run


def test_a_saved_pipeline_is_asked_and_refitted(houses, prepared, command_line):
    X, y = houses
    X = X.replace({"town": {"NA": "Nancy"}})
    model = prepared(Ridge()).fit(X, y)
    expected = [np.mean((y - cross_val_predict(model, X, y, cv=LeaveOneOut())) ** 2)]
    model[-1].intercept_ += 5
    expected.append(np.mean((y - model.predict(X)) ** 2))
    arguments = "--target price --missing keep --estimator loo --estimator resubstitution".split()
    estimates = command_line(X.iloc[:, ::-1].assign(price=y), *arguments, model=model)
    assert [entry["value"] for entry in estimates] == pytest.approx(expected, rel=0, abs=1e-9)


def test_a_classifier_of_arrays_gives_probabilities(houses, command_line):
    table = houses[0].assign(dear=(houses[1] > 200).astype(int)).drop(columns="town").dropna()
    X, y = table[["area", "rooms"]].to_numpy(), table["dear"]
    model = LogisticRegression(C=0.01).fit(X, y)
    arguments = "--target dear --estimator resubstitution".split()
    [entry] = command_line(table, *arguments, "--task", "classification", "--metric", "brier", model=model)
    assert entry["metrics"]["brier"]["value"] == pytest.approx(np.mean((model.predict_proba(X)[:, 1] - y) ** 2))
    assert "Set the task to classification" in command_line(table, *arguments, model=model)


def test_a_script_may_print_and_its_traceback_is_shown(houses, command_line, tmp_path):
    (tmp_path / "script.py").write_text(
        """
import os, sys, genresub.worker
def chatty(X):
    print("@genresub {}", flush=True)
    os.write(1, b"@genresub {}\\n")
    return X[sys.argv[1]] * (X["town"].dtype == "category")
print("before", end="")
genresub.worker.serve(chatty, {"town": "category"})
"""
    )
    table = houses[0].assign(price=houses[1]).dropna().replace("NA", "Nancy")
    arguments = "--target price --estimator resubstitution".split()
    [entry] = command_line(table, *arguments, words="script.py rooms")
    assert entry["value"] == pytest.approx(np.mean((table["price"] - table["rooms"]) ** 2))
    failure = command_line(table, *arguments, words="script.py beds")
    assert "KeyError: 'beds'" in failure and "line 6, in chatty" in failure


@pytest.mark.parametrize("names, on_frames", [(["Column_0", "Column_1"], False), (["floor_area", "rooms"], True)])
def test_names_that_lightgbm_makes_up_are_seen_through(houses, command_line, tmp_path, names, on_frames):
    (tmp_path / "script.py").write_text(
        f"""
import genresub.worker
class Model:
    feature_names_in_, n_features_in_ = {names}, 2
    def predict(self, X):
        return X["floor area"] if {on_frames} else X[:, 0]
genresub.worker.serve(Model())
"""
    )
    table = houses[0].assign(price=houses[1]).drop(columns="town").dropna().rename(columns={"area": "floor area"})
    [entry] = command_line(table, *"--target price --estimator resubstitution".split(), words="script.py")
    assert entry["value"] == pytest.approx(np.mean((table["price"] - table["floor area"]) ** 2))
