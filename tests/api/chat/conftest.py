import pytest

from tests.support.chats import converse


@pytest.fixture(params=["topic", "conversation"])
def place(request, team, owner, member):
    """The path of a chat of the owner and the member, of each kind."""
    return team.general if request.param == "topic" else converse(team, owner, member)
