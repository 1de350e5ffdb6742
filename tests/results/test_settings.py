import pydoc

import pytest
from support import walks

import pyfcoint as fc


def test_documentation_tools_see_the_settings_through_the_class():
    assert "n_trends" in fc.TestResult.n_trends.__doc__
    assert "The setting ``bandwidth``" in pydoc.render_doc(fc.TestResult)
    with pytest.raises(AttributeError, match="no setting 'lags'"):
        _ = fc.ckp_test(walks(), 1).lags
