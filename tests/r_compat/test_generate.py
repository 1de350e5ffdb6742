from r_compat import generate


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
