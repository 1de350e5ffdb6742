from concurrent.futures import ThreadPoolExecutor

from support import posix_only

from pyfcoint.results.writing import deliver


def test_threads_that_share_a_folder_each_write_their_own_text(tmp_path):
    texts = {tmp_path / f"{number}.tex": str(number) * 100_000 for number in range(80)}
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(deliver, texts.values(), texts))
    assert {path: path.read_text() for path in tmp_path.iterdir()} == texts


@posix_only
def test_overwriting_keeps_the_mode(tmp_path):
    path = tmp_path / "private.tex"
    path.touch(0o600)
    deliver("new", path)
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("new", 0o600)
