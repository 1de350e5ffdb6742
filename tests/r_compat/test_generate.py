from r_compat import generate
from scripts import api_reference


def documented(x):
    """Do something.

    Returns
    -------
    TestResult
        The result.

    Raises
    ------
    RankError
        If `x` has too few directions.

    See Also
    --------
    forecast, Curves.transform : What comes
        next.
    plot_eigenvalues
    """


def test_errors_and_related_functions_reach_the_r_help_page(monkeypatch):
    monkeypatch.setitem(generate.FUNCTIONS, "documented", documented)
    page = generate.generated_files()["man/documented.Rd"]
    assert "\\value{An htest. The result.}" in page
    assert "\\item{RankError}{If \\code{x} has too few directions.}" in page
    links = "\\code{\\link{forecast_curves}}, \\code{\\link{transform_curves}}"
    assert f"\\seealso{{\n{links}: What comes next.\n}}" in page


def test_errors_and_related_functions_reach_the_api_reference():
    assert list(api_reference._describe("fc.documented", documented))[-1].splitlines()[1:] == [
        "- Raises `RankError`: If `x` has too few directions.",
        "- See also [forecast](#fcforecast), [Curves.transform](#fccurves): What comes next.",
        "- See also [plot_eigenvalues](#fcplot_eigenvalues)",
    ]
