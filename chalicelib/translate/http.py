"""JSON over HTTP, for the providers that speak it."""

import time
from collections.abc import Mapping
from typing import TypeVar

import urllib3
from pydantic import TypeAdapter, ValidationError

from chalicelib.translate.provider import PARALLEL_CALLS, CallRefused, Deadline, ProviderError

T = TypeVar("T")

_RETRY_PAUSE = 0.25


class JsonService:
    def __init__(self, url: str, headers: Mapping[str, str] | None = None) -> None:
        self._url = url
        # Without retries, urllib3 also follows no redirect, which would carry the key elsewhere.
        self._pool = urllib3.PoolManager(headers=headers, maxsize=PARALLEL_CALLS, retries=False)

    def call(self, path: str, body: object, reply: TypeAdapter[T], deadline: Deadline) -> T:
        """POST the body, or GET if it is None. A busy service gets a second try if time allows."""
        response = self._send(path, body, deadline)
        if response.status in {408, 429} or response.status >= 500:
            asked = response.headers.get("Retry-After", "")
            pause = int(asked) if asked.isdecimal() else _RETRY_PAUSE
            if pause < deadline.seconds_left:
                time.sleep(pause)
                response = self._send(path, body, deadline)
        if response.status == 400:
            raise CallRefused("It answered 400: the language, the length or a missing key.")
        if response.status != 200:
            raise ProviderError(f"It answered {response.status}.")
        try:
            return reply.validate_json(response.data)
        except ValidationError:
            raise ProviderError("Its reply is not in the documented form.") from None

    def _send(self, path: str, body: object, deadline: Deadline) -> urllib3.BaseHTTPResponse:
        method = "GET" if body is None else "POST"
        timeout = max(deadline.seconds_left, 0.001)
        try:
            return self._pool.request(method, self._url + path, json=body, timeout=timeout)
        except urllib3.exceptions.HTTPError as error:
            raise ProviderError(f"It did not answer: {type(error).__name__}.") from None
