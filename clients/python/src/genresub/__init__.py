"""Estimates how wrong a fitted model will be on new data, from its training data alone.

    result = genresub.estimate(model, X, y)
"""

from typing import TYPE_CHECKING, Any

from ._errors import GenresubError, GenresubWarning, InputError
from ._estimate import estimate
from ._java import stop
from ._result import Metric, Result
from ._scorer import Scorer, artificial_rows, scorer

if TYPE_CHECKING:
    from ._search import Search as Search  # noqa: F401

__version__ = "1.3.0"

# Search is left out, so that importing all of these needs no scikit-learn.
__all__ = [
    "GenresubError", "GenresubWarning", "InputError", "Metric", "Result", "Scorer",
    "artificial_rows", "estimate", "scorer", "stop",
]


def __getattr__(name: str) -> Any:
    if name != "Search":
        raise AttributeError(f"module 'genresub' has no attribute {name!r}")
    try:
        from . import _search
    except ImportError as error:
        raise ImportError("genresub.Search needs scikit-learn. Install it, or loop over genresub.scorer.") from error
    return _search.Search
