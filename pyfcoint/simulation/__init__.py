"""The papers' simulation designs, a study runner, and the replication of the published tables."""

from pyfcoint.simulation.autoregressive import calibrated, cointegrated_ar, functional_ar
from pyfcoint.simulation.fractional import fractionally_cointegrated, integrated
from pyfcoint.simulation.realistic import league
from pyfcoint.simulation.replication import Replication, replicate
from pyfcoint.simulation.simulated import Simulated
from pyfcoint.simulation.study import run_study

__all__ = [
    "Replication",
    "Simulated",
    "calibrated",
    "cointegrated_ar",
    "fractionally_cointegrated",
    "functional_ar",
    "integrated",
    "league",
    "replicate",
    "run_study",
]
