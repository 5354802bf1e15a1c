"""What a statsmodels model needs of rows like X: its design matrix, and any exposure and offset."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ._channel import Doubles
from ._errors import InputError


class Design:
    """It is learnt from the training rows, since the model keeps its exposure's values and not their source."""

    def __init__(self, model: Any, X: Any) -> None:
        self._model = model
        self._formula = getattr(model.data, "model_spec", None) or getattr(model.data, "design_info", None)
        self._shifts: dict[str, Callable[[pd.DataFrame], Doubles]] = {}
        self._extra_columns: set[int] = set()
        for name in "exposure", "offset":
            if getattr(model, name, None) is not None:
                self._find(name, np.ravel(getattr(model, name)), _frame(X))

    def shifts(self, X: Any) -> dict[str, Doubles]:
        return {name: values(_frame(X)) for name, values in self._shifts.items()}

    def matrix(self, X: Any) -> Doubles:
        """A row that the formula leaves out is NaN."""
        frame = _frame(X)
        if self._formula is None:
            return self._columns(frame)
        if hasattr(self._formula, "get_model_matrix"):
            built = self._formula.get_model_matrix(frame)
        else:
            from patsy import dmatrix

            built = dmatrix(self._formula, frame, return_type="dataframe")
        return np.asarray(pd.DataFrame(built).reindex(frame.index), dtype=np.float64)

    def _columns(self, frame: pd.DataFrame) -> Doubles:
        """The model's columns, by name or else by position, with the constant that ``add_constant`` gave it."""
        names, constant = self._model.data.xnames[: self._model.exog.shape[1]], self._model.data.const_idx
        varying = [name for j, name in enumerate(names) if j != constant]
        if set(names) <= set(frame.columns):
            frame = frame[names]
        elif set(varying) <= set(frame.columns):
            frame = frame[varying]
        else:
            frame = frame.iloc[:, [j for j in range(frame.shape[1]) if j not in self._extra_columns]]
        cells = np.asarray(frame, dtype=np.float64)
        if cells.shape[1] == len(varying) < len(names):
            cells = np.insert(cells, int(constant), self._model.exog[0, int(constant)], axis=1)
        if cells.shape[1] != len(names):
            raise InputError(
                f"The model has {len(names)} columns but X has {cells.shape[1]}. Give X as the model was given it."
            )
        return cells

    def _find(self, name: str, linear: Doubles, frame: pd.DataFrame) -> None:
        """``linear`` is what is added to the linear predictor, which for an exposure is its logarithm."""

        def given(values: Doubles) -> Doubles:
            return np.exp(values) if name == "exposure" else values

        if np.ptp(linear) == 0:
            self._shifts[name] = lambda rows: given(np.full(len(rows), linear[0]))
            return
        for j in range(frame.shape[1]):
            for scale in (np.log, np.asarray) if pd.api.types.is_numeric_dtype(frame.iloc[:, j]) else ():

                def values(rows: pd.DataFrame, j: int = j, scale: Any = scale) -> Doubles:
                    with np.errstate(divide="ignore", invalid="ignore"):
                        return np.asarray(scale(rows.iloc[:, j].to_numpy(dtype=np.float64, na_value=np.nan)))

                if len(frame) == len(linear) and np.allclose(np.sort(values(frame)), np.sort(linear)):
                    self._shifts[name] = lambda rows: given(values(rows))
                    own = np.sort(frame.iloc[:, j].to_numpy(dtype=np.float64))
                    if not any(np.allclose(own, np.sort(column)) for column in self._model.exog.T):
                        self._extra_columns.add(j)
                    return
        raise InputError(
            f"The model was fitted with an {name} that is no column of X, so it cannot be known for other rows. Add it "
            f"to X as a column. For rows that the model was not fitted to, give a function, such as "
            f'lambda X: fit.predict(X, {name}=X["{name}"]).'
        )


def _frame(X: Any) -> pd.DataFrame:
    return pd.DataFrame(X.toarray() if hasattr(X, "toarray") else X).reset_index(drop=True)
