"""Choosing channels, sending a test, and unsubscribing."""

import pytest

from chalicelib.domain.accounts.accounts import Email
from chalicelib.domain.core.notices import NoticeType
from chalicelib.domain.notifications.webhooks import Service, is_accepted
from chalicelib.notify.webhooks import discord_endpoint
from tests.api.notifications.steps import MENTION, SETTINGS, inbox, notify
from tests.support.hooks import SECRET, UNKNOWN_WEBHOOK
from tests.support.mail import as_if_sending, mail_in, sent_mail
from tests.support.stores import sqlite_only

DISCORD = f"https://discord.com/api/webhooks/123/{SECRET}"
SLACK = f"https://hooks.slack.com/services/T01/B02/{SECRET}"
TESTS = SETTINGS + "/tests"


def result_of_test(person, channel):
    id = person.post(TESTS, {"channel": channel}).ok["id"]
    person.site.drain()
    result = person.get(f"{TESTS}/{id}").ok
    return result["state"], result["error"]


@sqlite_only
def test_by_default_only_what_concerns_oneself_leaves_the_app(owner):
    events = owner.get(SETTINGS).ok["events"]
    assert events.keys() == set(NoticeType)
    assert events[MENTION] == ["inbox", "email", "discord", "slack"]
    assert events["ADMIN_GROUP_CREATED"] == events["GROUP_MEMBER_JOINED"] == ["inbox"]


def test_each_event_goes_to_the_chosen_channels_only(site, owner, hooks):
    discord, slack = hooks.of(owner, "discord"), hooks.of(owner, "slack")
    saved = owner.put(SETTINGS, {"events": {MENTION: ["slack", "slack"]}}).ok
    notify(site, owner)

    assert saved["events"][MENTION] == ["slack"]
    assert saved["events"]["EVENT_MOVED"] == ["inbox", "email", "discord", "slack"]
    assert len(slack.texts) == 1
    assert discord.texts == inbox(owner) == sent_mail(site) == []


@sqlite_only
def test_addresses_are_masked_when_read_back(owner):
    saved = owner.put(SETTINGS, {"discord_webhook": DISCORD, "slack_webhook": SLACK})
    read = owner.get(SETTINGS)

    assert read.ok["discord_webhook"] == "https://discord.com/********"
    assert SECRET.encode() not in saved.content + read.content


def test_sending_back_what_was_read_keeps_the_address(site, owner, hooks):
    hook = hooks.of(owner, "slack")
    assert owner.put(SETTINGS, owner.get(SETTINGS).ok).ok
    notify(site, owner)
    assert len(hook.texts) == 1


@sqlite_only
@pytest.mark.parametrize("nothing", [None, ""])
def test_an_address_can_be_removed(owner, nothing):
    assert owner.put(SETTINGS, {"discord_webhook": DISCORD, "slack_webhook": SLACK}).ok
    left = owner.put(SETTINGS, {"discord_webhook": nothing}).ok
    assert (left["discord_webhook"], bool(left["slack_webhook"])) == (None, True)


@sqlite_only
@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"discord_webhook": SLACK}, "discord_webhook"),
        ({"slack_webhook": "https://hooks.slack.com/********"}, "slack_webhook"),
        ({"slack_webhook": SLACK + "x" * 500}, "slack_webhook"),
        ({"events": {"NO_SUCH": []}}, "events.NO_SUCH.[key]"),
        ({"events": {MENTION: ["pigeon"]}}, "events.MENTIONED_IN_CHAT.0"),
    ],
)
def test_bad_settings_name_their_field_and_change_nothing(owner, body, field):
    answer = owner.put(SETTINGS, {"discord_webhook": DISCORD} | body)
    assert (answer.status, answer.json["errors"][0]["field"]) == (400, field)
    assert SECRET.encode() not in answer.content
    assert owner.get(SETTINGS).ok["version"] == 0


@sqlite_only
def test_a_deleted_account_leaves_no_address_or_inbox(site, admin, owner, hooks):
    hooks.of(owner, "slack")
    notify(site, owner)
    assert admin.delete("/accounts/owner").status == 200
    site.drain()
    assert [item.key for item in site.items() if item.key.partition == f"USER#{owner.oid}"] == []


@sqlite_only
def test_a_stale_version_is_refused(owner):
    assert owner.put(SETTINGS, {"events": {}, "version": 0}).ok
    assert owner.put(SETTINGS, {"events": {}, "version": 0}).refusal == (409, "stale_version")


ALLOWED = ["https://chat.example.org/hooks/", "http://box.example:8065", "https://lab.example"]


@pytest.mark.parametrize(
    ("service", "address"),
    [
        ("discord", DISCORD),
        ("discord", "https://ptb.discordapp.com/api/v9/webhooks/1/a-b_c?thread_id=5"),
        ("slack", SLACK),
        ("slack", "https://hooks.slack-gov.com/services/T/B/x"),
        ("slack", "https://chat.example.org/hooks/abc"),
        ("slack", "http://box.example:8065/hooks/abc"),
    ],
)
def test_the_guard_accepts(service, address):
    assert is_accepted(Service(service), address, ALLOWED)


@pytest.mark.parametrize(
    "address",
    [
        DISCORD.replace("https", "http"),
        DISCORD.replace(".com", ".com.other.example"),
        DISCORD.replace(".com", ".com@other.example"),
        DISCORD.replace(".com", ".com:8443"),
        DISCORD + "/../../../users",
        DISCORD + "\n",
        SLACK.replace("services", "triggers"),
        SLACK + "#x",
        "https://other.example/" + SLACK,
        "https://chat.example.org/api/users",
        "https://chat.example.org/hooks/../api",
        "https://chat.example.org/hooks/%2e%2e/api",
        "https://chat.example.org/hooks/a b",
        "https://lab.example.other.example/x",
        "https://lab.example@other.example/x",
        "https://lab.example:99999/x",
        "http://box.example:80651/x",
        "file:///hooks",
    ],
)
def test_the_guard_refuses(address):
    assert not any(is_accepted(service, address, ALLOWED) for service in Service)


def test_an_old_discord_address_is_posted_to_the_current_api():
    old = "https://discordapp.com/api/webhooks/1/abc?thread_id=5&wait=false"
    assert (
        discord_endpoint(old) == "https://discord.com/api/v10/webhooks/1/abc?thread_id=5&wait=true"
    )


def test_a_test_is_sent_by_a_job_and_not_by_the_request(site, owner, tmp_path):
    started = owner.post(TESTS, {"channel": "email"}).ok
    assert (started["state"], mail_in(tmp_path)) == ("pending", [])

    assert [mail.subject for mail in sent_mail(site)] == ["This is a test from WeSchedule"]
    assert owner.get(f"{TESTS}/{started['id']}").ok["state"] == "sent"


@sqlite_only
def test_a_failed_test_says_why(owner, hooks):
    hooks.of(owner, "slack").answers = [(410, "channel_is_archived")]
    assert result_of_test(owner, "slack") == ("failed", "Slack answered 410 (channel_is_archived).")


def test_a_test_that_succeeds_switches_a_webhook_on_again(site, owner, hooks):
    hooks.of(owner, "discord").answers = [UNKNOWN_WEBHOOK]
    notify(site, owner)
    assert owner.get(SETTINGS).ok["switched_off"]

    assert result_of_test(owner, "discord") == ("sent", None)
    assert owner.get(SETTINGS).ok["switched_off"] == {}


@sqlite_only
@pytest.mark.parametrize("channel", ["email", "slack"])
def test_a_test_needs_somewhere_to_go(site, channel):
    as_if_sending(site)
    person = site.person("new", emails=(Email(address="new@example.org"),))
    assert person.post(TESTS, {"channel": channel}).refusal == (409, "no_destination")


@sqlite_only
def test_tests_are_limited(owner):
    statuses = [owner.post(TESTS, {"channel": "email"}).status for _ in range(21)]
    assert statuses == [201] * 20 + [429]


def one_click_path(site, person):
    notify(site, person)
    message = sent_mail(site)[-1].message
    assert message["List-Unsubscribe-Post"] == "List-Unsubscribe=One-Click"
    return message["List-Unsubscribe"].strip("<>").removeprefix("http://team.example/api")


def test_one_click_stops_that_type_of_mail_and_no_other(site, owner, visitor):
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    path = one_click_path(site, owner)
    assert visitor.post(path, body=b"List-Unsubscribe=One-Click", headers=form).ok

    notify(site, owner)
    notify(site, owner, event="EVENT_REMINDER")
    assert [mail.subject.split()[0] for mail in sent_mail(site)] == ["<full_name>", "Reminder:"]
    assert len(inbox(owner)) == 3


@sqlite_only
def test_following_the_link_only_leads_to_the_page(site, owner, visitor):
    path = one_click_path(site, owner)
    assert visitor.get(path).headers["location"] == path
    assert "email" in owner.get(SETTINGS).ok["events"][MENTION]


@sqlite_only
def test_the_link_can_stop_all_mail(site, owner, visitor):
    assert visitor.post(one_click_path(site, owner) + "&all=true").ok
    assert not any("email" in chosen for chosen in owner.get(SETTINGS).ok["events"].values())


@sqlite_only
def test_the_link_works_for_its_own_receiver_only(site, owner, outsider, visitor):
    path = one_click_path(site, owner)
    for altered in (path.replace(owner.oid, outsider.oid), path + "%C3%A9"):
        assert visitor.post(altered).refusal == (400, "invalid_link")
