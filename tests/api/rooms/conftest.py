import pytest

from chalicelib.domain.accounts.accounts import SiteRole
from tests.support.rooms import Lab


@pytest.fixture
def lab(admin, team):
    return Lab(admin, team)


@pytest.fixture
def approver(lab):
    return lab.add_approver()


@pytest.fixture
def tcard(site):
    return site.person("tcard", SiteRole.TCARD)
