import pytest
from joblib import parallel_config

from pyfcoint.numerics.parallel import run_tasks


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("backend", ["multiprocessing", "threading", "sequential"])
def test_every_backend_gives_the_results_in_order(backend):
    tasks = [lambda number=number: number**2 for number in range(11)]
    with parallel_config(backend):
        assert run_tasks(tasks, 2, True, "squares") == [number**2 for number in range(11)]
