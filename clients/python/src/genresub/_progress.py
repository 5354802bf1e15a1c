"""A line on standard error that counts a search's fits."""

from __future__ import annotations

import sys
import time

_SECONDS_BETWEEN = 0.2
_SECONDS_BETWEEN_LINES = 5.0


class Progress:
    """A terminal or a notebook has one line rewritten. Elsewhere there are whole lines, and only if ``verbose``."""

    def __init__(self, verbose: bool) -> None:
        self._verbose = verbose
        self._live = type(sys.stderr).__module__.startswith("ipykernel") or bool(sys.stderr and sys.stderr.isatty())
        self._what, self._done, self._total, self._width = "", 0, 0, 0
        self._shown = time.monotonic()

    def start(self, what: str, total: int) -> None:
        self._what, self._done, self._total = what, 0, total

    def advance(self, count: int) -> None:
        self._done += count
        line, waited = f"genresub: {self._done} of {self._total} {self._what}", time.monotonic() - self._shown
        if self._live and waited > _SECONDS_BETWEEN:
            self._width = max(self._width, len(line))
            self._write(f"\r{line:{self._width}}")
        elif self._verbose and not self._live and (waited > _SECONDS_BETWEEN_LINES or self._done == self._total):
            self._write(f"{line}\n")

    def clear(self) -> None:
        if self._width:
            self._write(f"\r{'':{self._width}}\r")

    def _write(self, text: str) -> None:
        print(text, end="", file=sys.stderr, flush=True)
        self._shown = time.monotonic()
