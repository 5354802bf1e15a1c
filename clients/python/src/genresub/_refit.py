"""How a model is fitted again."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

Job = Callable[[], Any]


@dataclass(frozen=True)
class Refit:
    """A refit in three steps, of which the middle one may run in another process.

    Attributes:
        prepare: Takes X, y and the params, and gives the job that fits.
        params: The further arguments. One with a value for each row is cut to the refit's rows.
        weight_name: The argument for the weights of rows that are not the table's.
        finish: Makes a model of what the job returns.
    """

    prepare: Callable[..., Job]
    params: Mapping[str, Any]
    weight_name: str | None = None
    finish: Callable[[Any], Any] = lambda fitted: fitted


def by_function(function: Callable[..., Any]) -> Callable[..., Job]:
    return lambda X, y, /, **params: partial(function, X, y, **params)
