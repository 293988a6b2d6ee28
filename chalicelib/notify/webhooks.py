"""Posts to Discord and Slack, and reads what their answers mean."""

import json
import math
import re
from collections.abc import Mapping
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode, urlsplit

from chalicelib import __version__
from chalicelib.domain.notifications.webhooks import DISCORD_ADDRESS, Service, Webhook
from chalicelib.network.connections import Deadline, tls
from chalicelib.notify import markup
from chalicelib.notify.errors import Dead, Rejected, SendError, Throttled, TimedOut

TIMEOUT_SECONDS = 5.0
LONGEST = {Service.DISCORD: 2000, Service.SLACK: 4000}

_USUAL_WAIT, _LONGEST_WAIT = 30.0, 86_400.0
_MOST_READ = 16 * 1024
_NO_LINK_PREVIEWS = 4
_CLOUDFLARE_BLOCK = "40333"
_FORUM_WITHOUT_THREAD = "220001"
# The others say that the thread is unknown, archived or locked.
_DEAD_AT_DISCORD = {_FORUM_WITHOUT_THREAD, "10003", "50083", "160005"}
_DEAD_AT_SLACK = {
    "action_prohibited",
    "channel_is_archived",
    "channel_not_found",
    "invalid_token",
    "no_active_hooks",
    "no_service",
    "no_service_id",
    "no_team",
    "posting_to_general_channel_denied",
    "team_disabled",
    "user_not_found",
}


class Answer(NamedTuple):
    status: int
    retry_after: str | None
    body: bytes

    def member(self, name: str) -> object:
        try:
            return json.loads(self.body)[name]
        except (ValueError, LookupError, TypeError, RecursionError):
            return None

    @property
    def code(self) -> str:
        """The service's name for the error. No more of a reply is kept: it may echo the address."""
        code = str(self.member("code") or self.body.decode(errors="replace")).strip()
        return code if re.fullmatch(r"[0-9]{1,6}|[a-z]+(_[a-z]+){1,6}", code) else ""

    @property
    def wait(self) -> float:
        for told in (self.member("retry_after"), self.retry_after):
            with suppress(ValueError):
                if 0 <= (seconds := float(str(told))) < math.inf:
                    return min(seconds, _LONGEST_WAIT)
        return _USUAL_WAIT

    @property
    def accepted(self) -> bool:
        return 200 <= self.status < 300

    def refusal(self, reason: str) -> SendError:
        """What the status means at any service."""
        if self.status == 429:
            return Throttled(reason, self.wait)
        if self.status >= 500 or self.status == 408:
            return SendError(reason)
        return Rejected(f"{reason} Redirects are not followed." if self.status < 400 else reason)


def post(webhook: Webhook, text: str, link: str, site: str) -> None:
    """`text` is escaped for the service already. Raises a `SendError` unless it was accepted."""
    service = webhook.service
    # To both services, angle brackets mark an address.
    ending = f"\n<{link.replace('&', '&amp;') if service is Service.SLACK else link}>"
    text = markup.cut(text, LONGEST[service] - markup.width(ending)) + ending
    if service is Service.DISCORD:
        address, agent = discord_endpoint(webhook.address), f"DiscordBot ({site}, {__version__})"
        payload = {"content": text, "allowed_mentions": {"parse": []}, "flags": _NO_LINK_PREVIEWS}
    else:
        address, agent = webhook.address, f"WeSchedule/{__version__}"
        payload = {"text": text, "mrkdwn": False, "unfurl_links": False}
    headers = {"Content-Type": "application/json", "User-Agent": agent}
    answer = exchange(service.label, address, json.dumps(payload).encode(), headers)
    if not answer.accepted:
        raise _refusal(service, answer)


def exchange(name: str, address: str, body: bytes, headers: Mapping[str, str]) -> Answer:
    """Posts to an address that is a secret. Errors call the service by `name`."""
    try:
        return _exchange(address, body, headers)
    except TimeoutError:
        raise TimedOut(f"{name.capitalize()} did not answer in time.") from None
    except (OSError, HTTPException) as error:
        raise SendError(f"Cannot reach {name}: {type(error).__name__}.") from None


def discord_endpoint(address: str) -> str:
    """On Discord's current host and version, whichever a person pasted."""
    base, _, query = address.partition("?")
    if own := DISCORD_ADDRESS.fullmatch(address):
        base = "https://discord.com/api/v10" + own["hook"]
    # Without `wait`, Discord reports success even for a message that it did not keep.
    return f"{base}?{urlencode({**dict(parse_qsl(query)), 'wait': 'true'})}"


def _refusal(service: Service, answer: Answer) -> SendError:
    status, code = answer.status, answer.code
    reason = f"{service.label} answered {status}" + (f" ({code})." if code else ".")
    if code == _CLOUDFLARE_BLOCK and status != 429:
        return SendError(reason)
    if code == _FORUM_WITHOUT_THREAD:
        reason += " The channel is a forum: add ?thread_id= and a post's id to the address."
    refusal = answer.refusal(reason)
    dead = status in {401, 404, 410} or code in _DEAD_AT_SLACK | _DEAD_AT_DISCORD
    return Dead(reason) if dead and isinstance(refusal, Rejected) else refusal


def _exchange(address: str, body: bytes, headers: Mapping[str, str]) -> Answer:
    # Not urllib3, whose warnings and errors quote the address.
    parts = urlsplit(address)
    if parts.scheme == "https":
        connection: HTTPConnection = HTTPSConnection(
            parts.netloc, timeout=TIMEOUT_SECONDS, context=tls()
        )
    else:
        connection = HTTPConnection(parts.netloc, timeout=TIMEOUT_SECONDS)
    target = parts._replace(scheme="", netloc="").geturl() or "/"
    with closing(connection):
        connection.connect()
        with Deadline(connection.sock, TIMEOUT_SECONDS):
            connection.request("POST", target, body, headers)
            with connection.getresponse() as reply:
                return Answer(reply.status, reply.getheader("Retry-After"), reply.read(_MOST_READ))
