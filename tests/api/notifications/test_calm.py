"""Nothing for what has been read, quiet hours, and the daily mail."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.notifications.calm import QuietHours, SummaryDue
from chalicelib.domain.notifications.preferences import Channel, Preferences
from chalicelib.repos.notifications import notifications
from tests.api.notifications.phones import Phone
from tests.api.notifications.steps import MENTION, SETTINGS, inbox, notify, say, unread
from tests.support.mail import sent_mail
from tests.support.stores import sqlite_only

MORNING_OFF = {"quiet_hours": {"start": "08:00", "end": "12:00"}}


@pytest.fixture
def plans(team, member):
    return team.add_topic("Plans", member)


@pytest.fixture
def phone(site, member, plans, hooks):
    """The member's, who has read all that came before."""
    site.drain()
    assert member.post("/notifications/read").ok
    return Phone.of(hooks, member)


def mailed(site, word):
    return [mail for mail in sent_mail(site) if word in mail.subject]


def test_what_is_read_within_a_moment_is_neither_pushed_nor_mailed(
    site, team, owner, member, phone
):
    waits = []

    def read_meanwhile(seconds):
        waits.append(seconds)
        assert member.post(team.general + "/read").ok

    site.clock.wait = read_meanwhile
    say(owner, team.general, "@member look")

    assert (mailed(site, "mentioned"), phone.messages, unread(member)) == ([], [], 0)
    assert 0 < max(waits) <= 3


def test_reading_a_mention_in_the_chat_clears_it_and_no_later_one(site, team, owner, member, phone):
    first = say(owner, team.general, "@member one")
    say(owner, team.general, "@member two")
    assert unread(member) == 2

    assert member.post(team.general + "/read", {"id": first}).ok
    bell = member.get("/notifications/unread").ok
    assert (bell["unread"], [chat["mentions"] for chat in bell["chats"]]) == (1, [1])
    read = {entry["body"]: entry["read"] for entry in inbox(member, MENTION)}
    assert read == {"@member one": True, "@member two": False}


@sqlite_only
def test_a_bell_that_an_earlier_release_wrote_is_cleared_too(site, team, owner, member, phone):
    say(owner, team.general, "@member look")
    site.drain()
    ctx = site.context()
    ctx.commit(ctx.db.get(notifications.bell(member.oid)).but(quotes=None))

    assert unread(member) == 1
    assert member.post(team.general + "/read").ok
    assert unread(member) == 0


@sqlite_only
def test_a_mention_that_an_edit_adds_to_a_read_message_is_news(site, team, owner, member, phone):
    id = say(owner, team.general, "Somebody bring the key")
    assert member.post(team.general + "/read").ok
    assert owner.put(f"{team.general}/messages/{id}", {"text": "@member bring the key"}).ok
    assert (unread(member), phone.bodies) == (1, ["@member bring the key"])


@sqlite_only
def test_a_mention_that_can_no_longer_be_read_stops_counting(team, owner, member, plans, phone):
    say(owner, plans, "@member here")
    id = say(owner, team.general, "@member and here")
    assert unread(member) == 2

    assert owner.delete(f"{team.general}/messages/{id}").ok
    assert owner.delete(f"{plans}/users/member").ok
    assert (unread(member), [one["read"] for one in inbox(member, MENTION)]) == (0, [True, True])


def test_after_quiet_hours_comes_only_what_is_still_unread(site, team, owner, member, plans, phone):
    assert member.put(SETTINGS, MORNING_OFF).ok
    say(owner, team.general, "@member read in the chat")
    say(owner, plans, "@member missed")
    notify(site, member, text="read in the inbox")
    notify(site, member, event="EVENT_REMINDER", end_time="2027-01-04T11:00:00Z")
    assert (unread(member), phone.messages, mailed(site, "mentioned")) == (4, [], [])

    assert member.post(team.general + "/read").ok
    assert member.post(f"/notifications/{inbox(member, MENTION)[0]['id']}/read").ok
    site.clock.advance(hours=3)

    assert [mail.subject for mail in sent_mail(site)][1:] == [
        "Owner mentioned you in Plans (Robotics)"
    ]
    assert phone.bodies == ["@member missed"]


@pytest.mark.parametrize(
    ("start", "end", "now", "over"),
    [
        ("22:00", "07:00", "2027-01-04T20:59", None),
        ("22:00", "07:00", "2027-01-04T21:00", "2027-01-05T06:00"),
        ("22:00", "07:00", "2027-01-05T05:59", "2027-01-05T06:00"),
        ("22:00", "07:00", "2027-01-05T06:00", None),
        ("13:00", "15:00", "2027-01-04T12:30", "2027-01-04T14:00"),
        # The nights in which the clocks change.
        ("22:00", "07:00", "2027-03-27T22:00", "2027-03-28T05:00"),
        ("22:00", "02:30", "2027-03-28T00:45", "2027-03-28T01:30"),
        ("22:00", "02:30", "2027-10-31T01:10", "2027-10-31T01:30"),
    ],
)
def test_quiet_hours_follow_the_persons_clock(start, end, now, over):
    def utc(text):
        return text and datetime.fromisoformat(text).replace(tzinfo=UTC)

    ending = QuietHours(start=start, end=end).ending(utc(now), ZoneInfo("Europe/Madrid"))
    assert ending == utc(over)


@sqlite_only
@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"quiet_hours": {"start": "22:00", "end": "22:00"}}, "quiet_hours"),
        ({"quiet_hours": {"start": "24:00", "end": "07:00"}}, "quiet_hours.start"),
        ({"quiet_hours": {"start": "22:00"}}, "quiet_hours.end"),
        ({"daily_mail": "8am"}, "daily_mail"),
    ],
)
def test_a_bad_time_names_its_field(owner, body, field):
    answer = owner.put(SETTINGS, body)
    assert (answer.status, answer.json["errors"][0]["field"]) == (400, field)


def test_the_daily_mail_lists_what_was_missed_once(site, team, owner, member, phone):
    assert member.put("/users", {"time_zone": "Europe/Madrid"}).ok
    for time in ("07:00", "18:00", "18:00"):
        assert member.put(SETTINGS, {"daily_mail": time}).ok["daily_mail"] == time
    say(owner, team.general, "Hello")
    say(owner, team.general, "@member <b>look</b>")

    site.clock.advance(hours=7, minutes=58)
    assert mailed(site, "missed") == []
    site.clock.advance(minutes=2)
    [mail] = mailed(site, "missed")
    assert "Notifications:\n• Owner mentioned you in General (Robotics)\n" in mail.text
    assert "Unread messages:\n• General (Robotics): 2\n" in mail.text
    assert (mail.link, len(phone.messages)) == ("/notifications", 1)

    site.clock.advance(days=1)
    assert (len(mailed(site, "missed")), len(site.queued(SummaryDue))) == (1, 1)


@sqlite_only
def test_the_daily_mail_stops_by_its_link_and_can_be_asked_for_again(
    site, team, owner, member, visitor
):
    def a_day_passes():
        say(owner, team.general, "Hello")
        site.clock.advance(hours=23)
        return mailed(site, "missed")

    assert member.put(SETTINGS, {"daily_mail": "07:00"}).ok
    [mail] = a_day_passes()
    assert visitor.post(mail.message["List-Unsubscribe"].strip("<>").partition("/api")[2]).ok
    assert (member.get(SETTINGS).ok["daily_mail"], len(a_day_passes())) == (None, 1)

    assert member.put(SETTINGS, {"daily_mail": "06:00"}).ok
    site.clock.advance(hours=2)
    assert len(a_day_passes()) == 2


def test_having_stopped_all_mail_covers_event_types_added_since():
    new = NoticeType.POLL_OPENED
    stopped = Preferences(oid="1").without_mail(*set(NoticeType) - {new})
    assert Channel.EMAIL not in stopped.channels(new)
    assert Channel.EMAIL in Preferences(oid="1").without_mail(MENTION).channels(new)


@sqlite_only
def test_a_run_of_direct_messages_is_pushed_each_and_mailed_once(site, team, owner, member, phone):
    say(member, team.general, "Here")
    chat = "/conversations/" + owner.post("/conversations", {"usernames": ["member"]}).ok["id"]
    before = len(sent_mail(site))
    for text in ("one", "two", "three"):
        say(owner, chat, text)
        site.drain()
    assert (phone.bodies, len(sent_mail(site)) - before) == (["one", "two", "three"], 1)
    assert {message["tag"] for message in phone.messages} == {chat}

    assert member.post(chat + "/read").ok
    assert unread(member) == 0
    say(owner, chat, "four")
    assert len(sent_mail(site)) - before == 2


def test_direct_messages_follow_only_an_earlier_releases_choice_for_mentions():
    direct = NoticeType.DIRECT_MESSAGE
    earlier = Preferences(oid="1", events={MENTION: ()})
    assert (earlier.channels(direct), earlier.pushes(direct)) == ((), False)
    now = Preferences(oid="1").choosing({MENTION: ()}, {})
    assert (Channel.EMAIL in now.channels(direct), now.pushes(direct)) == (True, True)
