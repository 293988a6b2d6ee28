"""SQLite's own page limit gives the error that a full disk does."""

from tests.support.stores import sqlite_only

pytestmark = sqlite_only


def test_a_full_disk_is_a_503_that_loses_nothing(store, owner, team):
    chat = f"{team.general}/messages"
    with store._connection() as connection:
        (pages,) = connection.execute("PRAGMA page_count").fetchone()
        connection.execute(f"PRAGMA max_page_count = {pages + 20}")

    answers = [owner.post(chat, {"text": "x" * 20_000}) for _ in range(8)]
    kept = [answer.json["id"] for answer in answers if answer.status == 201]
    assert kept
    assert answers[-1].refusal == (503, "unavailable")
    assert "disk is full" in answers[-1].json["message"]
    assert [message["id"] for message in owner.get(chat).ok] == kept

    connection.execute("PRAGMA max_page_count = 1000000")
    assert owner.post(chat, {"text": "x" * 20_000}).status == 201
