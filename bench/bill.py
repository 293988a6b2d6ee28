"""A month on AWS: measured capacity, an assumed working day, and list prices."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from bench.habits import BACKGROUND_POLLS, CHAT_POLL_SECONDS
from bench.meter import Usage
from bench.report import table

SIZES = (0, 30, 1_000, 100_000)

# US dollars in us-east-1, first tier, no free tier.
READ_UNIT, WRITE_UNIT, GB_STORED = 0.125e-6, 0.625e-6, 0.25 + 0.20
INVOCATION, GB_SECOND = 0.20e-6, 0.0000166667
GATEWAY_REQUEST, CLOUDFRONT_REQUEST, GB_SENT = 3.50e-6, 1.00e-6, 0.085
MAIL = 0.16e-3

# Assumed, since nothing here ran on Lambda.
LAMBDA_GB, OWN_SECONDS, SECONDS_PER_CALL = 1769 / 1024, 0.003, 0.006

WORKING_DAYS, MINUTES = 22, 43_800
MEGABYTES_STORED_EACH, HEADER_BYTES, MAILS_A_DAY = 5, 700, 2
# Two hours with the tab in view: 15 minutes active, then polling 5 and 15 times as slowly.
POLLED_SECONDS = 60 * (15 + 45 / 5 + 60 / 15)
A_DAY = {
    "Chat poll, nothing new": POLLED_SECONDS / CHAT_POLL_SECONDS,
    **{f"Poll of `{path}`": POLLED_SECONDS / every for path, every in BACKGROUND_POLLS.items()},
    "Chat poll, one new message": 30,
    "Mark as read": 30,
    "Page of chat": 15,
    "Post": 10,
    "Post with a mention": 2,
    "Agenda": 10,
    "List 100 tasks": 5,
    "Create a task": 3,
    "Search": 1,
    "Create an event": 0.2,
    "Request a room": 0.1,
    "Approve it": 0.1,
}


class Measured(NamedTuple):
    request: Usage
    later: Usage
    """By the jobs that it queued."""
    reply_bytes: int


# Each minute the schedule asks the index's four partitions what is due.
_SWEEP = Usage(calls=4, read_units=2)


def bill(measured: Mapping[str, Measured]) -> str:
    each: defaultdict[str, float] = defaultdict(float)
    polling = 0.0
    for name, times in A_DAY.items():
        for service, dollars in _one(measured[name]).items():
            each[service] += WORKING_DAYS * times * dollars
            polling += WORKING_DAYS * times * dollars * ("poll" in name.lower())
    each["DynamoDB"] += MEGABYTES_STORED_EACH / 1000 * GB_STORED
    each["SES"] += WORKING_DAYS * MAILS_A_DAY * MAIL
    idle = {"Lambda": MINUTES * _lambda(_SWEEP, 1), "DynamoDB": MINUTES * _dynamodb(_SWEEP)}

    rows = []
    for people in SIZES:
        parts = [idle.get(service, 0) + people * dollars for service, dollars in each.items()]
        amounts = [f"${amount:,.2f}" for amount in (*parts, sum(parts), people * polling)]
        rows.append([f"{people:,}", *amounts])
    return table(["People", *each, "A month", "Of that, polling"], rows)


def _one(used: Measured) -> dict[str, float]:
    request, later = used.request, used.later
    return {
        "API Gateway": GATEWAY_REQUEST,
        "CloudFront": CLOUDFRONT_REQUEST + (used.reply_bytes + HEADER_BYTES) / 1e9 * GB_SENT,
        "Lambda": _lambda(request, 1)
        + _lambda(later, request.stream_records + later.stream_records),
        "DynamoDB": _dynamodb(request) + _dynamodb(later),
    }


def _lambda(usage: Usage, invocations: int) -> float:
    seconds = invocations * OWN_SECONDS + usage.calls * SECONDS_PER_CALL
    return invocations * INVOCATION + seconds * LAMBDA_GB * GB_SECOND


def _dynamodb(usage: Usage) -> float:
    return usage.read_units * READ_UNIT + usage.write_units * WRITE_UNIT
