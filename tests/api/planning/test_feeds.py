"""iCalendar feeds: what they hold, and who can read them for how long."""

import json
import subprocess
from pathlib import Path

import pytest

from tests.support.boards import Kanban
from tests.support.events import ISLAND_TIME, Calendar, vcalendar, vevent
from tests.support.rooms import Lab, at

SECOND_PARSER = Path(__file__).parents[2] / "support" / "occurrences.cjs"
GONE = (404, "no_such_feed")


@pytest.fixture
def calendar(team, owner):
    return Calendar(owner, team.general)


def subscribe(person, **feed):
    return person.post("/feeds", feed).ok["url"].partition("/api")[2]


def lines(visitor, path, name):
    answer = visitor.get(path)
    assert (answer.status, answer.headers["content-type"]) == (200, "text/calendar; charset=utf-8")
    unfolded = answer.content.decode().replace("\r\n ", "").split("\r\n")
    return sorted(line.partition(":")[2] for line in unfolded if line.startswith(name + ":"))


def test_a_second_parser_finds_the_same_occurrences_as_the_api(visitor, owner, calendar):
    awkward = "Semi;colon, back\\slash\\n\nEND:VEVENT\n" + "日本語 " * 40 + "."
    calendar.plan("2027-02-01T10:00Z", "Single, <b>", description=awkward)
    calendar.plan("2027-02-02T10:00Z", "Deadline", 0)
    calendar.plan("2027-03-27", "Weekend", 2880, all_day=True, time_zone="Pacific/Auckland")
    calendar.plan("2027-01-31", "Rent", all_day=True, rrule="FREQ=MONTHLY;COUNT=4")
    calendar.plan("2027-01-05T09:00Z", "In UTC", rrule="FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,SU;COUNT=5")
    for zone in ("Europe/Berlin", "Australia/Lord_Howe", "Asia/Kolkata"):
        calendar.plan("2027-03-22T19:00", zone, time_zone=zone, rrule="FREQ=WEEKLY;COUNT=90")
    berlin = [event["id"] for event in calendar.events() if event["name"] == "Europe/Berlin"]
    assert calendar.delete(berlin[1]).ok
    assert calendar.edit(berlin[2], time="2027-04-07T06:00Z", name="Moved").ok
    assert calendar.edit(berlin[0], "all", time="2027-03-23T19:00Z").ok
    assert calendar.edit(berlin[50], "following", duration=15).ok
    assert calendar.delete("2027-03-31").ok
    island = "DTSTART;TZID=Island time:20270201T100000", "RDATE:20270301T000000Z"
    assert calendar.store(vcalendar(ISLAND_TIME, vevent(*island, "RRULE:FREQ=WEEKLY;COUNT=3")))

    feed = visitor.get(subscribe(owner)).content
    parsed = subprocess.run(["node", SECOND_PARSER], input=feed, capture_output=True, check=True)

    assert sorted(json.loads(parsed.stdout)) == sorted(
        [e["start_day"] or e["time"], e["end_day"] or e["end_time"], e["name"], e["description"]]
        for e in calendar.events(limit=500)
    )
    assert max(map(len, feed.split(b"\r\n"))) <= 75


def test_an_edit_keeps_the_uid_raises_the_sequence_and_changes_the_etag(
    site, visitor, owner, calendar
):
    id = calendar.plan("2027-02-01T10:00Z")["id"]
    path = subscribe(owner)
    known = {"If-None-Match": "W/" + visitor.get(path).headers["etag"]}
    site.clock.advance(days=40)
    unchanged = visitor.get(path, headers=known)
    assert (unchanged.status, unchanged.content) == (304, b"")
    assert lines(visitor, path, "SEQUENCE") == ["0"]

    assert calendar.edit(id, time="2027-03-02T10:00Z").ok

    assert visitor.get(path, headers=known).status == 200
    assert lines(visitor, path, "UID") == [f"{id}@weschedule"]
    assert lines(visitor, path, "SEQUENCE") == ["1"]


def test_a_link_loses_access_when_its_owner_does(site, visitor, team, admin, calendar, member):
    calendar.plan("2027-02-01T10:00Z")
    mine, topic = subscribe(member), subscribe(member, kind="topic", gid=team.gid, topic="general")
    assert lines(visitor, topic, "SUMMARY") == lines(visitor, mine, "SUMMARY") == ["Meeting"]

    assert team.owner.delete(f"{team.general}/users/member").ok
    assert visitor.get(topic).refusal == GONE
    assert lines(visitor, mine, "SUMMARY") == []
    assert (
        member.post("/feeds", {"kind": "topic", "gid": team.gid, "topic": "General"}).status == 403
    )

    assert admin.put("/accounts/member/active", {"active": False}).ok
    assert visitor.get(mine).refusal == GONE


def test_a_links_secret_is_not_stored_and_it_can_be_revoked(site, visitor, owner):
    path = subscribe(owner)
    assert not any(path.partition("key=")[2] in item.data for item in site.items())
    site.configure(secret="another signing secret, just as long")
    assert visitor.get(path).status == 200

    [feed] = owner.get("/feeds").ok
    assert owner.delete(f"/feeds/{feed['id']}").status == 200

    assert visitor.get(path).refusal == GONE
    assert owner.get("/feeds").ok == []


def test_feeds_show_live_bookings_and_only_to_those_who_may_know(
    visitor, team, owner, admin, outsider, calendar
):
    lab = Lab(admin, team, needs_tcard=False)
    lab.approved(owner, 8, 9, title="Approved")
    lab.pending(owner, 9, 10, title="Pending")
    assert admin.post(lab.pending(owner, 10, 11, title="Denied") + "/deny").ok
    assert owner.post(lab.approved(owner, 11, 12, title="Cancelled") + "/cancel").ok
    booking = calendar.plan(at(14), "Planned", room=lab.name)["booking"]
    assert admin.post(f"/requests/{booking['id']}/approve").ok
    Kanban(owner).add("Report", dueDate=at(17), assignedUsers=["owner"])

    mine, room = subscribe(owner), {"kind": "room", "room": lab.name}

    expected = ["Hacklab: Approved", "Hacklab: Pending", "Planned", "Report"]
    assert lines(visitor, mine, "SUMMARY") == expected
    assert lines(visitor, mine, "STATUS") == ["CONFIRMED", "CONFIRMED", "TENTATIVE"]
    assert lines(visitor, mine, "LOCATION") == ["Hacklab"] * 3
    assert lines(visitor, subscribe(owner, **room), "SUMMARY") == [
        "Hacklab: Approved",
        "Hacklab: Planned",
    ]
    assert lines(visitor, subscribe(outsider, **room), "SUMMARY") == ["Booked", "Booked"]


def test_a_series_with_its_room_is_in_a_feed_once(visitor, team, owner, admin, calendar):
    lab = Lab(admin, team, auto_approve=True)
    calendar.plan(at(14), room=lab.name, rrule="FREQ=WEEKLY;COUNT=2")
    mine = subscribe(owner)
    assert len(set(lines(visitor, mine, "UID"))) == 1
    assert lines(visitor, mine, "LOCATION") == ["Hacklab"] * 2


def test_a_feed_that_is_too_large_keeps_what_is_nearest_and_says_so(
    visitor, owner, calendar, monkeypatch
):
    monkeypatch.setattr("chalicelib.actions.planning.feed_content.MAX_ENTRIES", 2)
    for day in ("2026-06-01", "2027-01-01", "2027-01-10", "2028-01-01"):
        calendar.plan(day, day)
    path = subscribe(owner)
    assert lines(visitor, path, "SUMMARY") == ["2027-01-01", "2027-01-10"]
    assert "too large" in lines(visitor, path, "X-WR-CALDESC")[0]
