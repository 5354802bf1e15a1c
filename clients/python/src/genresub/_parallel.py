"""Runs fits side by side, in joblib's processes, so that each is what it would be in this one."""

from __future__ import annotations

import contextlib
import importlib
import sys
import warnings
from collections.abc import Sequence
from typing import Any

from ._errors import InputError
from ._random import seed_all
from ._refit import Job


class Processes:
    def __init__(self, n_jobs: int) -> None:
        if n_jobs == 0:
            raise InputError("n_jobs must be 1 or more, or -1 for all cores.")
        try:
            from joblib import cpu_count
        except ImportError:
            raise InputError("n_jobs needs the package joblib. Install it, or leave n_jobs out.") from None
        self.count: int = n_jobs if n_jobs > 0 else max(1, cpu_count() + 1 + n_jobs)

    def run(self, jobs: Sequence[tuple[Job, int]]) -> list[Any]:
        """What each job returns with its seed, or the exception that it raises. Its warnings are issued here."""
        from joblib import Parallel, delayed, parallel_backend

        config = sys.modules["sklearn"].get_config() if "sklearn" in sys.modules else None
        torch_threads = sys.modules["torch"].get_num_threads() if "torch" in sys.modules else None
        # Fewer threads than here, or an array mapped from a file, could change the order of a sum.
        with parallel_backend("loky", inner_max_num_threads=_threads_of_libraries()):
            done = Parallel(self.count, max_nbytes=None, batch_size=1)(
                delayed(_run)(job, seed, config, torch_threads) for job, seed in jobs
            )
        for _, heard in done:
            for warning in heard:
                warnings.warn_explicit(*warning)
        return [made for made, _ in done]


def _threads_of_libraries() -> int | None:
    try:
        from threadpoolctl import threadpool_info
    except ImportError:
        return None
    return max((int(library["num_threads"]) for library in threadpool_info()), default=None)


def _run(job: Job, seed: int, config: dict[str, Any] | None, torch_threads: int | None) -> tuple[Any, list[Any]]:
    with contextlib.ExitStack() as stack:
        if config:
            stack.enter_context(importlib.import_module("sklearn").config_context(**config))
        # torch takes seconds to load, so a process does so only when a job brings it along.
        if torch_threads and "torch" in sys.modules:
            sys.modules["torch"].set_num_threads(torch_threads)
        heard = stack.enter_context(warnings.catch_warnings(record=True))
        warnings.simplefilter("default")
        seed_all(seed)
        try:
            made = job()
        except Exception as exception:
            return RuntimeError(f"{type(exception).__name__}: {exception}"), []
    return made, [(str(w.message), w.category, w.filename, w.lineno) for w in heard]
