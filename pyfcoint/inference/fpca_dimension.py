"""Seo's test of the number of trends."""

from typing import Any

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.inference.bootstrap import bootstrap, default_max_root
from pyfcoint.inference.long_run import Bandwidth, Window, kpss_form
from pyfcoint.inference.modification import modify
from pyfcoint.inference.results import TestResult, trends_phrase
from pyfcoint.inference.sample import Sample
from pyfcoint.null.distribution import NullDistribution, Resampled
from pyfcoint.null.tables import fpca_null
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import leading_directions

# The bootstrap leaves out the scores further down: they hardly affect which direction is tested.
_SPARE_SCORES = 8


def fpca_test(
    x: Any,
    n_trends: int = 0,
    *,
    trend: str = "c",
    n_components: int = 1,
    kernel: str = "parzen",
    bandwidth: Bandwidth = None,
    calibration: str = "asymptotic",
    n_resamples: int = 999,
    max_root: float | None = None,
    rng: Seed = None,
) -> TestResult:
    """Test `n_trends` stochastic trends against more: Seo (4.6).

    This is a KPSS test on the modified scores that follow the first `n_trends`, and it rejects in
    the upper tail. With `n_trends=0` it tests stationarity.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of stochastic trends under the null.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    n_components : int
        How many scores are tested: the paper's K minus `n_trends`.
    kernel : {"bartlett", "parzen", "quadratic_spectral", "flat_top"}
        The k in the weight k(j/h) on lag j.
    bandwidth : float or "andrews", optional
        The h in k(j/h); by default T^(2/5).
    calibration : {"asymptotic", "bootstrap"}
        The asymptotic test rejects too often when the stationary part is persistent. The
        bootstrap corrects that, at some cost in power.
    n_resamples : int
        The number of bootstrap samples, at least 99.
    max_root : float, optional
        The largest root that the bootstrap accepts as stationary; by default
        1 - 5 / sqrt(T), and at least 0.5. Raising it trades power for size.
    rng : int or numpy.random.Generator, optional
        The bootstrap's seed, which is fixed by default.

    Returns
    -------
    TestResult
        The statistic, its p-value and its critical values.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> print(fc.fpca_test(fc.load_dataset("us_yields")).conclusion)
    Rejected at the 5% level: the evidence points to at least 1 stochastic trend.
    """
    n_trends = arguments.integer("n_trends", n_trends)
    n_components = arguments.integer("n_components", n_components, 1)
    calibration = arguments.choice("calibration", calibration, ["asymptotic", "bootstrap"])
    count = n_trends + n_components
    sample = Sample.of(x, trend)

    def evaluate(scores: Array) -> tuple[Array, Window]:
        fit = modify(scores, n_trends, trend, kernel, bandwidth)
        return kpss_form(fit.series @ fit.eigenvectors[..., n_trends:count], fit.window), fit.window

    def resampled(series: Array) -> Array:
        return evaluate(
            series @ leading_directions(series, series.shape[-1] if n_trends else count)
        )[0]

    needed = max(count, sample.rank()) if n_trends else count
    statistic, window = evaluate(sample.scores(needed, "Lower n_trends or n_components"))
    settings = {"n_trends": n_trends, "trend": trend, "n_components": n_components}
    settings |= {**window.settings, "calibration": calibration}
    null: NullDistribution
    if calibration == "bootstrap":
        n_resamples = arguments.integer("n_resamples", n_resamples, 99)
        cap = default_max_root(sample.nobs) if max_root is None else max_root
        cap = arguments.number("max_root", cap, above=0, below=1)
        scores = sample.scores(
            sample.rank(max(count, min(count + _SPARE_SCORES, sample.most_trends)))
        )
        generator = arguments.generator(rng)
        null = Resampled(bootstrap(resampled, scores, n_trends, trend, n_resamples, cap, generator))
        settings |= {"n_resamples": n_resamples, "max_root": cap}
    else:
        null = fpca_null(n_trends, n_components, trend)
    return TestResult(
        "fpca",
        "Modified FPCA test (Seo)",
        statistic,
        trends_phrase(n_trends),
        f"at least {trends_phrase(n_trends + 1)}",
        "upper",
        sample.nobs,
        settings,
        sample.notes,
        null,
    )
