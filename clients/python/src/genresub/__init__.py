"""Estimates how wrong a fitted model will be on new data, from its training data alone.

    result = genresub.estimate(model, X, y)
"""

from ._errors import GenresubError, GenresubWarning, InputError
from ._estimate import estimate
from ._java import stop
from ._result import Metric, Result

__version__ = "1.3.0"

__all__ = ["GenresubError", "GenresubWarning", "InputError", "Metric", "Result", "estimate", "stop"]
