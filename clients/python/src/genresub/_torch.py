"""A torch module as a function of X."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np
import pandas as pd

from ._channel import Doubles
from ._errors import InputError


def is_module(fitted: Any) -> bool:
    """One with a ``predict`` of its own is asked through that."""
    torch = sys.modules.get("torch")
    return torch is not None and isinstance(fitted, torch.nn.Module) and not hasattr(fitted, "predict")


def gives_classes(module: Any, X: Any, y: pd.Series) -> bool:
    return bool(y.isin([0, 1]).all() or outputs(module, X).shape[1] > 1)


def outputs(module: Any, X: Any) -> Doubles:
    """A row of outputs for each of X, with dropout and the like switched off for the while."""
    torch = sys.modules["torch"]
    cells = X.toarray() if hasattr(X, "toarray") else np.asarray(X)
    try:
        numbers = torch.tensor(np.array(cells, dtype=np.float64))
    except (TypeError, ValueError):
        raise InputError("A torch module takes numbers. Give X encoded as the module was given it.") from None
    like = next((p for p in module.parameters() if p.is_floating_point()), torch.zeros(0))
    modes = [(part, part.training) for part in module.modules()]
    looks_up = cells.dtype.kind in "iu" and any(isinstance(part, torch.nn.Embedding) for part, _ in modes)
    try:
        module.eval()
        with torch.no_grad():
            answer = module(numbers.to(like.device, torch.long if looks_up else like.dtype))
    finally:
        for part, training in modes:
            part.training = training
    if not isinstance(answer, torch.Tensor):
        raise InputError(f"The module returned a {type(answer).__name__}. Give a function of X that returns one array.")
    found: Doubles = answer.cpu().double().numpy().reshape(len(cells), -1)
    return found


class Probabilities:
    """A column for each class. Unless the outputs at the training rows are probabilities, they are taken as logits."""

    def __init__(self, module: Any, X: Any) -> None:
        self._module = module
        own = outputs(module, X)
        sums_to_one = own.shape[1] == 1 or np.allclose(own.sum(axis=1), 1, atol=1e-3)
        self._are_logits = not (sums_to_one and own.min() >= 0 and own.max() <= 1)

    def __call__(self, X: Any) -> Doubles:
        found = outputs(self._module, X)
        if found.shape[1] == 1:
            found = np.column_stack([np.zeros_like(found) if self._are_logits else 1 - found, found])
        if self._are_logits:
            found = np.exp(found - found.max(axis=1, keepdims=True))
        probabilities: Doubles = found / found.sum(axis=1, keepdims=True)
        return probabilities
