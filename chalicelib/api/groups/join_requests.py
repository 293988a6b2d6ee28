"""Requests to join closed topics."""

from datetime import datetime
from typing import Self

from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import join_requests
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Query
from chalicelib.api.http.routes import GROUP, TOPIC, Routes
from chalicelib.domain.core.paging import Page, Paging

routes = Routes("Topic members")


class JoinRequestView(View):
    topic_id: str
    topic: str
    username: str
    name: str
    time: datetime

    @classmethod
    def of(cls, request: join_requests.JoinRequest) -> Self:
        outsider, topic, account = request
        assert outsider.asked_time is not None
        return cls(
            topic_id=topic.id,
            topic=topic.name,
            username=account.username,
            name=account.name,
            time=outsider.asked_time,
        )


@routes.get(GROUP + "/join-requests")
def list_requests(ctx: Context, gid: int, paging: Query[Paging]) -> Page[JoinRequestView]:
    """Who waits to join which topic. Managers get everyone's requests, and others their own."""
    return join_requests.listed(ctx, gid, paging).map(JoinRequestView.of)


@routes.post(TOPIC + "/join-requests", status=201)
def ask(ctx: Context, gid: int, topic: str) -> JoinRequestView:
    """Ask the managers to be added to a closed topic. Asking again changes nothing."""
    return JoinRequestView.of(join_requests.ask(ctx, gid, topic))


@routes.delete(TOPIC + "/join-requests/{username}")
def drop(ctx: Context, gid: int, topic: str, username: str) -> None:
    """Withdraw one's request, or as a manager decline one. To approve it, add the person."""
    join_requests.drop(ctx, gid, topic, username)
