import pytest

from tests.support.boards import Kanban


@pytest.fixture
def board(owner):
    return Kanban(owner)
