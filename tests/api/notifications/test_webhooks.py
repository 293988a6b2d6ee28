"""What reaches Discord and Slack, and what follows each of their answers."""

import logging
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chalicelib.actions.core import jobs
from chalicelib.actions.notifications.deliveries import MAX_WAITS
from chalicelib.domain.notifications.deliveries import Delivery
from chalicelib.local.worker import Worker
from chalicelib.notify import markup, webhooks
from chalicelib.observability import logger
from tests.api.notifications.steps import SETTINGS, failures, inbox, let_time_pass, notice, notify
from tests.support.hooks import HANG, SECRET, TRICKLE, UNKNOWN_WEBHOOK
from tests.support.mail import sent_mail
from tests.support.server import wait_until
from tests.support.stores import sqlite_only

LOUD = "@everyone @here @channel <!channel> <@123> [bank](https://x.example) <https://x.example|b>"


@sqlite_only
def test_users_text_pings_nobody_and_disguises_no_link(site, owner, hooks):
    discord, slack = hooks.of(owner, "discord"), hooks.of(owner, "slack")
    notify(site, owner, text=LOUD, full_name="<!here>", topic="@everyone", group_name="[a](b)")

    assert discord.pings == slack.pings == []
    for [text] in (discord.texts, slack.texts):
        assert not re.search(r"@(everyone|here|channel)", text)
        assert not re.search(r"(?<!\\)\]\(", text)
        [link] = re.findall(r"(?<!\\)<[^>]*>", text)
        assert link.startswith("<http://team.example/somewhere?a=1&")


@pytest.mark.parametrize(
    ("text", "escaped"),
    [
        ("**a** _b_ ||c|| `d` \\", r"\*\*a\*\* \_b\_ \|\|c\|\| \`d\` \\"),
        ("# a\n  > b\n- c-d", "\\# a\n  \\> b\n\\- c-d"),
        ("see https://x.example/a_b_c", "see https://x.example/a_b_c"),
        ("https://x.example/[a](b)", r"https://x.example/\[a\](b)"),
    ],
)
def test_discord_markdown_is_escaped_but_addresses_still_work(text, escaped):
    assert markup.for_discord(text) == escaped


@given(st.text("a\\*&<🙂", max_size=30), st.integers(1, 20))
def test_a_cut_leaves_no_half_escape(text, limit):
    discord = markup.cut(markup.for_discord(text), limit)
    slack = markup.cut(markup.for_slack(text), limit)
    assert max(markup.width(discord), markup.width(slack)) <= limit
    assert re.fullmatch(r"(\\[\\*<]|[a&🙂])*…?", discord)
    assert re.fullmatch(r"(&amp;|&lt;|[a\\*🙂])*…?", slack)


@sqlite_only
@pytest.mark.parametrize(("service", "limit"), [("discord", 2000), ("slack", 4000)])
def test_long_text_is_cut_to_the_limit_and_keeps_its_link(site, owner, hooks, service, limit):
    hook = hooks.of(owner, service)
    notify(site, owner, text="*&🙂" * 6000)
    [text] = hook.texts
    assert limit - 10 < markup.width(text) <= limit
    assert "…\n<http://team.example/somewhere" in text


@sqlite_only
@pytest.mark.parametrize(
    ("service", "answer"),
    [
        ("discord", (429, {"retry_after": 90.5, "global": False})),
        ("discord", (429, "<html>Cloudflare</html>", {"Retry-After": 90})),
        ("slack", (429, "rate_limited", {"Retry-After": 90})),
    ],
)
def test_a_429_is_waited_out_by_everything_bound_there(site, owner, hooks, service, answer):
    site.clock.stop()
    hook = hooks.of(owner, service)
    hook.answers = [answer]
    notify(site, owner)
    site.clock.advance(seconds=89)
    notify(site, owner)
    assert hook.requests == 1

    site.clock.advance(seconds=2)
    site.drain()
    assert len(hook.texts) == 2


@sqlite_only
def test_being_told_to_wait_uses_up_no_attempts(site, owner, hooks):
    hook = hooks.of(owner, "slack")
    hook.answers = [(429, "", {"Retry-After": 60})] * (jobs.MAX_ATTEMPTS + 1)
    notify(site, owner)
    let_time_pass(site, hours=jobs.MAX_ATTEMPTS + 1)
    assert len(hook.texts) == 1


@sqlite_only
def test_a_destination_that_only_ever_says_wait_is_given_up_on(site, owner, hooks):
    hooks.of(owner, "slack").answers = [(429, "", {"Retry-After": "nan"})] * 1000
    notify(site, owner)
    let_time_pass(site, hours=MAX_WAITS + jobs.MAX_ATTEMPTS)
    assert [failure.error for failure in failures(site)] == ["Slack answered 429."]


@sqlite_only
@pytest.mark.parametrize("answer", [(503, ""), (403, {"code": 40333}), HANG, TRICKLE])
def test_a_passing_fault_backs_off(site, owner, hooks, monkeypatch, answer):
    site.clock.stop()
    hook = hooks.of(owner, "discord")
    hook.answers = [answer, answer]
    with monkeypatch.context() as patch:
        if answer in (HANG, TRICKLE):
            patch.setattr(webhooks, "TIMEOUT_SECONDS", 0.5)
        notify(site, owner)
        site.clock.advance(seconds=2)
        site.drain()
    site.clock.advance(seconds=5)
    site.drain()
    wait_until(lambda: hook.requests == 2)
    assert hook.texts == []

    site.clock.advance(seconds=1)
    site.drain()
    assert len(hook.texts) == 1


@sqlite_only
@pytest.mark.parametrize(
    ("service", "answer", "reason"),
    [
        ("discord", UNKNOWN_WEBHOOK, "Discord answered 404 (10015)."),
        ("discord", (401, {"code": 50027}), "Discord answered 401 (50027)."),
        (
            "discord",
            (400, {"code": 220001}),
            "Discord answered 400 (220001). The channel is a forum: add ?thread_id= and a post's"
            " id to the address.",
        ),
        ("discord", (400, {"code": 10003}), "Discord answered 400 (10003)."),
        ("slack", (403, "invalid_token"), "Slack answered 403 (invalid_token)."),
        ("slack", (410, "channel_is_archived"), "Slack answered 410 (channel_is_archived)."),
    ],
)
def test_a_dead_webhook_is_switched_off_and_its_owner_told_once(
    site, owner, hooks, service, answer, reason
):
    hook = hooks.of(owner, service)
    hook.answers = [answer]
    site.context().commit(notice(owner), notice(owner))
    site.drain()
    notify(site, owner)

    assert hook.requests == 1
    assert owner.get(SETTINGS).ok["switched_off"] == {service: reason}
    [told] = inbox(owner, "WEBHOOK_DISABLED")
    assert told["body"].startswith(reason)
    assert told["title"] in [mail.subject for mail in sent_mail(site)]


@sqlite_only
def test_a_redirect_is_not_followed(site, owner, hooks):
    hook, elsewhere = hooks.of(owner, "slack"), hooks.new("slack")
    hook.answers = [(307, "", {"Location": elsewhere.url})]
    notify(site, owner)

    assert elsewhere.requests == 0
    assert failures(site)[0].error == "Slack answered 307. Redirects are not followed."
    assert owner.get(SETTINGS).ok["switched_off"] == {}


@sqlite_only
def test_an_address_is_checked_again_when_it_is_used(site, owner, hooks):
    hook = hooks.of(owner, "slack")
    site.configure(webhook_allow=())
    notify(site, owner)
    assert hook.requests == 0
    assert "WESCHEDULE_WEBHOOK_ALLOW" in failures(site)[0].error


@sqlite_only
def test_the_address_is_never_stored_plain_or_logged(site, owner, hooks, caplog):
    hook = hooks.of(owner, "discord")
    hook.answers = [(429, hook.url), (500, hook.url), (400, {"code": hook.url})]
    holders = set()
    with caplog.at_level(logging.DEBUG):
        logger.addHandler(caplog.handler)
        notify(site, owner)
        for _ in range(3):
            holders |= {item.key.sort for item in site.items() if SECRET in repr(item)}
            let_time_pass(site, hours=1)
        logger.removeHandler(caplog.handler)

    assert failures(site)[0].error == "Discord answered 400."
    assert holders == set()
    assert caplog.records
    assert not any(SECRET in repr(vars(record)) for record in caplog.records)


@sqlite_only
def test_a_hanging_webhook_holds_up_no_other(site, owner, outsider, hooks, monkeypatch):
    monkeypatch.setattr(webhooks, "TIMEOUT_SECONDS", 600)
    slow, quick = hooks.of(owner, "slack"), hooks.of(outsider, "slack")
    slow.answers = [HANG]
    worker = Worker(site.services)
    worker.start()
    try:
        site.context().commit(notice(owner))
        wait_until(lambda: slow.requests)
        site.context().commit(notice(outsider))
        wait_until(lambda: quick.texts)
    finally:
        worker.stop()
    assert slow.texts == []


@sqlite_only
def test_after_a_timeout_a_backlog_takes_one_worker_at_a_time(site, owner, hooks, monkeypatch):
    site.clock.stop()
    assert owner.put(SETTINGS, {"events": {"MENTIONED_IN_CHAT": ["slack"]}}).ok
    slow = hooks.of(owner, "slack")
    slow.answers = [HANG] * 10
    monkeypatch.setattr(webhooks, "TIMEOUT_SECONDS", 0.5)
    notify(site, owner)
    monkeypatch.setattr(webhooks, "TIMEOUT_SECONDS", 600)
    site.context().commit(*[notice(owner) for _ in range(5)])
    worker = Worker(site.services)
    worker.start()
    try:
        wait_until(lambda: sum(delivery.waits for delivery in site.queued(Delivery)) == 4)
        wait_until(lambda: slow.requests > 1)
    finally:
        worker.stop()
    assert slow.requests == 2
