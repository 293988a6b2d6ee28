"""DynamoDB's bad days, played to the real client in place of moto's replies."""

import json
from io import BytesIO

import pytest
from botocore.awsrequest import AWSResponse
from botocore.exceptions import EndpointConnectionError, ReadTimeoutError
from urllib3 import HTTPResponse

from chalicelib.repos.store import Item, Key, Put, Query


@pytest.fixture
def store(dynamodb_store):
    return dynamodb_store


@pytest.fixture
def inject(store, monkeypatch):
    """`inject(operation, *replies)`: the next calls get these, each a function of the request."""
    monkeypatch.setattr("time.sleep", lambda _: None)
    waiting = {}

    def answer(request, event_name, **_):
        replies = waiting.get(event_name.rpartition(".")[2])
        if not replies:
            return None
        status, body = replies.pop(0)(json.loads(request.body))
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


THROTTLED = error("ProvisionedThroughputExceededException")


def post(owner, team):
    return owner.post(f"{team.general}/messages", {"text": "Hi"}, headers={"Idempotency-Key": "k"})


@pytest.mark.parametrize(
    ("operation", "fault"),
    [
        ("TransactWriteItems", THROTTLED),
        ("TransactWriteItems", cancelled("TransactionConflict")),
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


def test_a_query_that_times_out_is_a_503(owner, team, inject):
    inject("Query", *[timed_out] * 99)
    assert owner.get(f"{team.general}/messages").refusal == (503, "unavailable")


@pytest.mark.parametrize("fault", [timed_out, error("InternalServerError")])
def test_a_write_that_may_have_landed_says_so_and_is_not_repeated(owner, team, inject, fault):
    left = inject("TransactWriteItems", *[fault] * 99)
    assert post(owner, team).refusal == (503, "unconfirmed")
    left.clear()
    assert post(owner, team).refusal == (409, "in_progress")


def test_an_empty_page_that_leads_on_is_followed(store, inject):
    item = Item(Key("P", "b"), "{}", 1)
    store.commit([Put(item)])
    stopped_at = {"pk": {"S": "P"}, "sk": {"S": "a"}}
    empty = {"Items": [], "Count": 0, "ScannedCount": 0, "LastEvaluatedKey": stopped_at}
    left = inject("Query", lambda _: (200, empty))
    assert (store.query(Query("P", "a", "z", 10)).items, left) == ([item], [])
