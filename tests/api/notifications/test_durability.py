"""At least once, and once only when nothing goes wrong in between."""

import boto3
import httpx
import pytest

from chalicelib.actions.core import jobs
from chalicelib.aws.background import handle_stream
from chalicelib.domain.core.times import Clock
from tests.api.notifications.steps import SETTINGS, inbox, let_time_pass, notice, notify, say
from tests.support.hooks import HANG
from tests.support.mail import mail_in, sent_mail
from tests.support.server import Server, wait_until, weschedule
from tests.support.stores import sqlite_only

FAILED = "/failed-deliveries"


def stream_records(table):
    arn = boto3.client("dynamodb").describe_table(TableName=table)["Table"]["LatestStreamArn"]
    streams = boto3.client("dynamodbstreams")
    [shard] = streams.describe_stream(StreamArn=arn)["StreamDescription"]["Shards"]
    iterator = streams.get_shard_iterator(
        StreamArn=arn, ShardId=shard["ShardId"], ShardIteratorType="TRIM_HORIZON"
    )
    return streams.get_records(ShardIterator=iterator["ShardIterator"])["Records"]


@pytest.mark.parametrize("store", ["dynamodb"], indirect=True)
def test_stream_records_drive_delivery_and_a_replay_repeats_nothing(
    site, table, team, owner, member, hooks, tmp_path
):
    hook = hooks.of(member, "discord")
    say(owner, team.general, "@member hello")

    def feed_the_whole_stream():
        event = {"Records": stream_records(table)}
        assert handle_stream(site.services, event) == {"batchItemFailures": []}
        listed = member.get("/notifications").ok
        return len(listed), len(mail_in(tmp_path)), len(hook.texts)

    # Being added and being mentioned: first the notices' records, then the deliveries'.
    assert [feed_the_whole_stream() for _ in range(3)] == [(2, 0, 0), (2, 2, 2), (2, 2, 2)]


def test_a_runner_that_outlives_its_lease_duplicates_nothing(site, owner):
    site.context().commit(notice(owner))

    def overtake():
        site.clock.advance(seconds=31)
        site.drain()

    # The first commit takes the lease, and the second would store the page.
    site.store.before_next_commit(lambda: site.store.before_next_commit(overtake))
    site.drain()
    assert len(inbox(owner)) == len(sent_mail(site)) == 1


@sqlite_only
def test_kill_9_between_commit_and_send_loses_nothing(site, tmp_path, owner, hooks):
    hook = hooks.of(owner, "slack")
    hook.answers = [HANG]
    site.clock.advance(seconds=(Clock().now() - site.clock.now()).total_seconds())
    settings = {"webhook_allow": hooks.prefix, "secret": site.services.secret}
    adder = site.person("adder")

    with Server(tmp_path, **settings) as server:
        headers = {"Authorization": f"Bearer {adder.token()}"}
        with httpx.Client(
            base_url=f"{server.url}/api", headers=headers, timeout=60, trust_env=False
        ) as client:
            gid = client.post("/groups", json={"name": "Robotics"}).json()["gid"]
            assert client.post(f"/groups/{gid}/users/owner").status_code == 201
        wait_until(lambda: hook.requests)
        server.kill()
    assert hook.texts == []

    # Another process takes over, on a clock that skips the wait for the dead one's lease.
    site.clock.advance(seconds=jobs.LEASE.total_seconds())
    site.drain()
    assert [text.partition("\n")[0] for text in hook.texts] == ["Adder added you to Robotics"]
    assert len(inbox(owner)) == 1
    assert len({mail.message["Message-ID"] for mail in sent_mail(site, owner.email)}) == 1


def test_what_finally_fails_is_listed_and_can_be_retried(site, admin, owner, hooks):
    hook = hooks.of(owner, "slack")
    hook.answers = [(500, "")] * jobs.MAX_ATTEMPTS
    notify(site, owner, text="for the owner's eyes")
    let_time_pass(site, hours=jobs.MAX_ATTEMPTS)

    listed = admin.get(FAILED)
    [failure] = listed.ok
    assert failure["summary"] == "MENTIONED_IN_CHAT by slack to owner"
    assert (failure["error"], failure["attempts"]) == ("Slack answered 500.", jobs.MAX_ATTEMPTS)
    assert b"eyes" not in listed.content

    retry = f"{FAILED}/{failure['id']}/retry"
    assert [admin.post(retry).status for _ in range(2)] == [200, 404]
    site.drain()
    assert (len(hook.texts), admin.get(FAILED).ok) == (1, [])


@sqlite_only
def test_retrying_all_leaves_only_what_fails_again(site, admin, owner, hooks):
    assert owner.put(SETTINGS, {"events": {"MENTIONED_IN_CHAT": ["slack"]}}).ok
    hook = hooks.of(owner, "slack")
    hook.answers = [(400, "invalid_payload")] * 61
    site.context().commit(*[notice(owner) for _ in range(60)])
    site.drain()

    assert admin.post(FAILED + "/retry").status == 200
    site.drain()
    assert (len(hook.texts), len(admin.get(FAILED).ok)) == (59, 1)


@sqlite_only
def test_a_dismissed_failure_is_not_sent(site, admin, owner, hooks):
    hook = hooks.of(owner, "slack")
    hook.answers = [(400, "invalid_payload")]
    notify(site, owner)

    assert admin.delete(f"{FAILED}/{admin.get(FAILED).ok[0]['id']}").status == 200
    site.drain()
    assert hook.texts == admin.get(FAILED).ok == []


def test_a_faulty_templates_file_stops_the_server_from_starting(tmp_path):
    (tmp_path / "own.toml").write_text('[EVENT_MOVED]\ntemplate = "{{oops}}"')
    ended = weschedule("serve", "--port", 0, data=tmp_path, templates=tmp_path / "own.toml")
    assert ended.returncode != 0
    assert "EVENT_MOVED.template: unknown variable oops" in ended.stderr
