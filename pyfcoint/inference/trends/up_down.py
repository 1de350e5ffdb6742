"""The up-down search of Nielsen, Seo and Seong (2023)."""

from dataclasses import replace

import numpy as np

from pyfcoint import arguments
from pyfcoint.inference.trends.inverse_ratio import inverse_variance_ratio_test
from pyfcoint.inference.trends.search import (
    Question,
    Search,
    bottom_up,
    is_lower_bound,
    run_test,
    within_projection,
)
from pyfcoint.inference.trends.variance_ratio import variance_ratio_test

# The search down starts this far above the inverse test's answer, in case that is too low.
OPTIONS = {"margin": 2, "projection": "long_run"}


def up_down(question: Question) -> Search:
    """Search upwards with the inverse test, add a margin, and search down from there."""
    sample, options = question.sample, dict(question.options)
    margin = arguments.integer("margin", options.pop("margin"), 1)
    shared = {name: options[name] for name in ("projection", "statistic")}
    shared["slack"] = max(arguments.integer("slack", options["slack"]), 1)
    upward = bottom_up(inverse_variance_ratio_test, replace(question, options=shared))
    starts = np.minimum(upward.n_trends + margin, within_projection(upward.bound, options))
    rank = sample.rank()
    tests, n_trends = {}, np.zeros_like(starts)
    for hypothesis in range(1, int(starts.max()) + 1):
        slack = min(options["slack"], rank - hypothesis)
        tests[hypothesis] = run_test(
            variance_ratio_test, sample, hypothesis, options | {"slack": slack}
        )
        kept = (hypothesis <= starts) & np.logical_not(tests[hypothesis].reject(question.level))
        n_trends = np.where(kept, hypothesis, n_trends)
    notes: tuple[str, ...] = ()
    if not sample.is_batch:
        notes = (
            f"The inverse test stopped at {upward.n_trends}, so the search down began at {starts}.",
        )
    return Search(
        n_trends=n_trends,
        at_least=is_lower_bound(sample, n_trends, starts),
        bound=int(starts.max()),
        tests=tests,
        notes=notes,
    )
