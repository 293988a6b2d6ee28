"""DynamoDB's bad days, played to the real client in place of moto's replies."""

import json
from io import BytesIO

import boto3
import pytest
from botocore.awsrequest import AWSResponse
from botocore.exceptions import EndpointConnectionError, ReadTimeoutError
from urllib3 import HTTPResponse

from chalicelib.domain.core.errors import Unconfirmed
from chalicelib.repos.store import ABSENT, Delete, Item, Key, LostRace, Put, Query


@pytest.fixture
def store(dynamodb_over_http):
    return dynamodb_over_http


@pytest.fixture
def inject(store, monkeypatch):
    """`inject(operation, *replies)`: the next calls get these, each a function of the request.

    None lets one through.
    """
    monkeypatch.setattr("time.sleep", lambda _: None)
    waiting = {}

    def answer(request, event_name, **_):
        replies = waiting.get(event_name.rpartition(".")[2])
        if not replies:
            return None
        reply = replies.pop(0)
        if reply is None:
            return None
        status, body = reply(json.loads(request.body))
        raw = HTTPResponse(BytesIO(json.dumps(body).encode()), preload_content=False)
        return AWSResponse(request.url, status, {}, raw)

    def add(operation, *replies):
        waiting[operation] = list(replies)
        return waiting[operation]

    events = store._connection.client.meta.events
    events.register_first("before-send.dynamodb", answer)
    yield add
    events.unregister("before-send.dynamodb", answer)


def error(name, **members):
    return lambda _: (400, {"__type": f"com.amazonaws.dynamodb.v20120810#{name}", **members})


def cancelled(code):
    def reply(request):
        reasons = [{"Code": code}] + [{"Code": "None"}] * (len(request["TransactItems"]) - 1)
        return error("TransactionCanceledException", CancellationReasons=reasons)(request)

    return reply


def unreachable(_):
    raise EndpointConnectionError(endpoint_url="http://127.0.0.1")


def timed_out(_):
    raise ReadTimeoutError(endpoint_url="http://127.0.0.1")


def unprocessed(request):
    return 200, {"Responses": {}, "UnprocessedKeys": request["RequestItems"]}


def failed(_):
    return 500, {"__type": "com.amazonaws.dynamodb.v20120810#InternalServerError"}


def applied(call, then):
    def reply(request):
        getattr(boto3.client("dynamodb"), call)(**request)
        return then(request)

    return reply


THROTTLED = error("ProvisionedThroughputExceededException")


def post(owner, team):
    return owner.post(f"{team.general}/messages", {"text": "Hi"}, headers={"Idempotency-Key": "k"})


@pytest.mark.parametrize(
    ("operation", "fault"),
    [
        ("TransactWriteItems", THROTTLED),
        ("TransactWriteItems", cancelled("TransactionConflict")),
        ("TransactWriteItems", cancelled("ThrottlingError")),
        ("TransactWriteItems", cancelled("ProvisionedThroughputExceeded")),
        ("TransactWriteItems", error("TransactionInProgressException")),
        ("PutItem", error("TransactionConflictException")),
        ("BatchGetItem", THROTTLED),
        ("BatchGetItem", unprocessed),
        ("BatchGetItem", unreachable),
    ],
)
def test_a_passing_fault_is_retried(owner, team, inject, operation, fault):
    left = inject(operation, fault, fault)
    assert post(owner, team).status == 201
    assert (left, len(owner.get(f"{team.general}/messages").ok)) == ([], 1)


@pytest.mark.parametrize(
    ("operation", "fault"),
    [
        ("TransactWriteItems", THROTTLED),
        ("TransactWriteItems", cancelled("ThrottlingError")),
        ("BatchGetItem", unprocessed),
        ("BatchGetItem", unreachable),
    ],
)
def test_a_lasting_fault_is_a_503_that_can_be_repeated(owner, team, inject, operation, fault):
    left = inject(operation, *[fault] * 99)
    refused = post(owner, team)
    assert (refused.refusal, refused.headers["retry-after"]) == ((503, "unavailable"), "2")
    left.clear()
    assert post(owner, team).status == 201
    assert len(owner.get(f"{team.general}/messages").ok) == 1


def test_a_conflict_is_outlasted_by_an_action_that_expects_no_race(owner, inject):
    conflict = error("TransactionConflictException")
    lone = inject("DeleteItem", conflict, conflict)
    several = inject("TransactWriteItems", *[cancelled("TransactionConflict")] * 2)
    assert owner.post("/auth/logout").status < 300
    assert [] in (lone, several)


def test_a_query_that_times_out_is_a_503(owner, team, inject):
    inject("Query", *[timed_out] * 99)
    assert owner.get(f"{team.general}/messages").refusal == (503, "unavailable")


@pytest.mark.parametrize("fault", [timed_out, error("InternalServerError")])
def test_a_write_that_may_have_landed_says_so_and_is_not_repeated(owner, team, inject, fault):
    left = inject("TransactWriteItems", *[fault] * 99)
    assert post(owner, team).refusal == (503, "unconfirmed")
    left.clear()
    assert post(owner, team).refusal == (409, "in_progress")


@pytest.mark.parametrize("fault", [failed, timed_out])
@pytest.mark.parametrize("before", [[], [None]], ids=["opening", "closing"])
def test_a_receipt_that_landed_unanswered_is_no_lost_race(owner, team, inject, before, fault):
    left = inject("PutItem", *before, applied("put_item", fault))
    first, again = post(owner, team), post(owner, team)
    assert (first.status, again.ok, left) == (201, first.ok, [])
    assert len(owner.get(f"{team.general}/messages").ok) == 1


@pytest.mark.parametrize("afterwards", [failed, THROTTLED])
def test_a_transaction_that_landed_is_found_though_no_repeat_is_answered(
    owner, team, inject, afterwards
):
    inject("TransactWriteItems", applied("transact_write_items", failed), *[afterwards] * 99)
    assert post(owner, team).status == 201


def test_a_deletion_that_landed_unanswered_succeeds(store, inject):
    item = Item(Key("P", "a"), "{}", 1)
    store.commit([Put(item)])
    inject("DeleteItem", applied("delete_item", failed))
    store.commit([Delete(item.key, expect=1)])
    assert store.get(item.key) is None


@pytest.mark.parametrize(("rivals_version", "outcome"), [(1, LostRace), (2, Unconfirmed)])
def test_a_rivals_write_is_not_taken_for_ones_own(store, inject, rivals_version, outcome):
    item = Item(Key("P", "a"), "{}", 1)
    store.commit([Put(item._replace(version=rivals_version))])
    inject("PutItem", failed)
    with pytest.raises(outcome):
        store.commit([Put(item, ABSENT)])


def test_an_empty_page_that_leads_on_is_followed(store, inject):
    item = Item(Key("P", "b"), "{}", 1)
    store.commit([Put(item)])
    stopped_at = {"pk": {"S": "P"}, "sk": {"S": "a"}}
    empty = {"Items": [], "Count": 0, "ScannedCount": 0, "LastEvaluatedKey": stopped_at}
    left = inject("Query", lambda _: (200, empty))
    assert (store.query(Query("P", "a", "z", 10)).items, left) == ([item], [])
