"""What the package raises and warns."""

SURVIVAL = (
    "genresub does not handle censored times. An outcome at a fixed time works: give as y whether the event had come "
    "by then, for the rows where that is known, and a function that returns the probabilities of no and yes."
)


class GenresubError(Exception):
    """A failure of genresub itself. An exception of the model is raised as it is."""


class InputError(GenresubError, ValueError):
    """The data, a model's answers or an argument cannot be used as given."""


class GenresubWarning(UserWarning):
    """Something to know about a result. ``code`` names its kind, and stays the same when the wording changes."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code
