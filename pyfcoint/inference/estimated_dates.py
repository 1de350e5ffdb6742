"""P-values that allow for the dates of the breaks having been estimated."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.sample import Sample
from pyfcoint.results.types import TestResult, with_pvalue_of
from pyfcoint.terms.dates import EstimatedDates, as_tuple, is_auto

Test = TypeVar("Test", bound=Callable[..., TestResult])


def least_favourable(sample: Sample, test: Callable[[Sample], TestResult]) -> TestResult:
    """The test at the estimated dates, with the largest p-value over all the plausible ones."""
    if not sample.at_plausible_breaks:
        return test(sample)
    result, *others = map(test, sample.at_plausible_breaks)
    return with_pvalue_of(result, max([result, *others], key=lambda each: float(each.pvalue)))


def allowing_for_estimated_dates(test: Test) -> Test:
    """For a public test with the keywords `trend`, `breaks` and `outliers`."""

    @wraps(test)
    def run(x: object, *args: Any, **options: Any) -> TestResult:
        breaks = options.get("breaks")
        estimated = is_auto(breaks) or isinstance(as_tuple(breaks), EstimatedDates)
        if not (estimated or (isinstance(x, Sample) and x.at_plausible_breaks)):
            return test(x, *args, **options)
        dates = options.pop("breaks", None), options.pop("outliers", None)
        sample = prepare(x, options.get("trend", "c"), *dates)
        return least_favourable(sample, lambda each: test(each, *args, **options))

    return cast(Test, run)
