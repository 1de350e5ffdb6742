"""Write the R package's functions and help pages from Python's: ``python -m r_compat.generate``.

A test fails while the files differ from what this would write, so the two cannot drift apart.
"""

import inspect
import re
import textwrap
import tomllib
from collections.abc import Callable
from types import UnionType
from typing import Any

import pyfcoint as fc
from r_compat import R_PACKAGE, from_r
from r_compat.bridge import FUNCTIONS, R_ARGUMENTS
from r_compat.kinds import KINDS, r_name

_NOTICE = "Written by `python -m r_compat.generate`. Do not edit."
# What is written by hand in R, for the NAMESPACE.
_OWN_EXPORTS = [
    *("critical_value", "directions", "install_pyfcoint", "n_trends", "nelson_siegel"),
    *("forecast_part", "pyfcoint_available", "scores", "to_html", "to_json", "to_latex"),
    *("glance", "tidy", "forecast", "forecast_projection", "forecast_spread", "original_scale"),
    *("underlying", "quantiles", "response_part", "response_projection", "response_spread"),
]
_IMPORTS = [
    "generics, forecast, glance, tidy",
    "stats, coef, confint, fitted, predict, residuals, simulate, update, window",
    "utils, head, tail",
]
# A method that is named as usual is found in the R code.
_USUAL_METHOD = r"(?m)^`?(\[|\[<-|[A-Za-z.]+)\.(pyfcoint_\w+|fd|fdSmooth)`? <- "
_OTHER_METHODS = [
    "scores, default, scores_elsewhere",
    "vegan::scores, pyfcoint_result, scores_for_vegan",
]
# The functions that stand for a result's method: its class, that method and an example's arguments.
_OF_RESULTS = {
    name: (cls, *each) for cls, kind in KINDS.items() for name, each in kind.functions.items()
}
_SERIES = (
    "An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or "
    "a matrix with a row for each date and the grid as its column names. A named list of these is "
    "joined."
)
# Any argument of R may be given by position, so those that a release adds go last, in this order.
# None stands for those that only R has.
_LATER_ARGUMENTS = ("cohorts", None, "improvement", "model")
_COVERAGES = "The coverages of the bands, as in the forecast package: `c(80, 95)` or `0.95`."
# Arguments that R writes in its own way.
_IN_R = {
    "local_projection": {"y": f"The series that responds. {_SERIES}"},
    "backtest": {
        "model": "`error_correction`, to score that model too; or with its options, as in "
        "`list(error_correction, lags = 3)`. No other R function can be scored."
    },
    "impulse_response": {
        "shock": "The name of a scalar part or a column lifts it by one unit at once, and a point "
        'of a curve, such as `10` or `list("curve", 10)`, lifts the curve by one unit there. The '
        "name of a curve is one standard deviation of its main shock. `list(curve = shift)` is a "
        "shock of that shape: a number, values on the grid, a function or an fd. Each of these "
        "may move the parts after it in the join at once, and not those before it. "
        '"permanent" and "transitory" are one standard deviation of the main shock that lasts, '
        "or that does not."
    },
}
# The arguments of each example, where they are not just the yields.
_EXAMPLES = {
    **dict.fromkeys(["ckp_test", "variance_ratio_test", "fractional_variance_ratio_test"], "x, 2"),
    **dict.fromkeys(["johansen_test", "modified_fpca", "select_long_memory"], "x, 2"),
    **dict.fromkeys(["stationary_memory", "integration_test"], "x, 1"),
    **dict.fromkeys(["fractional_sum", "fractional_difference"], "x[1:4, 1:3], 0.5"),
    **dict.fromkeys(["transform_curves", "inverse_transform_curves"], 'x, "log"'),
    **dict.fromkeys(["cointegration_test", "cointegrating_regression"], "x[, 6:10], x[, 1:5]"),
    "cointegration_report": "x[, 6:10], x[, 1]",
    "rolling": "count_trends, x, window = 240, step = 120",
    "backtest": 'x, c(1, 6), origins = c("1989-12", "1990-06")',
    "forecast_curves": "x, 12",
    "forecast_report": "x, 12, with_backtest = FALSE",
    "analyze_many": "list(early = x[1:250, ], late = x[251:531, ])",
    "as_curves": "matrix(1:6, 3), grid = c(1, 5)",
    "mortality_report": "rates, 5, with_backtest = FALSE",
    "death_rates": "deaths, 0 * deaths + 1e4, open_age = 1",
    "life_expectancy": 'load_dataset("us_mortality_male"), 65',
    "life_table": 'load_dataset("us_mortality_male")[100:101, ], age = 115, probabilities = TRUE',
    "deseasonalize_curves": "x, 12",
    "estimate_densities": "list(`2001` = rnorm(50), `2002` = rnorm(80))",
    "join": "list(short = x[, 1:5], long = x[, 6:10])",
    "list_datasets": "",
    "load_dataset": '"el_nino"',
    "local_projection": "x, x[, 3], 12",
    "local_whittle": "diff(x[, 1]), bounds = c(-0.5, 0.5)",
    "project_curves": "x[1:3, ], nelson_siegel()",
    "read_curves": "path",
    "read_many": "path",
    "smooth_curves": "x[1:3, ], waves",
    "verify": 'load_dataset("el_nino")',
    "subspace_test": 'x, nelson_siegel(), hypothesis = "spans_attractor"',
}
# The line that an example needs first, by a pattern in its arguments.
_SETUP = {
    r"\bx\b": 'x <- load_dataset("us_yields")',
    "path": 'path <- tempfile()\n  write.csv(load_dataset("el_nino"), path)',
    "deaths": "deaths <- matrix(c(40, 35, 3, 0, 2, 1), 2, dimnames = list(2000:2001, 0:2))",
    "rates": (
        "died <- matrix(rpois(90, 500), 30, dimnames = list(1981:2010, 80:82))\n"
        "  rates <- death_rates(died, 0 * died + 1e4)"
    ),
    "waves": (
        "# With fda: create.fourier.basis(c(0, 10), 3, 30)\n"
        '  waves <- list(type = "fourier", rangeval = c(0, 10), nbasis = 3, params = 30)\n'
        '  class(waves) <- "basisfd"'
    ),
}
_SELECTION = "A data frame of the steps. The estimate and the rest are its attributes."
# What R gets in place of each Python type.
_SHAPES = {
    **dict.fromkeys(["TestResult", "CointegrationTest"], "An htest."),
    "Curves": "An fd for curves in a basis; otherwise a matrix with a row for each date.",
    **dict.fromkeys(["TrendSelection", "IntegrationOrder", "TableResult"], _SELECTION),
    **dict.fromkeys(["LagSelection", "LongMemorySelection"], _SELECTION),
    **dict.fromkeys(
        ["ErrorCorrection", "ImpulseResponse", "PermanentTransitory"],
        "A list with the Python result's names. See \\code{\\link{response_spread}} for its plots, "
        "bands and parts.",
    ),
    "numbers": "A number, or a vector of them.",
    "DataFrame": "A data frame or a matrix.",
}


def _literal(value: Any) -> str:
    if isinstance(value, tuple):
        return f"c({', '.join(map(_literal, value))})"
    if value is None or isinstance(value, bool):
        return {None: "NULL", True: "TRUE", False: "FALSE"}[value]
    return f'"{value}"' if isinstance(value, str) else f"{value:g}"


def _function(name: str) -> Callable[..., Any]:
    return getattr(*_OF_RESULTS[name][:2]) if name in _OF_RESULTS else FUNCTIONS[name]


def _formals(name: str) -> dict[str, str]:
    """Each argument's name in R, and how it is written in the signature."""
    formals = {}
    for position, each in enumerate(inspect.signature(_function(name)).parameters.values()):
        is_series = each.name == "self" or (name == "as_curves" and position == 0)
        first = "fit" if name in _OF_RESULTS else "x"
        key = "..." if each.kind is each.VAR_KEYWORD else first if is_series else each.name
        formals[key] = key if each.default is each.empty else f"{key} = {_literal(each.default)}"
    own = {key: f"{key} = NULL" for key in R_ARGUMENTS.get(name, ())}
    for later in _LATER_ARGUMENTS:
        if later is None:
            formals |= own
        elif later in formals:
            formals[later] = formals.pop(later)
    return formals


def _call(head: str, items: list[str], indent: int = 0) -> str:
    margin = " " * indent
    if len(line := f"{margin}{head}({', '.join(items)})") <= 78:
        return line
    # So that no line breaks within an argument.
    glued = ", ".join(item.replace(" ", "\0") for item in items)
    lines = textwrap.fill(glued, 76 - indent, break_on_hyphens=False)
    body = textwrap.indent(lines, margin + "  ").replace("\0", " ")
    return f"{margin}{head}(\n{body}\n{margin})"


def _wrapper(name: str) -> str:
    formals = _formals(name)
    own = R_ARGUMENTS.get(name, {}) | {
        "analysis": "own_name(analysis)",
        "model": "own_model(model)",
    }
    passed = [key if key == "..." else f"{key} = {own.get(key, key)}" for key in formals]
    data_name = f", substitute({'y ~ ' * ('y' in formals)}x)" * ("x" in formals)
    call = f'call_python("{name}", args{data_name})'
    if name in _OF_RESULTS:
        cls, method, _ = _OF_RESULTS[name]
        passed, call = (
            passed[1:],
            f'method_of(fit, "{r_name(cls)}", "{method}", args, substitute(fit))',
        )
    return (
        f"{_call(f'{name} <- function', list(formals.values()))} {{\n"
        f"{_call('args <- list', passed, 2)}\n"
        f"  {call}\n}}\n"
    )


def _rd(text: str) -> str:
    """Docstring text in the markup of a help page, with R's names for the constants."""
    text = re.sub(r"([\\%{}])", r"\\\1", " ".join(text.split()))
    text = re.sub(r"\b(True|False|None)\b", lambda m: m[0].upper().replace("NONE", "NULL"), text)
    return re.sub(r"`+([^`]+)`+", r"\\code{\1}", text)


def docstring_sections(function: Callable[..., Any]) -> dict[str, str]:
    """A numpydoc docstring by heading; the text before the first is under ""."""
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.getdoc(function) or "", flags=re.MULTILINE)
    return {"": parts[0], **dict(zip(parts[1::2], parts[2::2], strict=True))}


def section_entries(section: str) -> list[tuple[str, str, str]]:
    """The name of each entry, what follows its colon, and its indented text."""
    found = re.findall(r"^(\S.*)\n?((?:    .*\n?)*)", section, flags=re.MULTILINE)
    return [(*head.partition(" : ")[::2], body) for head, body in found]


def related(section: str) -> list[tuple[list[str], str]]:
    """The names in each entry of See Also, without the package's, and what is said of them."""
    return [
        (re.findall(r"(?:pyfcoint\.|fc\.)?([\w.]+)", names), f"{said} {more}".strip())
        for names, said, more in section_entries(section)
    ]


def _errors(raised: str) -> list[str]:
    items = [f"  \\item{{{name}}}{{{_rd(body)}}}" for name, _, body in section_entries(raised)]
    lead = "\\section{Errors}{\nEach is a condition of class \\code{pyfcoint_error}.\n\\describe{"
    return [lead, *items, "}\n}"] if items else []


def _see_also(section: str) -> list[str]:
    """What R does not have, such as a class or a Python plot, is left out."""
    in_r = {function.__qualname__: name for name, function in FUNCTIONS.items()}
    in_r |= {_function(name).__qualname__: name for name in _OF_RESULTS}
    in_r |= {name: name for name in FUNCTIONS}
    paragraphs = []
    for names, said in related(section):
        if links := [f"\\code{{\\link{{{in_r[name]}}}}}" for name in names if name in in_r]:
            paragraphs.append(", ".join(links) + f": {_rd(said)}" * bool(said))
    return ["\\seealso{", "\n\n".join(paragraphs), "}"] if paragraphs else []


def _arguments(name: str, documented: str) -> list[str]:
    described: dict[str, str] = {}
    for names, kind, body in section_entries(documented):
        choices = f" One of {kind[1 : kind.index('}')]}." if kind.startswith("{") else ""
        described |= {key.strip(): body + choices for key in names.split(",")}
    described |= {
        "x": _SERIES,
        "y": "The series that follows, given like x.",
        "...": described.get("**options", ""),
    }
    if name in _OF_RESULTS:
        described["fit"] = (
            f"The result of `{KINDS[_OF_RESULTS[name][0]].example.partition('(')[0]}`."
        )
    for key in {"directions", "functions"} & described.keys():
        described[key] += " A matrix may hold them in columns, unless it is square."
    described |= {"basis": 'A basisfd from the fda package, or text such as "fourier:23".'}
    described |= _IN_R.get(name, {})
    described.setdefault("level", _COVERAGES)
    return [f"  \\item{{{key}}}{{{_rd(described[key])}}}" for key in _formals(name)]


def _returned(name: str) -> str:
    """For a docstring that does not say."""
    annotation = inspect.signature(_function(name)).return_annotation
    if name in FUNCTIONS:
        return "Curves"
    return (
        "numbers"
        if isinstance(annotation, UnionType)
        else getattr(annotation, "__name__", "numbers")
    )


def _help_page(name: str) -> str:
    sections = docstring_sections(from_r if name == "as_curves" else _function(name))
    if name == "as_curves":
        sections[""] = "Convert to curves.\n\nEvery function does this, without the options."
    title, _, description = sections[""].partition("\n\n")
    returned, _, meaning = sections.get("Returns", _returned(name)).partition("\n")
    shape = _SHAPES.get(returned.split(",")[0], "A list with the Python result's names.")
    if name == "join":
        shape, meaning = "A list of the parts, of class pyfcoint_joined.", ""
    example = _EXAMPLES.get(name, "x")
    if name in _OF_RESULTS:
        cls, _, further = _OF_RESULTS[name]
        example = ", ".join(filter(None, [KINDS[cls].example, further]))
    setup = [line for pattern, line in _SETUP.items() if re.search(pattern, example)]
    arguments = _arguments(name, sections.get("Parameters", ""))
    paragraphs = [_rd(each) for each in [title, *description.split("\n\n")] if each.strip()]
    cited = "\n\n".join(map(_rd, sections.get("References", "").strip().split("\n\n")))
    lines = [
        f"% {_NOTICE}",
        f"\\name{{{name}}}\n\\alias{{{name}}}",
        f"\\title{{{_rd(re.split(r'[:,.] ', title.strip() + ' ')[0])}}}",
        "\\description{\n" + "\n\n".join(paragraphs) + "\n}",
        f"\\usage{{\n{_call(name, list(_formals(name).values()))}\n}}",
        *(["\\arguments{", *arguments, "}"] if arguments else []),
        f"\\value{{{shape} {_rd(meaning)}}}",
        *_errors(sections.get("Raises", "")),
        *_see_also(sections.get("See Also", "")),
        *([f"\\references{{\n{cited}\n}}"] if cited else []),
        "\\examples{\nif (pyfcoint_available()) {",
        *(f"  {line}" for line in [*setup, f"{name}({example})"]),
        "}\n}",
    ]
    return "\n".join(lines) + "\n"


def _requirements() -> str:
    settings = (R_PACKAGE.parents[1] / "pyproject.toml").read_text("utf-8")
    project = tomllib.loads(settings)["project"]
    needed = _call("python_requirements <- c", list(map(_literal, project["dependencies"])))
    oldest = project["requires-python"].removeprefix(">=")
    return f'# {_NOTICE}\n\noldest_python <- "{oldest}"\n\n{needed}\n'


def generated_files() -> dict[str, str]:
    """The contents, by path within the R package."""
    names = sorted([*FUNCTIONS, *_OF_RESULTS])
    exports = [f"export({name})" for name in sorted([*names, *_OWN_EXPORTS])]
    imports = [f"importFrom({each})" for each in _IMPORTS]
    code = "".join(path.read_text("utf-8") for path in (R_PACKAGE / "R").glob("*.R"))
    found = [
        f"{generic if generic[0].isalpha() else _literal(generic)}, {cls}"
        for generic, cls in re.findall(_USUAL_METHOD, code)
    ]
    methods = [f"S3method({each})" for each in [*sorted(found), *_OTHER_METHODS]]
    description = (R_PACKAGE / "DESCRIPTION").read_text("utf-8")
    return {
        "DESCRIPTION": re.sub(r"(?m)^Version: .*", f"Version: {fc.__version__}", description),
        "NAMESPACE": "\n".join([f"# {_NOTICE}", *imports, *exports, *methods, ""]),
        "R/requirements.R": _requirements(),
        "R/functions.R": "\n".join([f"# {_NOTICE}\n", *map(_wrapper, names)]),
        **{f"man/{name}.Rd": _help_page(name) for name in names},
    }


if __name__ == "__main__":
    for path, text in generated_files().items():
        (R_PACKAGE / path).write_text(text, "utf-8", newline="\n")
