"""JSON logs with a correlation id, and CloudWatch metrics.

Never log a password, a token, a webhook's address or what somebody wrote. A request is logged by
its route, since a path or a query may hold any of those.
"""

import logging
import os
import secrets
import sqlite3
import time
import traceback
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, Literal

from aws_lambda_powertools import Logger
from aws_lambda_powertools.logging.formatter import LambdaPowertoolsFormatter
from chalice.app import Request, Response

CORRELATION_HEADER = "X-Correlation-Id"

Metric = Literal["FailedJobs", "FailedDeliveries"]
"""Each has an alarm, in infra/stacks/wiring.yaml."""

_SLOW_MILLISECONDS = 1000
# Other errors may quote their input: pydantic's do, and an HTTP client's name the address.
_ERRORS_SAFE_TO_QUOTE = (AttributeError, ImportError, NameError, TypeError, sqlite3.Error)

correlation_id: ContextVar[str | None] = ContextVar("correlation_id", default=None)


class _Formatter(LambdaPowertoolsFormatter):
    def format(self, record: logging.LogRecord) -> str:
        # Not `append_keys`, which all threads share.
        record.correlation_id = correlation_id.get()
        return super().format(record)

    def formatException(self, ei: Any) -> str:  # noqa: N802
        """The frames and the type of an error and of its causes."""
        chain: list[BaseException] = []
        error: BaseException | None = ei[1]
        while error and error not in chain:
            chain.append(error)
            error = error.__cause__ or error.__context__
        return "\nCaused by:\n".join(
            "".join(traceback.format_tb(link.__traceback__)) + _summary(link) for link in chain
        )


def _summary(error: BaseException) -> str:
    name = type(error).__name__
    if isinstance(error, _ERRORS_SAFE_TO_QUOTE):
        return f"{name}: {error}"
    if isinstance(error, OSError) and error.strerror:
        return f"{name}: {error.strerror}"
    return name


logger = Logger(
    service="weschedule",
    logger_formatter=_Formatter(serialize_stacktrace=False, utc=True, use_rfc3339=True),
)


def log_request(request: Request, get_response: Callable[[Request], Response]) -> Response:
    """Chalice middleware. On AWS the correlation id is API Gateway's id of the request."""
    request_id = request.context.get("requestId") or secrets.token_hex(8)
    token = correlation_id.set(request_id)
    try:
        started = time.perf_counter()
        response = get_response(request)
        _log(request, response.status_code, 1000 * (time.perf_counter() - started))
    finally:
        correlation_id.reset(token)
    response.headers[CORRELATION_HEADER] = request_id
    return response


def _log(request: Request, status: int, milliseconds: float) -> None:
    if status >= 500:
        log, level = logger.error, logging.ERROR
    elif status >= 400 or request.method != "GET" or milliseconds > _SLOW_MILLISECONDS:
        log, level = logger.info, logging.INFO
    else:
        log, level = logger.debug, logging.DEBUG  # Polls would drown the rest.
    if level >= logger.log_level:
        route = f"{request.method} {request.path}"
        log("Request", route=route, status=status, milliseconds=round(milliseconds, 1))


def count(metric: Metric) -> None:
    """Add one to a metric. On Lambda that is a log line; elsewhere there is nobody to tell."""
    if stage := os.environ.get("AWS_LAMBDA_FUNCTION_NAME") and os.environ.get("WESCHEDULE_STAGE"):
        from aws_lambda_powertools.metrics import EphemeralMetrics, MetricUnit

        metrics = EphemeralMetrics(namespace="WeSchedule", service=f"weschedule-{stage}")
        metrics.add_metric(metric, MetricUnit.Count, 1)
        metrics.flush_metrics()
