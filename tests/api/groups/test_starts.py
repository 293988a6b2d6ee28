"""A new group's start as a club, a class or a lab."""

import pytest

from tests.support.links import token_in
from tests.support.stores import sqlite_only


def started(creator, start, **fields):
    return "/groups/{gid}".format(
        **creator.post("/groups", {"name": "G", "start": start, **fields}).ok
    )


def topics_of(person, path):
    return [topic["topic"] for topic in person.get(path + "/topics").ok if topic["member"]]


def boards_of(person, path):
    return [
        board["name"] for board in person.get("/v3/boards", params={"gid": path.split("/")[2]}).ok
    ]


@pytest.mark.parametrize(
    ("start", "language", "topics", "board"),
    [
        ("club", "en", ["Announcements", "Ideas", "Committee"], "Club tasks"),
        ("class", "es-MX", ["Avisos", "Preguntas", "Profesorado"], "Trabajos del curso"),
        ("lab", "ja", ["Results", "Papers", "Equipment"], "Experiments"),
    ],
)
def test_a_start_is_there_at_once_in_the_creators_language(site, start, language, topics, board):
    creator = site.person("creator", language=language)
    path = started(creator, start)
    assert topics_of(creator, path) == ["General", *topics]
    assert boards_of(creator, path) == [board]


@sqlite_only
def test_without_a_start_there_is_only_general(owner):
    path = started(owner, None)
    assert (topics_of(owner, path), boards_of(owner, path)) == (["General"], [])


def test_first_members_and_later_ones_are_in_all_but_the_closed_topic(owner, member, outsider):
    path = started(owner, "class", initial_members={"contributors": ["member"]})
    link = owner.post(path + "/join-links").ok
    assert outsider.post("/join", {"token": token_in(link["url"])}).ok
    for student in (member, outsider):
        assert topics_of(student, path) == ["General", "Announcements", "Questions"]
        assert student.post(path + "/topics/Questions/messages", {"text": "When?"}).ok
        assert student.post(path + "/topics/Announcements/messages", {"text": "Now"}).status == 403


def test_a_start_that_loses_a_race_goes_to_its_own_group(site, owner, outsider):
    site.store.before_next_commit(lambda: started(outsider, None))
    path = started(owner, "lab")
    assert (path, boards_of(owner, path)) == ("/groups/2", ["Experiments"])
    assert (len(outsider.get("/groups/1/topics").ok), boards_of(outsider, "/groups/1")) == (1, [])


@sqlite_only
def test_an_unknown_start_is_refused_with_the_choices(owner):
    refused = owner.post("/groups", {"name": "G", "start": "choir"})
    assert refused.status == 400
    assert all(start in refused.json["message"] for start in ("club", "class", "lab"))
    assert owner.get("/groups").ok == []
