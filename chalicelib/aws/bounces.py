"""SES's reports of mail that bounced or was marked as spam. They come late, and may come twice."""

import json
from collections.abc import Iterator, Mapping
from email.utils import parseaddr
from typing import Any

from chalicelib.actions.core.context import Context
from chalicelib.actions.notifications import bounces
from chalicelib.domain.accounts.letters import BounceReason
from chalicelib.services import Services


def handle(services: Services, event: Mapping[str, Any]) -> None:
    for record in event["Records"]:
        for address, reason in _refused(record["Sns"]["Message"]):
            bounces.record(Context(services), address, reason)


def _refused(message: str) -> Iterator[tuple[str, BounceReason]]:
    if not message.startswith("{"):
        return  # SES tries out a new topic with a sentence.
    report = json.loads(message)
    bounce, complaint = report.get("bounce", {}), report.get("complaint", {})
    # A full mailbox or an absence reply is `Transient`.
    if bounce.get("bounceType") == "Permanent":
        for one in bounce["bouncedRecipients"]:
            yield parseaddr(one["emailAddress"])[1], "bounce"
    if complaint and complaint.get("complaintFeedbackType") != "not-spam":
        for one in complaint["complainedRecipients"]:
            yield parseaddr(one["emailAddress"])[1], "complaint"
