"""Deliveries and other background work that was given up on."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.notifications import failures
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.core.jobs import FailedJob
from chalicelib.domain.core.paging import Page, Paging

routes = Routes("Failed deliveries")


class FailedDeliveryView(View):
    id: str
    kind: str = Field(description="`delivery`, `letter`, or another kind of background work.")
    summary: str = Field(
        description="For a delivery, the event type and the receiver. Never the text."
    )
    error: str = Field(description="Why it was given up on.")
    attempts: int
    failed_time: datetime

    @classmethod
    def of(cls, failure: FailedJob) -> Self:
        return cls.model_validate(failure, from_attributes=True)


@routes.get("/failed-deliveries")
def list_failures(ctx: Context, paging: Query[Paging]) -> Page[FailedDeliveryView]:
    """What failed for good in the last 30 days, newest first. For site admins."""
    return failures.listed(ctx, paging).map(FailedDeliveryView.of)


@routes.post("/failed-deliveries/retry")
def retry_all(ctx: Context) -> None:
    """Queue them all again, in the background. For site admins."""
    failures.retry_all(ctx)


@routes.post("/failed-deliveries/{id}/retry")
def retry(ctx: Context, id: str) -> None:
    """Queue one again. Access and the address are checked anew. For site admins."""
    failures.retry(ctx, id)


@routes.delete("/failed-deliveries/{id}")
def dismiss(ctx: Context, id: str) -> None:
    """Take one off the list without sending it. For site admins."""
    failures.dismiss(ctx, id)
