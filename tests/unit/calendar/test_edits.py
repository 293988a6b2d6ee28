"""Whatever a series has been through, each further edit does what it says and no more."""

from contextlib import suppress
from datetime import UTC, datetime, timedelta

from hypothesis import example, given, settings
from hypothesis import strategies as st

from chalicelib.domain.calendar.edits import checked, deleted, edited
from chalicelib.domain.calendar.events import DAWN, DUSK, Event
from chalicelib.domain.calendar.forms import EventChanges
from chalicelib.domain.calendar.zones import Zone
from chalicelib.domain.core.errors import Invalid

RULES = st.sampled_from(
    [
        "FREQ=DAILY;COUNT=8",
        "FREQ=HOURLY;INTERVAL=9;COUNT=8",
        "FREQ=WEEKLY;INTERVAL=2;UNTIL=20270601T000000Z;BYDAY=TH,SU",
        "FREQ=MONTHLY;COUNT=6;BYDAY=-1TH",
        "FREQ=MONTHLY;COUNT=6",
    ]
)
EDITS = st.one_of(
    st.none(),
    st.just({"name": "Renamed"}),
    st.fixed_dictionaries({"hours": st.integers(-200, 200)}),
    st.fixed_dictionaries({"all_day": st.booleans()}),
    st.fixed_dictionaries({"rrule": st.none() | RULES}),
    st.fixed_dictionaries({"time_zone": st.sampled_from(["Asia/Tokyo", "America/Santiago"])}),
)
STEPS = st.tuples(st.integers(0, 99), st.sampled_from(["this", "following", "all"]), EDITS)


def occurrences(*events):
    return [one for event in events if event for one in event.starting(DAWN, DUSK)]


def apply(target, scope, edit):
    if edit is None:
        return deleted(target, scope)
    if "hours" in edit:
        edit = {"time": target.start + timedelta(hours=edit["hours"])}
    return edited(target, scope, EventChanges.model_validate(edit), Zone())


def check(change, target, scope, edit):
    before, after = occurrences(change.before), occurrences(change.after, change.sequel)
    assert len({one.id for one in after}) == len(after)
    assert all(one.end <= one.event.over_by and one.event.at(one.key) == one for one in after)

    meant = {"this": target.key.__eq__, "following": target.key.__le__, "all": lambda _: True}[
        scope
    ]
    spared = [one for one in before if not meant(one.key)]
    assert [change.outcome(one.id).start for one in spared] == [one.start for one in spared]
    if edit is None:
        assert [one.id for one in after] == [one.id for one in spared]
    elif "name" in edit:
        assert sorted(one.start for one in after) == [one.start for one in before]
        assert change.outcome(target.id).name == "Renamed"
    elif "hours" in edit and not target.all_day and (moved := change.outcome(target.id)):
        # One hour apart, if it was moved into the hour that the clocks repeat.
        assert abs(moved.start - target.start - timedelta(hours=edit["hours"])) <= timedelta(
            hours=1
        )


@settings(max_examples=100)
@example("FREQ=DAILY;COUNT=8", [(3, "following", None)])  # In the hour that the clocks skip.
@given(RULES, st.lists(STEPS, max_size=6))
def test_edits_touch_only_the_occurrences_that_they_mean(rrule, steps):
    start = datetime(2027, 3, 25, 1, 30, tzinfo=UTC)
    first = Event(
        gid=1,
        topic_id="topic",
        id="0" * 20,
        author_oid="oid",
        updated_time=start,
        name="Series",
        start=start,
        duration=60,
        zone=Zone(name="Europe/Berlin"),
        rrule=rrule,
    )
    events = [checked(first)]
    for pick, scope, edit in steps:
        if not (found := occurrences(*events)):
            return
        target = found[pick % len(found)]
        with suppress(Invalid):
            change = apply(target, scope, edit)
            check(change, target, scope, edit)
            events.remove(target.event)
            events += filter(None, [change.after, change.sequel])
