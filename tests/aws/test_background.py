import boto3
import pytest

from chalicelib.actions.core import jobs
from chalicelib.aws import background
from chalicelib.domain.core.errors import Unavailable
from chalicelib.domain.core.jobs import Job, Work
from tests.support.site import Site


class Chore(Work):
    kind = "test_chore"


@jobs.handles(Chore)
def do_chore(ctx, chore):
    return jobs.done()


@pytest.fixture
def site(dynamodb_store, tmp_path):
    return Site(dynamodb_store, tmp_path)


def queue(site, *ids):
    ctx = site.context()
    for id in ids:
        ctx.commit(Job.of(Chore(), ctx.now, id))


def stream_of(table):
    arn = boto3.client("dynamodb").describe_table(TableName=table)["Table"]["LatestStreamArn"]
    streams = boto3.client("dynamodbstreams")
    (shard,) = streams.describe_stream(StreamArn=arn)["StreamDescription"]["Shards"]
    start = streams.get_shard_iterator(
        StreamArn=arn, ShardId=shard["ShardId"], ShardIteratorType="TRIM_HORIZON"
    )
    return streams.get_records(ShardIterator=start["ShardIterator"])


def test_a_stream_record_runs_its_job_and_may_come_twice(site, table):
    site.person("bystander")
    queue(site, "a", "b")
    for _ in range(2):
        assert background.handle_stream(site.services, stream_of(table)) == {
            "batchItemFailures": []
        }
        assert site.queued(Chore) == []


def test_only_the_record_that_could_not_be_run_is_sent_again(site, table, monkeypatch):
    def run_unless_b(services, job_id, run=jobs.run):
        if job_id == "b":
            raise Unavailable("Throttled.")
        run(services, job_id)

    queue(site, "a", "b", "c")
    event = stream_of(table)
    monkeypatch.setattr(jobs, "run", run_unless_b)
    (failure,) = background.handle_stream(site.services, event)["batchItemFailures"]
    assert failure == {"itemIdentifier": event["Records"][-2]["dynamodb"]["SequenceNumber"]}
    assert len(site.queued(Chore)) == 1


def test_the_sweep_runs_what_is_due_and_leaves_the_rest(site):
    queue(site, "missed")
    site.clock.advance(hours=1)
    queue(site, "later")
    site.clock.advance(minutes=-30)
    background.sweep(site.services)
    assert len(site.queued(Chore)) == 1
