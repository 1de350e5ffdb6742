"""The series that the count sees where the grid is an age that advances with time."""

import numpy as np

from pyfcoint.axes.ages import ages_of, years_of
from pyfcoint.curves.curves import derived, history_of, pieces_of, sampling_of
from pyfcoint.curves.sampling import follows_cohorts, sampling_variances
from pyfcoint.inference.caching import remembered
from pyfcoint.inference.preparation import sample_of
from pyfcoint.inference.sample import Sample
from pyfcoint.terms.cohorts import cohort_part


@remembered
def _net(sample: Sample) -> Sample:
    curves, years, columns = sample.curves, years_of(sample.curves.time), []
    assert years is not None
    for piece in pieces_of(curves).values():
        variances = sampling_variances(piece.values, sampling_of(piece))
        effects = cohort_part(piece.values, variances, ages_of(piece.grid), years, sample.terms)
        columns.append(piece.values - effects)
    left = derived(curves, np.hstack(columns), sample.space, history=history_of(curves))
    net = sample_of(left, sample.terms)
    net.notes = ("Cohort effects were removed before counting.", *sample.notes)
    return net


def without_cohorts(sample: Sample, cohorts: bool | None) -> Sample:
    if sample.is_batch and not cohorts:
        return sample
    curves = sample.curves
    follows = follows_cohorts(cohorts, sampling_of(curves), sample.space, curves.time)
    return _net(sample) if follows else sample
