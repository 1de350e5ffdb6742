"""Our bases, smoothing and components against R's fda, live or as recorded from it."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.io.objects.r_values import RValue, parse_r
from r_compat.convert import decode_series
from r_compat.session import run_in_rscript
from r_compat.verification.check import TOLERANCE, Check, succeeded
from r_compat.verification.r_batch import RBatch
from r_compat.verification.sample_size import SampleSize

RECORDED = Path(__file__).parent / "recorded_fda.rds"

_BASES = ("bspline", "fourier", "polygonal", "monomial", "power", "exponential", "constant")
_RECORDED_DATA = "el_nino"
# A constant and two pairs of waves, and more points than that to fit them to.
_N_WAVES = 5
_FEWEST_POINTS = 6
# pca.fd finds its inner products by Romberg's rule, which it stops at this relative change.
_QUADRATURE_TOLERANCE = 1e-4


def _smoothing_input(curves: fc.Curves) -> dict[str, Any]:
    grid = curves.grid
    # With no interior knot, fda takes the penalty matrix of the monomials instead.
    breaks = np.quantile(grid, np.linspace(0, 1, int(np.clip(len(grid) // 3, 3, 10))))
    # A second-derivative penalty has the units of the grid cubed, so this smooths alike on any
    # grid.
    penalty = (np.ptp(grid) / len(breaks)) ** 3 / 10
    smoothing = {"grid": grid, "breaks": breaks, "penalty": penalty, "n_waves": _N_WAVES}
    return {"values": curves.values, **smoothing}


def _basis_checks(name: str, outputs: Callable[[], RValue]) -> Iterator[tuple[Any, ...]]:
    def part(key: str) -> RValue:
        return outputs()[name][key]

    def curves() -> Any:
        return decode_series(part("fd"))

    yield (
        f"eval.fd, {name}",
        lambda: curves().evaluate(part("points").data),
        lambda: part("values").data,
        1e-10,
    )
    yield f"Gram matrix, {name}", lambda: curves().basis.gram(), lambda: part("gram").data, 1e-10


def _smoothing_checks(
    given: dict[str, Any], outputs: Callable[[], RValue]
) -> Iterator[tuple[Any, ...]]:
    grid, breaks = given["grid"], given["breaks"]
    curves = fc.Curves(given["values"], grid)
    splines = fc.BSplineBasis(len(breaks) + 2, knots=tuple(breaks[1:-1]), domain=breaks[[0, -1]])
    evenly = fc.Curves(given["values"], (np.arange(len(grid)) + 0.5) / len(grid))
    waves = evenly.smooth(fc.FourierBasis(_N_WAVES, domain=(0, 1)))

    def theirs(key: str) -> Any:
        return outputs()[key].data

    def fitted(penalty: float) -> Any:
        return curves.smooth(splines, penalty=penalty).coefficients

    def statistic(test: Callable[..., Any], on_scores: bool) -> float:
        data = fc.Curves.from_vectors(outputs()["scores"].array()) if on_scores else waves
        return test(data, 1).statistic

    yield "eval.penalty, order 0", splines.gram, partial(theirs, "gram"), 1e-10
    yield "smooth.basis", partial(fitted, 0.0), partial(theirs, "plain"), 1e-8
    yield (
        "smooth.basis, penalised",
        partial(fitted, given["penalty"]),
        partial(theirs, "penalised"),
        1e-8,
    )
    yield (
        "pca.fd eigenvalues",
        lambda: fc.fpca(waves, 2).eigenvalues,
        lambda: theirs("eigenvalues")[:2],
        _QUADRATURE_TOLERANCE,
    )
    for name, test in (("variance ratio", fc.variance_ratio_test), ("FPCA test", fc.fpca_test)):
        sides = (partial(statistic, test, on_scores) for on_scores in (False, True))
        yield f"{name} on fda's scores", *sides, TOLERANCE


def against_fda(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    usable = curves.values.ndim == 2 and SampleSize.of(curves).rank >= _N_WAVES
    usable = usable and len(curves.grid) >= _FEWEST_POINTS
    live = "fda" in r.versions
    given = _smoothing_input(curves if live and usable else fc.load_dataset(_RECORDED_DATA))
    if live:
        reference = r.reference("fda")
        bases, smoothing = r.add("fda", "fda_bases"), r.add("fda", "fda_smoothing", **given)
    else:
        versions, *outputs = parse_r(RECORDED.read_bytes())[""].data
        reference = f"fda {versions['fda'].data[0]}"
        bases, smoothing = (partial(succeeded, each) for each in outputs)
    checks = [check for name in _BASES for check in _basis_checks(name, bases)]
    for quantity, ours, theirs, tolerance in [*checks, *_smoothing_checks(given, smoothing)]:
        yield Check(quantity, reference, ours, theirs, tolerance, "live" if live else "recorded")


def record() -> None:
    """Run fda on the bundled input, and keep its outputs."""
    given = _smoothing_input(fc.load_dataset(_RECORDED_DATA))
    reply = run_in_rscript([("versions", {}), ("fda_bases", {}), ("fda_smoothing", given)])
    for output in parse_r(reply)[""].data:
        succeeded(output)
    RECORDED.write_bytes(reply)
