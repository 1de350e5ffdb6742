import pytest

import pyfcoint as fc


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
        return fc.read_curves(tmp_path / "file", **options)

    return read
