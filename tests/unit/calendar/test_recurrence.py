"""Recurrence rules against dateutil, and private zones against the zones that they copy."""

from datetime import UTC, datetime, timedelta
from itertools import islice

import pytest
from dateutil.rrule import rrulestr
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from chalicelib.domain.calendar.recurrence import WEEKDAYS, parse_rule
from chalicelib.domain.calendar.zones import Observance, Zone


def some(name, values):
    listed = st.lists(st.sampled_from(list(values)), min_size=1, max_size=3)
    return st.just("") | listed.map(lambda chosen: f";{name}={','.join(map(str, chosen))}")


def joined(freq, *parts):
    interval = st.integers(1, 5).map(f"FREQ={freq};INTERVAL={{}}".format)
    week_start = st.sampled_from(WEEKDAYS).map(";WKST={}".format)
    return st.tuples(interval, week_start, *parts).map("".join)


DAYS = some("BYDAY", WEEKDAYS)
NUMBERED_DAYS = some("BYDAY", ["1MO", "2TU", "5FR", "-1SU", "-2WE"])
MONTHS = some("BYMONTH", range(1, 13))
MONTH_DAYS = some("BYMONTHDAY", [1, 13, 29, 31, -1, -3])
POSITIONS = some("BYSETPOS", [1, 2, -1])
RULES = st.one_of(
    joined("HOURLY", DAYS, some("BYMINUTE", [0, 30])),
    joined("DAILY", DAYS, MONTHS, some("BYHOUR", [0, 9, 23])),
    joined("WEEKLY", DAYS, MONTHS),
    joined("MONTHLY", DAYS | NUMBERED_DAYS, MONTHS, POSITIONS),
    joined("MONTHLY", DAYS, MONTH_DAYS),
    joined("YEARLY", DAYS | NUMBERED_DAYS, MONTHS, POSITIONS),
    joined("YEARLY", MONTHS, MONTH_DAYS),
    joined("YEARLY", some("BYYEARDAY", [1, 60, 366, -1, -100])),
    joined("YEARLY;BYDAY=MO,SU", some("BYWEEKNO", [1, 2, 20, 51, -2])),
)
STARTS = st.datetimes(datetime(2020, 1, 1), datetime(2032, 1, 1))  # noqa: DTZ001


@settings(max_examples=200)
@given(RULES, STARTS, st.integers(0, 9))
def test_any_stretch_of_a_rule_is_what_dateutil_gives(text, first, skipped):
    first, rule = first.replace(microsecond=0), parse_rule(text)
    ours = list(islice(rule.matches(first, first, first.replace(2150, 1, 1)), 12))
    assume(len(ours) == 12)

    theirs = list(islice(rrulestr(text, dtstart=first), 12))

    assert ours == theirs
    assert list(rule.matches(first, theirs[skipped], theirs[-1])) == theirs[skipped:]
    assert parse_rule(str(rule)) == rule


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("COUNT=3", "needs a FREQ"),
        ("FREQ=MINUTELY", "too often"),
        ("FREQ=HOURLY;BYMINUTE=0,20,40", "48 times a day"),
        ("FREQ=DAILY;INTERVAL=0", "INTERVAL to be from 1"),
        ("FREQ=DAILY;COUNT=99999999999", "COUNT to be from 1 to 10000"),
        ("FREQ=DAILY;COUNT=2;UNTIL=20270101", "not both"),
        ("FREQ=DAILY;UNTIL=20270231", "UNTIL to be like"),
        ("FREQ=DAILY;FREQ=WEEKLY", "FREQ twice"),
        ("FREQ=WEEKLY;BYDAY=2MO", "MONTHLY or YEARLY"),
        ("FREQ=WEEKLY;BYDAY=", "weekdays to be among"),
        ("FREQ=MONTHLY;BYMONTHDAY=0", "not 0"),
        ("FREQ=YEARLY;RSCALE=HEBREW", "unknown part RSCALE"),
    ],
)
def test_a_bad_rule_is_refused_with_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_rule(text)


def test_a_private_zone_agrees_with_the_zone_that_it_describes():
    def yearly(hour, month, offset_from, offset_to):
        return Observance(
            onset=f"1601-01-01T0{hour}:00",
            offset_from=offset_from,
            offset_to=offset_to,
            rrule=f"FREQ=YEARLY;BYMONTH={month};BYDAY=-1SU",
        )

    private = Zone(name="Mine", observances=(yearly(2, 3, 3600, 7200), yearly(3, 10, 7200, 3600)))
    berlin = Zone(name="Europe/Berlin")
    for month, day in [(1, 1), (3, 28), (10, 31)]:
        for minutes in range(-180, 300, 30):
            instant = datetime(2027, month, day, tzinfo=UTC) + timedelta(minutes=minutes)
            wall = instant.replace(tzinfo=None)
            assert private.wall(instant) == berlin.wall(instant)
            assert private.instant(wall) == berlin.instant(wall)
