"""POSIXct moments read as R shows them."""

import time

import numpy as np
from support import r_result, require_r, require_rpy2

import pyfcoint as fc
from pyfcoint.axes.time import describe_gaps
from pyfcoint.io.objects.r_zones import clock_times, session_zone
from r_compat.convert import decode_series
from r_compat.results import to_r

ZONES = ["Europe/Moscow", "Europe/London", "UTC+3", "<-05>5", "Asia/Kolkata", "no such zone"]


def test_the_clock_is_rs_in_any_zone_and_year_without_the_c_library(tmp_path, monkeypatch):
    require_r()
    seconds = [-1.5e9, -2e7, 1e6, 1.33e9, 1.6e9, 2.5e9]
    shown = r_result(
        f"lapply(c({str(ZONES)[1:-1]}), function(zone) "
        f"format(.POSIXct(c({str(seconds)[1:-1]}), zone), '%Y-%m-%d %H:%M:%S'))",
        tmp_path,
    )
    # Windows has no local time before 1970.
    monkeypatch.delattr(time, "localtime")
    for zone, expected in zip(ZONES, shown.data, strict=True):
        monkeypatch.setenv("TZ", zone)
        from_variable = clock_times(np.array(seconds), "")
        monkeypatch.setenv("TZ", "Asia/Tokyo")
        with session_zone(zone):
            from_session = clock_times(np.array(seconds), "")
        for found in (from_variable, from_session, clock_times(np.array(seconds), zone)):
            assert found.astype(str).tolist() == expected.data.tolist(), zone


def test_a_change_of_the_clocks_is_no_gap_but_a_missing_row_is(tmp_path):
    require_r("xts")
    code = """
        starts <- c("2021-03-26", "2021-10-29")
        Map(start = rep(starts, 3), by = rep(c("30 min", "hour", "DSTday"), each = 2),
            function(start, by) {
          time <- seq(as.POSIXct(start, "Europe/Berlin"), by = by, length.out = 150)
          x <- xts::xts(cbind(a = sin(1:150), b = cos(1:150)), time)
          list(x, x[-9, ])
        })
    """
    for start, pair in r_result(code, tmp_path).items():
        whole, holed = map(decode_series, pair.data)
        assert len(whole) == 150 and str(whole.time[0]).startswith(f"{start} 00:00")
        assert describe_gaps(whole.time) is None
        assert "1 gap" in describe_gaps(holed.time)
        # R holds the dates as text, and hands them back so.
        assert decode_series(to_r(whole)).time.tolist() == whole.time.tolist()


def test_rpy2_follows_a_zone_that_r_has_set(monkeypatch):
    r = require_rpy2().r
    monkeypatch.setenv("TZ", "UTC")
    x = r("""
        Sys.setenv(TZ = "Pacific/Auckland")
        data.frame(time = as.POSIXct(paste0("2020-01-0", 1:3)), a = 1:3, b = 3:1)
    """)
    assert str(fc.as_curves(x).time[0]) == "2020-01-01 00:00:00"
