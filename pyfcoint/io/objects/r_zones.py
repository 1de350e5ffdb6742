"""The clock time that R shows for a moment, in the zone of the object or of the session."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from datetime import UTC, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from pyfcoint.axes.moments import since_1970
from pyfcoint.numerics import Array

_SESSION_ZONE: ContextVar[str | None] = ContextVar("session_zone", default=None)
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


@contextmanager
def session_zone(name: str | None) -> Iterator[None]:
    """R's own TZ, where "" is the system's. Python does not see what `Sys.setenv` changes."""
    token = _SESSION_ZONE.set(name)
    try:
        yield
    finally:
        _SESSION_ZONE.reset(token)


def _zone(name: str) -> tzinfo:
    """Not dateutil's `tzlocal`, which knows only today's offsets and on Windows starts in 1970."""
    from dateutil import tz

    session = _SESSION_ZONE.get()
    name = (name or (os.environ.get("TZ", "") if session is None else session)).removeprefix(":")
    if not name and os.name == "nt":
        return tz.tzwinlocal()
    name = name or os.path.realpath("/etc/localtime")
    with suppress(KeyError, ValueError, OSError):
        return ZoneInfo(name.rpartition("zoneinfo/")[2])
    with suppress(ValueError, OSError):
        # A rule such as "UTC+3" counts westwards in POSIX, and so in R.
        rule = re.sub("<[^>]*>", "ZONE", name)
        return tz.tzfile(name) if os.path.isabs(name) else tz.tzstr(rule, posix_offset=True)
    return UTC  # as R takes a zone that it does not know


def _on_the_clock(moments: pd.DatetimeIndex, seconds: Array, zone: tzinfo) -> pd.DatetimeIndex:
    if isinstance(zone, ZoneInfo):
        return moments.tz_convert(zone).tz_localize(None)
    # pandas takes only some kinds of zone.
    each_moment = (_EPOCH + timedelta(seconds=each) for each in np.nan_to_num(seconds).tolist())
    offsets = [(each.astimezone(zone).utcoffset() or timedelta()) for each in each_moment]
    return moments.tz_localize(None) + pd.TimedeltaIndex(offsets).as_unit("us")


def _odd_steps(moments: pd.DatetimeIndex) -> int:
    """How many steps differ from the commonest."""
    steps = np.diff(np.unique(moments.dropna().asi8))
    return len(steps) - int(np.unique(steps, return_counts=True)[1].max(initial=0))


def clock_times(seconds: Array, name: str) -> pd.DatetimeIndex:
    """They keep their zone only where a change of the clocks would look like a gap or a repeat."""
    moments, zone = since_1970(seconds).tz_localize("UTC"), _zone(name)
    clock = _on_the_clock(moments, seconds, zone)
    if clock.nunique() == moments.nunique() and _odd_steps(clock) <= _odd_steps(moments):
        return clock
    return moments.tz_convert(zone) if isinstance(zone, ZoneInfo) else moments
