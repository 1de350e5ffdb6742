"""What it means for today's code to keep what a release recorded."""

import json
import math
import re
from pathlib import Path

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/names.json"))

# Paths whose key must stay, but whose value may change.
FREE = [
    # Sentences are for reading.
    r".*\.(conclusion|notes|cautions|title|problem|null_hypothesis|alternative_hypothesis)",
    r".*\.failures\.[^.]*",
    r".*\.version",
    # The default forecast's shapes summed over the grid where they now integrate, so it depended
    # on how the curve was sampled.
    r"forecast, (yields|deaths)\.((mean|lower|upper)\.values|components\.[^.]*)",
    # The count took slow roots for trends, and missed those beside noisy points.
    r"(count_trends(, [a-z]+)?|.*\.results\.count[a-z_]*)"
    r"\.(n_trends|lower|upper|table|shares|directions|scores)",
    # These start from the count: a comparison's row, the break search's null, the default forecast.
    r"(analyze_many|comparison)\.table\.(n_trends|lower|upper|terms_omitted)",
    r"(find_breaks, [a-z]+|.*\.results\.breaks)\.table\.(statistic|pvalue|critical_value)",
    r"forecast, (yields|deaths)\.(n_trends|components|count\.[a-z_]+)",
    # The search for breaks missed three steps, and a step near an end. Its test now covers these.
    # The dates found, and each decision, stay promised.
    r"(find_breaks, [a-z]+|.*\.results\.breaks)\.(table\.likeliest|settings\.max_breaks)",
    # A report gives the recommended count and intervals, which improve from release to release.
    r"(report|.*\.reports\.[^.]*)\.n_trends",
    r".*\.results\.memory\.(.*\.)?(se|conf_int|lower|upper|lower_95|upper_95)",
    # The test between series lacked power on series without noise, as these yields are.
    r"cointegrat(ion_test|ing_regression\.test|ion_report\.regression\.test)"
    r"\.(statistic|pvalue|pvalue_bound|critical_values\.0\.\d+)",
    # The model by age had bands that were too narrow, and carried any past pace on for ever.
    r"(forecast, by age|mortality_report\.forecast)"
    r"\.((mean|lower|upper)\.values|cohort_effects\.effect)",
    r"mortality_report\.(table\.(mean|lower|upper)|backtest\.(error|bias|coverage))",
]

# Paths whose value came from a short simulation, and now comes from a table of a longer one.
# They may move by the error of the short one.
RESIMULATED = r"[^.]*fractional[^.]*, deaths\.(.*\.)?(pvalue|critical_values?(\.0\.\d+)?)"

# The one default that was itself a wrong result: with max_breaks=2, three steps gave "no break".
CORRECTED_DEFAULTS = {("find_breaks", "max_breaks"): ("2", "5")}


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text(encoding="utf-8"))


def broken(old, new, path):
    """Where the JSON `new` no longer holds `old`. It may have more keys and more rows."""
    if any(re.fullmatch(pattern, path) for pattern in FREE):
        return []
    if isinstance(old, dict) and isinstance(new, dict):
        problems = [f"{path}.{key} is gone" for key in old if key not in new]
        for key in old.keys() & new.keys():
            problems += broken(old[key], new[key], f"{path}.{key}")
        return problems
    if isinstance(old, list) and isinstance(new, list) and len(new) >= len(old):
        if old and isinstance(old[0], dict):
            return _lost_rows(old, new, path)
        pairs = zip(old, new, strict=False)
        return [problem for pair in pairs for problem in broken(*pair, path)][:1]
    if re.fullmatch(RESIMULATED, path) and math.isclose(old, new, rel_tol=0.02, abs_tol=0.01):
        return []
    return [] if _same(old, new) else [f"{path} was {old!r:.80}, and is {new!r:.80}"]


def _same(old, new):
    if {type(old), type(new)} <= {int, float}:
        return math.isclose(old, new, rel_tol=1e-6, abs_tol=1e-10)
    return type(old) is type(new) and old == new


def _lost_rows(old, new, path):
    remaining = iter(new)
    for row in old:
        if all(broken(row, candidate, path) for candidate in remaining):
            return [f"{path} has lost the row {row}"]
    return []


def broken_parameters(old, new, function=""):
    """Why a call that suited the parameters `old` could fail, or mean something else."""
    old, new = ([(*each.split(" ", 2), None)[:3] for each in listed] for listed in (old, new))
    today = {name: (kind, default, place) for place, (kind, name, default) in enumerate(new)}
    problems = []
    for place, (kind, name, default) in enumerate(old):
        if kind.startswith("VAR"):
            if kind not in [each[0] for each in new]:
                problems.append(f"{name} is gone")
        elif name not in today:
            problems.append(f"{name} is gone")
        elif default not in (None, today[name][1]):
            if CORRECTED_DEFAULTS.get((function, name)) != (default, today[name][1]):
                problems.append(f"the default of {name} was {default}")
        elif today[name][0] not in (kind, "POSITIONAL_OR_KEYWORD"):
            problems.append(f"{name} was {kind}")
        elif kind.startswith("POSITIONAL") and today[name][2] != place:
            problems.append(f"{name} has moved")
    known = [each[1] for each in old]
    for kind, name, default in new:
        if name not in known and default is None and not kind.startswith("VAR"):
            problems.append(f"{name} is new and has no default")
    return problems


def broken_names(old, new):
    """`old` and `new` map names to their parameters, or to None where there are none."""
    problems = [f"{name} is gone" for name in old if name not in new]
    for name in old.keys() & new.keys():
        if old[name] is not None and new[name] is not None:
            found = broken_parameters(old[name], new[name], name.rpartition(":")[2])
            problems += [f"{name}: {each}" for each in found]
        elif old[name] is not None:
            problems.append(f"{name} can no longer be called")
        elif new[name] is not None and "." in name.partition(":")[2]:
            problems.append(f"{name} has become a method")
    return problems


def missing(old, new):
    """The members of each list in `old` that the same list in `new` lacks."""
    return [key for key in old if key not in new] + [
        f"{key}: {each}" for key in old for each in old[key] if each not in new.get(key, [each])
    ]
