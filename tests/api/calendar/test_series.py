"""Events that repeat, and edits of one, the following or all of their occurrences."""

from calendar import MONDAY, isleap, weekday

import pytest

from tests.support.events import Calendar

BERLIN = "Europe/Berlin"


@pytest.fixture
def calendar(team, owner):
    return Calendar(owner, team.general)


def ids_of(calendar, rrule, time="2027-02-01T10:00Z", **fields):
    calendar.plan(time, rrule=rrule, **fields)
    return [event["id"] for event in calendar.events()]


def test_a_series_keeps_its_wall_clock_time_when_the_clocks_change(calendar):
    calendar.plan("2027-03-22T19:00", time_zone=BERLIN, rrule="FREQ=WEEKLY")
    assert calendar.times(after="2027-03-01", before="2027-04-01") == ["03-22T18:00", "03-29T17:00"]


def test_a_series_may_start_in_the_hour_that_the_clocks_skip(calendar):
    calendar.plan("2027-03-28T02:30", time_zone=BERLIN, rrule="FREQ=DAILY;COUNT=2")
    assert calendar.times() == ["03-28T01:30", "03-29T00:30"]


def test_monthly_from_the_31st_skips_shorter_months(calendar):
    calendar.plan("2027-01-31T10:00Z", rrule="FREQ=MONTHLY;COUNT=3")
    assert calendar.times() == ["01-31T10:00", "03-31T10:00", "05-31T10:00"]


def test_deleting_the_second_of_ten_leaves_nine(calendar):
    ids = ids_of(calendar, "FREQ=WEEKLY;COUNT=10")

    assert calendar.delete("2027-02-08T10:00Z").ok

    assert [event["id"] for event in calendar.events(limit=4)] == [ids[0], *ids[2:]]
    assert calendar.delete(ids[1]).status == 404


def test_moving_the_fifth_then_deleting_from_the_third_on_leaves_two(calendar):
    ids = ids_of(calendar, "FREQ=WEEKLY;COUNT=10")
    moved = calendar.edit(ids[4], time="2027-01-20T08:00Z").ok
    assert (moved["id"], moved["original_time"]) == (ids[4], "2027-03-01T10:00:00Z")
    assert calendar.times(before="2027-02-02") == ["01-20T08:00", "02-01T10:00"]

    assert calendar.delete(ids[2], "following").ok

    assert calendar.times() == ["02-01T10:00", "02-08T10:00"]


def test_an_occurrence_moved_past_the_end_of_its_series_is_found_there(calendar):
    ids = ids_of(calendar, "FREQ=DAILY;COUNT=2")
    assert calendar.edit(ids[0], time="2027-09-01T10:00Z").ok
    assert calendar.times(after="2027-08-01", before="2027-10-01") == ["09-01T10:00"]


def test_this_and_following_splits_the_series_and_keeps_its_length(calendar):
    ids = ids_of(calendar, "FREQ=DAILY;COUNT=5")
    assert calendar.delete(ids[3]).ok

    sequel = calendar.edit(ids[2], "following", time="2027-02-03T15:00Z", name="Later").ok

    assert calendar.times() == ["02-01T10:00", "02-02T10:00", "02-03T15:00", "02-05T15:00"]
    assert calendar.names() == ["Meeting", "Meeting", "Later", "Later"]
    assert sequel["rrule"] == "FREQ=DAILY;COUNT=3"
    assert calendar.delete(sequel["series_id"]).ok
    assert [event["id"] for event in calendar.events()] == ids[:2]


def test_moving_a_whole_series_keeps_its_ids_exceptions_and_last_date(calendar):
    ids = ids_of(calendar, "FREQ=WEEKLY;BYDAY=MO,WE;UNTIL=20270210T100000Z")
    assert calendar.delete(ids[1]).ok
    assert calendar.edit(ids[3], location="Roof").ok

    assert calendar.edit(ids[2], "all", time="2027-02-09T11:00Z").ok

    assert calendar.times() == ["02-02T11:00", "02-09T11:00", "02-11T11:00"]
    found = [(event["id"], event["location"]) for event in calendar.events()]
    assert found == [(ids[0], ""), (ids[2], ""), (ids[3], "Roof")]


def test_a_move_that_the_rule_cannot_follow_needs_a_new_rule(calendar):
    ids = ids_of(calendar, "FREQ=MONTHLY;BYDAY=1MO;COUNT=3")
    third_wednesday = {"time": "2027-04-21T10:00Z"}

    assert calendar.edit(ids[2], "all", **third_wednesday).json["errors"][0]["field"] == "rrule"
    assert calendar.edit(
        ids[2], "all", **third_wednesday, rrule="FREQ=MONTHLY;BYDAY=3WE;COUNT=3"
    ).ok

    assert calendar.times() == ["02-17T10:00", "03-17T10:00", "04-21T10:00"]


def test_an_event_can_start_and_stop_repeating(calendar):
    id = calendar.plan("2027-02-01T10:00Z")["id"]
    assert calendar.edit(id, rrule="rrule:freq=daily;count=3").ok["series_id"] == id
    second = calendar.events()[1]

    assert calendar.edit(second["id"], rrule=None).refusal == (400, "needs_series_scope")
    assert calendar.edit(second["id"], **second | {"name": "Sent back whole"}).ok
    assert calendar.edit(second["id"], "all", rrule=None).ok["id"] == id

    assert (calendar.names(), calendar.times()) == (["Sent back whole"], ["02-02T10:00"])
    assert calendar.create("2027-02-02T10:00Z").refusal == (409, "time_taken")


def test_occurrences_may_share_an_instant_and_stay_addressable(calendar):
    one, other = (calendar.plan("2027-02-01T10:00Z", n, rrule="FREQ=DAILY;COUNT=1") for n in "AB")
    assert calendar.delete("2027-02-01T10:00Z").refusal == (409, "ambiguous_time")
    calendar.plan("2027-02-01T10:00Z", "Plain")
    assert sorted(calendar.names(limit=1)) == ["A", "B", "Plain"]

    assert calendar.delete("2027-02-01T10:00Z").ok
    assert calendar.delete(one["id"]).ok

    assert [event["id"] for event in calendar.events()] == [other["id"]]
    assert calendar.delete(one["series_id"]).status == 404


def test_an_endless_series_is_listed_for_two_years_unless_a_window_asks_for_more(calendar):
    calendar.plan("2027-02-01T10:00Z", rrule="FREQ=YEARLY")
    assert len(calendar.events()) == 3
    assert calendar.times(after="2998-01-01", before="2999-01-01") == ["02-01T10:00"]


def test_a_page_looks_only_so_far_for_a_rare_date_and_then_leads_on(calendar):
    calendar.plan("2044-02-29T10:00Z", rrule="FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=29;BYDAY=MO")

    pages = calendar.person.pages(calendar.path, before="2999-01-01")

    years = [int(event["time"][:4]) for page in pages for event in page]
    assert len(pages) == 2
    assert years == [
        year for year in range(2044, 2999) if isleap(year) and weekday(year, 2, 29) == MONDAY
    ]


def test_a_topic_holds_only_so_many_running_series(calendar, monkeypatch):
    monkeypatch.setattr("chalicelib.actions.calendar.events.MAX_LASTING", 1)
    calendar.plan("2026-02-01T10:00Z", "Over", rrule="FREQ=DAILY;COUNT=2")
    calendar.plan("2027-02-01T10:00Z", rrule="FREQ=DAILY")
    assert calendar.create("2027-02-01T11:00Z", rrule="FREQ=DAILY").refusal == (
        409,
        "too_many_series",
    )
