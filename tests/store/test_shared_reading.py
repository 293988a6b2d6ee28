"""What requests share of their decoding and encoding never shows in a reply."""

import json

from chalicelib.api.http.replies import encoded
from chalicelib.domain.core.models import Entity
from chalicelib.domain.core.paging import Page
from chalicelib.repos.core.memo import Memo


def test_a_memo_holds_no_more_than_its_capacity():
    memo = Memo(capacity=10)
    for key in range(100):
        assert memo.keep(key, str(key), size=3) == memo[key]
        assert len(memo) <= 3


def test_a_row_is_made_again_only_when_its_entity_or_its_setting_differs():
    made = []

    def rows(entities, setting):
        def view(entity):
            made.append(entity.version)
            return {"version": entity.version, **setting}

        return [json.loads(row) for row in encoded(Page(entities), view, setting).rows]

    one, two = Entity(version=1), Entity(version=2)
    first = rows([one, two], {"by": "Ana"})
    assert (rows([one, two], {"by": "Ana"}), made) == (first, [1, 2])
    assert rows([one, two.but(version=3)], {"by": "Ana"})[1] == {"version": 3, "by": "Ana"}
    assert rows([one], {"by": "Bo"}) == [{"version": 1, "by": "Bo"}]
    assert made == [1, 2, 3, 1]
