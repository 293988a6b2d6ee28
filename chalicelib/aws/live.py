"""The live connection on AWS: API Gateway holds the sockets, and the table's stream gives hints.

This function reads the stream apart from the one that runs jobs, so no job ever delays a hint.
"""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import cache, partial
from typing import TYPE_CHECKING, Any

import boto3
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError

from chalicelib.actions.core.context import Context
from chalicelib.actions.live import delivery, listeners, sockets
from chalicelib.actions.live.sockets import Tuned
from chalicelib.aws.api import is_from_cloudfront
from chalicelib.domain.core.errors import AppError, Forbidden
from chalicelib.domain.live import listeners as messages
from chalicelib.observability import correlation_id, logger
from chalicelib.repos.live.hints import hints_for
from chalicelib.repos.store import Key
from chalicelib.services import Services

if TYPE_CHECKING:
    from mypy_boto3_apigatewaymanagementapi import ApiGatewayManagementApiClient

Event = Mapping[str, Any]

_THREADS = 32
# Until its handshake is through, API Gateway calls a socket gone.
_HANDSHAKE = timedelta(seconds=30)
_CONFIG = Config(
    connect_timeout=1,
    read_timeout=2,
    retries={"mode": "standard", "total_max_attempts": 2},
    max_pool_connections=_THREADS,
)


def handle(services: Services, event: Event) -> dict[str, int] | None:
    """One function takes both kinds of event, so each keeps it warm for the other."""
    if "Records" in event:
        send_hints(services, event)
        return None
    request = event["requestContext"]
    correlation_id.set(request["requestId"])
    ctx, id = Context(services), request["connectionId"]
    try:
        match request["eventType"]:
            case "CONNECT":
                _connect(ctx, id, event)
            case "MESSAGE":
                _answer(ctx, id, event.get("body") or "")
            case "DISCONNECT":
                sockets.forget(ctx, id)
    except AppError as refusal:
        return {"statusCode": refusal.status}
    return {"statusCode": 200}


def send_hints(services: Services, event: Event) -> None:
    hints = hints_for(
        Key(*(record["dynamodb"]["Keys"][part]["S"] for part in ("pk", "sk")))
        for record in event["Records"]
        # Otherwise DynamoDB is clearing away what has long since expired.
        if not record.get("userIdentity")
    )
    if not hints:
        return
    ctx = Context(services)
    plan = delivery.plan(ctx, hints, partial(sockets.tuned_to, ctx))
    tasks: list[Callable[[], None]] = [
        *(partial(_deliver, Context(services), one) for one in plan.deliveries),
        *(partial(_end, Context(services), one.id) for one in plan.ended),
    ]
    _gateway(ctx)  # Made here, because making a client is not safe among threads.
    with ThreadPoolExecutor(_THREADS) as threads:
        list(threads.map(lambda task: task(), tasks))


def _connect(ctx: Context, id: str, event: Event) -> None:
    headers = {name.lower(): value for name, value in (event.get("headers") or {}).items()}
    # This endpoint also takes TLS 1.2, and cannot be switched off without a custom domain.
    if not (ctx.settings.origin_secret and is_from_cloudfront(headers, ctx.settings)):
        raise Forbidden(f"Use {ctx.settings.url}{messages.PATH}.", code="wrong_domain")
    ticket = (event.get("queryStringParameters") or {}).get("ticket", "")
    sockets.add(ctx, id, listeners.admit(ctx, ticket, headers.get("origin")))


def _answer(ctx: Context, id: str, text: str) -> None:
    try:
        said = messages.heard(text)
    except AppError as error:
        _post(ctx, id, messages.error_message(error))
        return
    if said.type == "ping":
        _post(ctx, id, messages.PONG)
    elif tuned := sockets.retune(ctx, id, said.channels):
        _post(ctx, id, messages.watching_message(tuned.channels))
    else:
        _end(ctx, id)


def _deliver(ctx: Context, one: delivery.Delivery[Tuned]) -> None:
    id = one.socket.id
    if one.channels is not None:
        sockets.retune(ctx, id)
    arrived = _post(ctx, id, messages.hints_message(one.names))
    if not arrived and ctx.now > one.socket.opened + _HANDSHAKE:
        _close(ctx, id)  # A page that is still there opens another, and catches up.


def _end(ctx: Context, id: str) -> None:
    _post(ctx, id, messages.ENDED)
    _close(ctx, id)


def _post(ctx: Context, id: str, text: str) -> bool:
    return _succeeds(lambda: _gateway(ctx).post_to_connection(ConnectionId=id, Data=text.encode()))


def _close(ctx: Context, id: str) -> None:
    sockets.forget(ctx, id)
    _succeeds(lambda: _gateway(ctx).delete_connection(ConnectionId=id))


def _succeeds(call: Callable[[], object]) -> bool:
    """One socket's trouble must not have the stream send its batch again, to all the others."""
    try:
        call()
    except (ClientError, BotoCoreError) as error:
        if (reason := type(error).__name__) != "GoneException":
            logger.warning("Could not reach a socket", reason=reason)
        return False
    return True


def _gateway(ctx: Context) -> "ApiGatewayManagementApiClient":
    return _client(ctx.settings.live_endpoint)


@cache
def _client(endpoint: str | None) -> "ApiGatewayManagementApiClient":
    return boto3.Session().client("apigatewaymanagementapi", endpoint_url=endpoint, config=_CONFIG)
