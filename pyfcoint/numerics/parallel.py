"""Independent tasks on joblib's workers, with a progress bar."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

import numpy as np

Value = TypeVar("Value")

# Just under 32 MiB, the largest block for which glibc does what `_run` describes.
_LARGE_BLOCK = 30_000_000
# For each worker: enough to keep them busy, and few enough for the bar to move.
_TASKS_PER_ROUND = 4


def _run(task: Callable[[], Value]) -> Value:
    # Once glibc has freed a block this large, it keeps smaller ones for reuse. A new worker would
    # otherwise fault in fresh pages for each temporary array.
    np.empty(_LARGE_BLOCK, np.uint8)
    return task()


def _in_order(tasks: Sequence[Callable[[], Value]], workers: int) -> Iterator[Value]:
    from joblib import Parallel, delayed, effective_n_jobs, wrap_non_picklable_objects

    try:
        parallel = Parallel(workers, return_as="generator")
    except ValueError:
        # The multiprocessing backend returns only whole lists, and cannot pickle a lambda.
        size = _TASKS_PER_ROUND * effective_n_jobs(workers)
        with Parallel(workers) as parallel:
            for start in range(0, len(tasks), size):
                some = tasks[start : start + size]
                wrapped = (wrap_non_picklable_objects(task, keep_wrapper=False) for task in some)
                yield from parallel(delayed(_run)(task) for task in wrapped)
    else:
        yield from parallel(delayed(_run)(task) for task in tasks)


def with_progress(
    results: Iterable[Value], total: int, progress: bool | str | None, unit: str
) -> Iterable[Value]:
    """Text in `progress` labels the bar. None shows it after a second in a terminal or notebook."""
    watched = getattr(sys.stderr, "isatty", bool)() or "ipykernel" in sys.modules
    if not (watched if progress is None else progress):
        return results
    from tqdm.auto import tqdm

    label, delay = progress if isinstance(progress, str) else None, 0 if progress else 1
    return tqdm(results, label, total=total, unit=f" {unit}", leave=False, delay=delay)


def run_tasks(
    tasks: Sequence[Callable[[], Value]], workers: int, progress: bool | str | None, unit: str
) -> list[Value]:
    """The results, in order."""
    return list(with_progress(_in_order(tasks, workers), len(tasks), progress, unit))
