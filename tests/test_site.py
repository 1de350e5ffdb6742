"""What the site needs of the code. `make site` builds it, and checks its links."""

import inspect

from support import ROOT

import pyfcoint
import r_compat
from pyfcoint import simulation

PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (pyfcoint, simulation, r_compat)
    for name in module.__all__
    if callable(getattr(module, name))
}


def test_the_api_reference_lists_every_public_name_once():
    listed, module = [], None
    for line in (ROOT / "docs" / "api.md").read_text("utf-8").splitlines():
        if line.startswith(".. currentmodule::"):
            module = line.split()[-1]
        elif line.startswith("   ") and line.strip().isidentifier():
            listed.append(f"{module}.{line.strip()}")
    assert sorted(listed) == sorted(PUBLIC)


def test_every_public_function_documents_its_arguments_and_has_an_example():
    for name, item in PUBLIC.items():
        if inspect.isfunction(item):
            assert ">>>" in item.__doc__, name
            assert all(each in item.__doc__ for each in inspect.signature(item).parameters), name
