"""A month on AWS: measured capacity, an assumed working day, and list prices."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from bench.habits import DONE, KEEPING_UP, MAILS_A_DAY, MEGABYTES_STORED, OPEN_MINUTES, WORKING_DAYS
from bench.meter import Usage
from bench.report import table

SIZES = (0, 30, 1_000, 100_000)

# US dollars in us-east-1, first tier, no free tier.
READ_UNIT, WRITE_UNIT, GB_STORED = 0.125e-6, 0.625e-6, 0.25 + 0.20
INVOCATION, GB_SECOND = 0.20e-6, 0.0000166667
GATEWAY_REQUEST, CLOUDFRONT_REQUEST, GB_SENT = 3.50e-6, 1.00e-6, 0.085
SOCKET_MESSAGE, SOCKET_MINUTE = 1.00e-6, 0.25e-6
MAIL = 0.16e-3

# Assumed, since nothing here ran on Lambda.
OWN_SECONDS, SECONDS_PER_CALL, COMPRESSED_TO = 0.003, 0.006, 1 / 3
# From .chalice/config.json. The API has one whole core; jobs and hints, which mostly wait, less.
LAMBDA_GB, WAITING_GB, COMPRESSED_FROM_BYTES = 1769 / 1024, 1, 2048

MINUTES, HEADER_BYTES, MESSAGE_BYTES = 43_800, 700, 200


class Measured(NamedTuple):
    request: Usage
    reply_bytes: int | None
    """None for what came through the socket."""
    later: Usage
    """By the jobs that it queued."""
    slept: float
    """Seconds, by those jobs."""
    hints: Usage
    """In finding out who may hear of it."""
    hint_batches: int
    messages: int
    """To sockets: hints to the whole group, or an answer."""


# Each minute the schedule asks the index's four partitions what is due, and looks for backfills.
_SWEEP = Usage(calls=5, read_units=4)


def bill(measured: Mapping[str, Measured]) -> str:
    each: defaultdict[str, float] = defaultdict(float)
    live = WORKING_DAYS * OPEN_MINUTES * SOCKET_MINUTE
    each["API Gateway"] = live
    for day, is_live in ((DONE, False), (KEEPING_UP, True)):
        for name, times in day.items():
            own, hints = _one(measured[name]), _hints(measured[name])
            for service, dollars in (*own.items(), *hints.items()):
                each[service] += WORKING_DAYS * times * dollars
            live += WORKING_DAYS * times * (sum(hints.values()) + is_live * sum(own.values()))
    each["DynamoDB"] += MEGABYTES_STORED / 1000 * GB_STORED
    each["SES"] += WORKING_DAYS * MAILS_A_DAY * MAIL
    idle = {"Lambda": MINUTES * _lambda(_SWEEP, 1), "DynamoDB": MINUTES * _dynamodb(_SWEEP)}

    rows = []
    for people in SIZES:
        parts = [idle.get(service, 0) + people * dollars for service, dollars in each.items()]
        amounts = [f"${amount:,.2f}" for amount in (*parts, sum(parts), people * live)]
        rows.append([f"{people:,}", *amounts])
    return table(["People", *each, "A month", "Of that, live updates"], rows)


def _one(used: Measured) -> dict[str, float]:
    request, later = used.request, used.later
    # A socket's handshake is a request to CloudFront, and its messages are not.
    gateway, cloudfront = SOCKET_MESSAGE, CLOUDFRONT_REQUEST * (not used.messages)
    if used.reply_bytes is not None:
        sent = used.reply_bytes * (
            COMPRESSED_TO if used.reply_bytes >= COMPRESSED_FROM_BYTES else 1
        )
        gateway = GATEWAY_REQUEST
        cloudfront = CLOUDFRONT_REQUEST + (sent + HEADER_BYTES) / 1e9 * GB_SENT
    return {
        "API Gateway": gateway,
        "CloudFront": cloudfront,
        "Lambda": _lambda(request, 1, WAITING_GB if used.reply_bytes is None else LAMBDA_GB)
        + _lambda(later, request.stream_records + later.stream_records, WAITING_GB)
        + used.slept * WAITING_GB * GB_SECOND,
        "DynamoDB": _dynamodb(request) + _dynamodb(later),
    }


def _hints(used: Measured) -> dict[str, float]:
    posting = Usage(calls=used.hints.calls + used.messages)
    return {
        "API Gateway": used.messages * SOCKET_MESSAGE,
        "CloudFront": used.messages * MESSAGE_BYTES / 1e9 * GB_SENT,
        "Lambda": _lambda(posting, used.hint_batches, WAITING_GB),
        "DynamoDB": _dynamodb(used.hints),
    }


def _lambda(usage: Usage, invocations: int, gb: float = LAMBDA_GB) -> float:
    seconds = invocations * OWN_SECONDS * LAMBDA_GB / gb + usage.calls * SECONDS_PER_CALL
    return invocations * INVOCATION + seconds * gb * GB_SECOND


def _dynamodb(usage: Usage) -> float:
    return usage.read_units * READ_UNIT + usage.write_units * WRITE_UNIT
