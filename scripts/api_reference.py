"""Write docs/api.md from the docstrings: ``python -m scripts.api_reference``."""

import inspect
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pyfcoint
import r_compat
from pyfcoint import simulation
from r_compat.generate import docstring_sections, related, section_entries

PAGE = Path(__file__).parent.parent / "docs" / "api.md"

_GROUPS = {
    "Curves": ("pyfcoint.curves", "pyfcoint.datasets", "pyfcoint.io"),
    "Tests and estimators": ("pyfcoint.inference",),
    "Forecasts": ("pyfcoint.forecasting",),
    "Reports and plots": ("pyfcoint.report",),
    "Simulation": ("pyfcoint.simulation",),
    "R": ("r_compat",),
    "Errors and warnings": ("pyfcoint.errors",),
}
# A docstring spells its short names out under References, which this page leaves out.
_PAPERS = {
    "NSS": "Nielsen, Seo and Seong (2019)",
    "II": "Seo and Shang (integer integration)",
    "FC": "Seo and Shang (2024)",
}
_INTRODUCTION = """# API reference

Made from the docstrings by `make docs`; `help()` shows each with an example. Only the names here
are public. `fc` is `pyfcoint`, and [methods](methods.md#the-papers) lists the papers.
"""


def public_objects() -> dict[str, Any]:
    modules = {"fc": pyfcoint, "simulation": simulation, "r_compat": r_compat}
    return {
        f"{prefix}.{name}": getattr(module, name)
        for prefix, module in modules.items()
        for name in module.__all__
        if callable(getattr(module, name))
    }


def _signature(item: Any) -> str:
    if isinstance(item, property) or (
        inspect.isclass(item) and "Parameters" not in (item.__doc__ or "")
    ):
        return ""
    parameters = inspect.signature(item).parameters.values()
    bare = [each.replace(annotation=each.empty) for each in parameters if each.name != "self"]
    return str(inspect.Signature(bare))


def _flat(text: str) -> str:
    text = re.sub(rf"\b({'|'.join(_PAPERS)})\b", lambda name: _PAPERS[name[0]], text)
    return " ".join(text.replace("``", "`").split())


def _entries(text: str, lead: str = "") -> Iterator[str]:
    for name, kind, body in section_entries(text):
        yield f"- {lead}`{name}`{f' ({kind})' * bool(kind)}: {_flat(body)}"


def _link(name: str) -> str:
    """A method links to its class. A name from another package stays plain."""
    for public in public_objects():
        if public.partition(".")[2] in name.split(".")[-2:]:
            return f"[{name}](#{public.replace('.', '').lower()})"
    return f"`{name}`"


def _errors_and_relatives(sections: dict[str, str]) -> Iterator[str]:
    yield from _entries(sections.get("Raises", ""), "Raises ")
    for names, said in related(sections.get("See Also", "")):
        yield f"- See also {', '.join(map(_link, names))}" + f": {_flat(said)}" * bool(said)


def _members(owner: type) -> Iterator[str]:
    for name, member in inspect.getmembers(owner):
        routine = (
            inspect.isfunction(member) or inspect.ismethod(member) or isinstance(member, property)
        )
        inherited = name not in vars(owner) and issubclass(owner, pyfcoint.Basis | Exception)
        if routine and not inherited and not name.startswith("_") and name != "fields":
            sections = docstring_sections(member)
            if sections[""]:
                yield f"- `.{name}{_signature(member)}`: {_flat(sections[''])}"
                lines = *_entries(sections.get("Parameters", "")), *_errors_and_relatives(sections)
                yield from (f"  {line}" for line in lines)


def _describe(name: str, item: Any) -> Iterator[str]:
    sections = docstring_sections(item)
    yield f"### {name}"
    if signature := _signature(item):
        yield f"`{name}{signature}`"
    yield from map(_flat, sections[""].strip().split("\n\n"))
    lines = [
        *_entries(sections.get("Parameters", "")),
        *_entries(sections.get("Returns", ""), "Returns "),
        *_entries(sections.get("Attributes", "")),
        *_errors_and_relatives(sections),
        *(_members(item) if inspect.isclass(item) else []),
    ]
    if lines:
        yield "\n".join(lines)


def reference() -> str:
    parts, objects = [_INTRODUCTION.strip()], public_objects()
    for title, modules in _GROUPS.items():
        names = [name for name, item in objects.items() if item.__module__.startswith(modules)]
        names.sort(key=lambda name: (inspect.isclass(objects[name]), name))
        links = (f"[{name.split('.')[1]}](#{name.replace('.', '').lower()})" for name in names)
        parts += [f"## {title}", ", ".join(links)]
        parts += [part for name in names for part in _describe(name, objects[name])]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8")
