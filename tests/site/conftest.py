import pytest

from diocese import BUILD, DIOCESE, SITE, parish
from support import write


@pytest.fixture
def diocese(run):
    """The Masses have been corrected once, so they have a SEQUENCE to lose."""
    write("diocese.toml", DIOCESE)
    write("feeds.toml", SITE)
    for time in "9am", "10am":
        parish("anne", time)
        parish("bede", time)
        assert run(BUILD) == (0, "", "")
