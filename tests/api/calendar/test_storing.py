"""Storing a file's events in a topic."""

import pytest

from tests.support.events import Calendar, vcalendar, vevent


@pytest.fixture
def calendar(team, owner):
    return Calendar(owner, team.general)


def talk(uid, name, start="20270201T100000Z", *lines):
    return vevent(f"UID:{uid}", f"SUMMARY:{name}", f"DTSTART:{start}", *lines)


def test_a_repeat_makes_no_duplicate_and_takes_only_what_the_file_changed(calendar):
    calendar.plan("2027-02-01T10:00Z", "Ours")
    assert calendar.store(vcalendar(talk("a", "A"), talk("b", "B"))) == ["created", "created"]
    ids = {event["name"]: event["id"] for event in calendar.events()}
    assert calendar.edit(ids["A"], name="Edited here").ok

    exported_again = vcalendar(
        talk("a", "A", "20270201T100000Z", "DTSTAMP:20270105T000000Z"),
        talk("b", "B", "20270301T100000Z"),
    )

    assert calendar.store(exported_again) == ["unchanged", "updated"]
    assert sorted(calendar.names()) == ["B", "Edited here", "Ours"]
    assert calendar.person.get(calendar.at(ids["B"])).ok["time"] == "2027-03-01T10:00:00Z"


def test_a_file_larger_than_a_commit_is_stored_in_batches(calendar):
    data = vcalendar(*(talk(number, "Talk") for number in range(55)))
    assert calendar.store(data) == ["created"] * 55
    assert len({event["id"] for event in calendar.events(limit=30)}) == 55


def test_a_topics_own_feed_adds_nothing_to_it(team, owner, calendar):
    calendar.plan("2027-02-01T10:00Z")
    url = owner.post("/feeds").ok["url"]
    feed = owner.get(url.partition("/api")[2]).content

    assert calendar.store(feed) == ["unchanged"]
    assert Calendar(owner, team.add_topic("Other")).store(feed) == ["created"]


def test_series_past_the_topics_limit_are_skipped(calendar, monkeypatch):
    monkeypatch.setattr("chalicelib.actions.calendar.events.MAX_LASTING", 1)
    weekly = "20270201T100000Z", "RRULE:FREQ=WEEKLY"

    first, second, third = calendar.store(
        vcalendar(talk("a", "A", *weekly), talk("b", "B", *weekly), talk("c", "C"))
    )

    assert (first, second.name, third) == ("created", "B", "created")
