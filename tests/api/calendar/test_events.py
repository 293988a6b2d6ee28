"""Single events: the routes, their permissions, and windows."""

import pytest

from chalicelib.domain.calendar.reminders import Remind
from chalicelib.repos.calendar import events as stored
from tests.support.events import Calendar


@pytest.fixture
def calendar(team, owner):
    return Calendar(owner, team.general)


def test_events_are_listed_in_time_order(calendar):
    made = calendar.plan("2027-02-02T10:00:00+01:00", "Review", 30, description="Bring notes")
    holiday = {"event": "Holiday", "duration": 0}
    assert calendar.person.post(calendar.at("2027-02-01 07:00:00"), holiday).status == 201

    first, second = calendar.events()

    assert (first["name"], first["time"], first["duration"]) == (
        "Holiday",
        "2027-02-01T07:00:00Z",
        0,
    )
    assert second | {"success": "Event created."} == made
    assert (made["time"], made["end_time"]) == ("2027-02-02T09:00:00Z", "2027-02-02T09:30:00Z")
    assert (made["description"], made["username"]) == ("Bring notes", "owner")
    later = calendar.person.get(calendar.path, headers={"After": "2027-02-02"}).ok
    assert later == [second]


def test_a_time_with_no_offset_is_in_the_events_zone_or_else_the_callers(calendar, owner):
    assert owner.put("/users", {"time_zone": "Asia/Tokyo"}).ok
    assert calendar.plan("2027-02-01T09:00")["time"] == "2027-02-01T00:00:00Z"
    berlin = calendar.plan("2027-02-01T09:00", time_zone="Europe/Berlin")
    assert berlin["time"] == "2027-02-01T08:00:00Z"
    assert calendar.edit(berlin["id"], time="2027-02-01T10:00").ok["time"] == "2027-02-01T01:00:00Z"


def test_a_moved_event_keeps_its_id_and_frees_its_old_time(calendar):
    id = calendar.plan("2027-02-01T10:00Z")["id"]

    moved = calendar.edit("2027-02-01T11:00+01:00", time="2027-03-01T10:00Z", name="Later").ok

    assert (moved["id"], moved["version"]) == (id, 2)
    assert calendar.person.get(calendar.at(id)).ok["time"] == "2027-03-01T10:00:00Z"
    assert calendar.edit(id, name="Stale", version=1).refusal == (409, "stale_version")
    assert calendar.edit("2027-02-01T10:00Z", name="Gone").refusal == (404, "no_such_event")
    assert calendar.plan("2027-02-01T10:00Z", "Sooner")
    assert calendar.names() == ["Sooner", "Later"]


def test_two_events_cannot_start_at_the_same_instant_even_in_a_race(site, calendar, manager):
    other = calendar.plan("2027-02-01T09:00Z", "Other")["id"]
    site.store.before_next_commit(lambda: calendar.by(manager).plan("2027-02-01T10:00Z", "Winner"))

    assert calendar.create("2027-02-01T11:00+01:00").refusal == (409, "time_taken")
    assert calendar.edit(other, time="2027-02-01T10:00Z").refusal == (409, "time_taken")
    assert calendar.names() == ["Other", "Winner"]


def test_two_edits_that_race_both_hold(site, calendar, manager):
    id = calendar.plan("2027-02-01T09:00Z")["id"]
    site.store.before_next_commit(
        lambda: calendar.by(manager).edit(id, time="2027-02-02T09:00Z").ok
    )

    assert calendar.edit(id, name="Renamed").ok

    assert (calendar.names(), calendar.times()) == (["Renamed"], ["02-02T09:00"])


def test_planners_edit_any_event_but_delete_only_their_own(team, owner, calendar, member):
    assert owner.put(f"{team.general}/users/member", {"event_perm": True}).ok
    planner = calendar.by(member)
    theirs = calendar.plan("2027-02-01T09:00Z")["id"]
    first, second = (planner.plan(f"2027-02-0{day}T09:00Z")["id"] for day in (2, 3))

    assert planner.edit(theirs, name="Renamed").ok
    assert planner.delete(theirs).status == 403
    assert planner.delete(first).ok
    assert calendar.delete(second).ok
    assert calendar.names() == ["Renamed"]


def test_a_window_has_what_began_earlier_and_is_still_running(calendar):
    calendar.plan("2026-09-01T00:00Z", "Term", 200 * 24 * 60)
    calendar.plan("2027-01-29T01:00Z", "Hackathon", 3 * 24 * 60)
    calendar.plan("2027-01-31T23:00Z", "Ends at the edge", 60)
    calendar.plan("2027-02-01T00:00Z", "Deadline at the edge", 0)
    calendar.plan("2027-02-02T00:00Z", "Starts at the far edge")

    names = calendar.names(after="2027-02-01", before="2027-02-02", limit=1)

    assert names == ["Term", "Hackathon", "Deadline at the edge"]


def test_a_window_reads_nothing_that_is_long_over(site, calendar, monkeypatch):
    calendar.plan("2026-01-05T10:00Z", "Old")
    calendar.plan("2026-01-06T10:00Z", "Old and long", 30 * 24 * 60)
    calendar.plan("2026-01-07T10:00Z", "Old series", rrule="FREQ=DAILY;COUNT=100")
    calendar.plan("2027-02-01T10:00Z", "Current", rrule="FREQ=DAILY")
    read, query_many = [], site.store.query_many

    def counting(queries):
        found = query_many(queries)
        read.extend(item for one in found for item in one.items)
        return found

    monkeypatch.setattr(site.store, "query_many", counting)
    with site.store.round_trips() as calls:
        assert len(calendar.events(after="2027-02-01", before="2027-03-01")) == 28

    assert len(read) == 1
    assert len(calls) <= 4


def test_pages_lose_nothing_when_the_days_before_the_window_were_busy(site, calendar, team):
    id = calendar.plan("2027-01-31T10:00Z", "Before")["id"]
    ctx = site.context()
    topic_id = calendar.person.get(team.general).ok["id"]
    model = stored.by_id(ctx.db, team.gid, topic_id, [id])[id]
    copies = [model.but(id=f"{number:020x}", version=0) for number in range(110)]
    ctx.commit(*copies[:55])
    ctx.commit(*copies[55:])
    calendar.plan("2027-02-01T10:00Z", "Single")
    calendar.plan("2027-02-01T12:00Z", "Series", rrule="FREQ=DAILY;COUNT=2")

    assert calendar.names(after="2027-02-01", limit=2) == ["Single", "Series", "Series"]


def test_an_all_day_event_covers_whole_days_in_its_zone(calendar):
    berlin = {"all_day": True, "time_zone": "Europe/Berlin"}
    event = calendar.plan("2027-03-28", "Clocks change", 0, **berlin)

    assert (event["start_day"], event["end_day"]) == ("2027-03-28", "2027-03-29")
    assert (event["time"], event["end_time"]) == ("2027-03-27T23:00:00Z", "2027-03-28T22:00:00Z")
    assert calendar.plan("2027-03-28", "Same day", 1440, **berlin)
    assert calendar.edit(event["id"], time_zone="America/Lima").ok["start_day"] == "2027-03-28"
    assert calendar.edit(event["id"], time="2027-04-01").ok["start_day"] == "2027-04-01"


def test_bad_input_names_its_field(calendar):
    wrong = {
        "duration": [-1, 1.5, "60", 10**9],
        "name": ["", "x" * 101],
        "time_zone": ["Mars/Olympus"],
        "location": ["two\nlines"],
        "reminders": [[1, 2, 3, 4, 5, 6]],
        "rrule": [
            "weekly",
            "FREQ=SECONDLY",
            "FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30",
            "FREQ=DAILY;UNTIL=20270131",
        ],
    }
    for field, values in wrong.items():
        for value in values:
            answer = calendar.create("2027-02-01T10:00Z", **{field: value})
            assert (answer.status, answer.json["errors"][0]["field"]) == (400, field), value
    for time in ("tomorrow", "0001-01-01T00:00+14:00", "2999-12-31T23:59-12:00"):
        assert calendar.create(time).json["errors"][0]["field"] == "time"
    for params in ({"cursor": "x"}, {"after": "2027-02-02", "before": "2027-02-01"}):
        assert calendar.person.get(calendar.path, params=params).status == 400
    assert calendar.events() == []


def test_a_deleted_event_leaves_no_item_behind(site, calendar):
    def in_the_topic():
        return [item.key for item in site.items() if "#TOPIC#" in item.key.partition]

    before = in_the_topic()
    id = calendar.plan("2027-02-01T10:00Z", reminders=[10])["id"]
    assert calendar.reply(id, "yes").ok
    assert calendar.edit(id, time="2027-02-02T10:00Z").ok

    assert calendar.delete(id).ok
    site.drain()

    assert in_the_topic() == before
    assert site.queued(Remind) == []


def test_a_deleted_topic_takes_its_reminders_and_feeds_with_it(site, team, owner):
    path = team.add_topic("Plans")
    topic_id = owner.get(path).ok["id"]
    calendar = Calendar(owner, path)
    assert calendar.reply(calendar.plan("2027-02-01T10:00Z", reminders=[10])["id"], "yes").ok
    assert owner.post("/feeds", {"kind": "topic", "gid": team.gid, "topic": "Plans"}).ok

    assert owner.delete(path).ok
    site.drain()

    assert [item for item in site.items() if topic_id in item.key.partition + item.data] == []
    assert [item for item in site.items() if "FEED#" in "".join(item.key)] == []
