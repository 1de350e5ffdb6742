"""The compiled parser gives what the row-by-row reader gives."""

import numpy as np
import pandas as pd
import pytest
from support import walks

import pyfcoint as fc
from pyfcoint.io.sources import blocks, bulk, source, text

FRAME = pd.DataFrame(
    walks(400, 4) * 300,
    pd.date_range("2001-02-09", periods=400, name="Date"),
    ["0", "1-4", "5", "9+"],
)
CLEAN = FRAME.to_csv(lineterminator="\n")
LINES = CLEAN.splitlines()
LONG = FRAME.rename_axis(columns="Age").stack().rename("y").reset_index()


def with_line(text):
    return "\n".join([*LINES[:300], text, *LINES[301:]])


FILES = {
    "clean": CLEAN,
    "crlf": CLEAN.replace("\n", "\r\n"),
    "quoted": FRAME.to_csv(quoting=1),
    "spaces after commas": CLEAN.replace(",", " , ").replace("\n", ", \n"),
    "decimal commas": FRAME.round(2).to_csv(sep=";", decimal=","),
    "thousands": FRAME.map("{:,.2f}".format).to_csv(),
    "padded": FRAME.reset_index().to_string(index=False),
    "long": LONG.to_csv(),
    "long by age": LONG.sort_values("Age").to_csv(index=False, header=False),
    "a long preamble": "# a remark on the data\n" * 200 + CLEAN,
    "footnotes": f"A title\n{CLEAN}\nSource: a bank, 2024\n",
    "blank lines": CLEAN.replace("\n2001-1", "\n\n,,,,\n2001-1"),
    "a late start": FRAME[200:].reindex(FRAME.index).to_csv(na_rep="N/A"),
    "second header": with_line(f"{LINES[0]}\n{LINES[300]}"),
    "a remark of two lines": with_line(f'"Note: a\nbreak"\n{LINES[300]}'),
    "missing marks": with_line("2001-12-05,n.a.,1,***,Null"),
    "short row": with_line("2001-12-05,1"),
    "long row": with_line("2001-12-05,1,2,3,4,5"),
    "text": with_line("2001-12-05,1,two,3,True"),
    "infinity": with_line("2001-12-05,1,inf,3,4"),
    "damaged date": with_line("2OO1-12-05,1,2,3,4"),
    "no date": with_line(",1,2,3,4"),
    "short row between spaces": with_line("2001-12-05,1,2").replace(",", " "),
    "repeat": with_line(LINES[200]),
}


def outcome(read, content):
    try:
        curves = read(content)
    except fc.ReadError as error:
        return str(error)
    return curves.values.tolist(), curves.grid.tolist(), curves.time.tolist(), curves.notes


@pytest.fixture
def in_blocks(monkeypatch):
    def shrink():
        monkeypatch.setattr(blocks, "HEAD_BYTES", 1000)
        monkeypatch.setattr(blocks, "BLOCK_BYTES", 9000)

    monkeypatch.setattr(blocks, "HEAD_BYTES", 10**6)
    return shrink


@pytest.mark.filterwarnings("ignore:Time has")
@pytest.mark.parametrize("content", FILES.values(), ids=FILES)
def test_blocks_give_the_same_curves_or_the_same_error(read, in_blocks, content):
    expected = outcome(read, content)
    in_blocks()
    assert outcome(read, content) == expected


@pytest.mark.parametrize("name", list(FILES)[:12])
def test_plain_rows_are_left_to_the_compiled_parser(read, in_blocks, monkeypatch, name):
    results, parse = [], bulk.BulkParser.parse
    monkeypatch.setattr(
        bulk.BulkParser, "parse", lambda *args: results.append(parse(*args)) or results[-1]
    )
    in_blocks()
    assert np.allclose(read(FILES[name]).values, FRAME, atol=0.006)
    assert results
    assert all(results)


def test_too_many_cells_are_refused_on_the_way(read, in_blocks, monkeypatch):
    in_blocks()
    monkeypatch.setattr(source, "MAX_CELLS", 1500)
    with pytest.raises(fc.ReadError, match="the limit is 1,500"):
        read(CLEAN)


def test_a_lack_of_memory_is_said_in_words(read, monkeypatch):
    monkeypatch.setattr(text, "decode", lambda *args: np.empty(2**59))
    with pytest.raises(fc.ReadError, match="not enough memory"):
        read(CLEAN)
