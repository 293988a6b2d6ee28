"""A date is read whole, or not at all."""

import re
from contextlib import suppress
from datetime import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.formats.tables.dates import DateColumn, time_of_day


def span(text, order=None):
    return DateColumn([], order).span(text)


def reading(text):
    with suppress(ValueError):
        return str(tuple(map(str, span(text, "dmy"))))


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("2027-05-18 14:00-15:45", "05-18 14:00", "05-18 15:45"),
        ("18.5.2027 14.00 – 15.45 Uhr", "05-18 14:00", "05-18 15:45"),
        ("May 18, 2027 2:00 PM → 4:00 PM (GMT+2)", "05-18 14:00+02", "05-18 16:00+02"),
        ("May 18, 2027 2:00-4:00 PM", "05-18 14:00", "05-18 16:00"),
        ("18 May 2027 22:00 to 01:00", "05-18 22:00", "05-19 01:00"),
        ("May 3-18, 2027", "05-03 00:00", "05-18 00:00"),
        ("April 28 - May 18, 2027", "04-28 00:00", "05-18 00:00"),
        ("3 al 18 de mayo de 2027", "05-03 00:00", "05-18 00:00"),
        ("3.-18.5.2027", "05-03 00:00", "05-18 00:00"),
        ("28.4.-18.5.2027", "04-28 00:00", "05-18 00:00"),
        ("5/3/2027 - 5/18/2027", "05-03 00:00", "05-18 00:00"),
        ("2027-05-03/2027-05-18", "05-03 00:00", "05-18 00:00"),
        ("mardi 18 mai 2027 à 14h30", None, "05-18 14:30"),
        ("2:30 PM, May 18, 2027", None, "05-18 14:30"),
        ("Tue May 18 14:30:00 UTC 2027", None, "05-18 14:30+00"),
        ("@May 18, 2027 2:30 PM (PST)", None, "05-18 14:30-08"),
        ("le 18 mai 2027", None, "05-18 00:00"),
        ("2027-05-18 (Tue)", None, "05-18 00:00"),
        ("18 May 27 14:30 AEST", None, "05-18 14:30+10"),
        ("May 18, 2027 at noon", None, "05-18 12:00"),
        ("2027-05-18T14", None, "05-18 14:00"),
        ("18/May/27 2:30 PM", None, "05-18 14:30"),
        ("2027-05-18 14:30:00-05:00", None, "05-18 14:30-05"),
        ("2027-05-18T14:30-05:00", None, "05-18 14:30-05"),
        ("2027-05-18 14:30:00 UTC", None, "05-18 14:30+00"),
        ("20270518T143000Z", None, "05-18 14:30+00"),
        ("Tue May 18 2027 14:30:00 GMT+0200 (Central European Time)", None, "05-18 14:30+02"),
    ],
)
def test_both_ends_of_a_text_are_read(text, start, end):
    assert [one and f"{one:%m-%d %H:%M%z}"[:14] for one in span(text)] == [start, end]
    assert span(text).end.year == 2027


@pytest.mark.parametrize(
    "text",
    [
        *("May 3-18", "3-18 May", "May 18 14:30", "18 May 10 - 11:30", "May 18-3, 2027"),
        *("2027-05-18 or 19", "2027-05-18 14", "18 May 2027 2028", "3, 18 May 2027", "1-2-3-2027"),
        *("2027-05-18 (Mon)", "2027-05-18 afternoon"),
        *("Monday, 18 May 2027", "2027-05-18 22:00-02:00", "before 2027-05-18", "2027-05-18 13 PM"),
    ],
)
def test_a_text_with_a_part_that_is_not_understood_is_no_date(text):
    with pytest.raises(ValueError, match="is not a date"):
        span(text)


DAYS = ["2027-05-18", "18.5.2027", "18/05/27", "May 18, 2027", "18 May 2027", "18-May-27", "18 May"]
PIECES = [*DAYS, "May 3", "3", "12", "27", "2028", "9:00", "10:30", "15.30", "4 PM", "+02:00", "or"]
JOINED = st.tuples(
    st.sampled_from(["-", " ", " - ", ", ", "/", " → ", "T"]), st.sampled_from(PIECES)
)


@settings(max_examples=400, derandomize=True)
@given(st.lists(JOINED, max_size=1), st.sampled_from(DAYS), st.lists(JOINED, max_size=2))
def test_no_text_yields_a_date_from_only_a_part_of_itself(before, day, after):
    """If a part counts, then changing it changes what is read."""
    text = "".join([*(piece + mark for mark, piece in before), day, *map("".join, after)])
    if whole := reading(text):
        for part in re.finditer(r"\d|May|PM|or", text):
            other = {"May": "June", "PM": "AM", "or": "and"}.get(part[0]) or int(part[0]) ^ 1
            assert reading(f"{text[: part.start()]}{other}{text[part.end() :]}") != whole


@pytest.mark.parametrize("text", ["6:30 PM", "6:30:00 PM", "6:30 p.m.", "18:30 Uhr", "18h30"])
def test_a_time_alone_keeps_what_follows_it(text):
    assert time_of_day(text) == time(18, 30)
