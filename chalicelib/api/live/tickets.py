"""Tickets for the live connection."""

from datetime import datetime

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.live import listeners
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Request
from chalicelib.api.http.routes import Routes
from chalicelib.domain.live.listeners import PATH

routes = Routes("Live updates")


class TicketView(View):
    path: str = Field(description="Open a WebSocket to this path on the site. It holds the ticket.")
    expires: datetime = Field(description="When `path` stops working, if it has not been used.")


@routes.post("/live/tickets", status=201, returns_credentials=True)
def create(ctx: Context, request: Request) -> TicketView:
    """Get a ticket for one WebSocket, which lasts as long as this session or API token does."""
    ticket = listeners.issue_ticket(ctx, request.bearer)
    return TicketView(path=f"{PATH}?ticket={ticket.text}", expires=ticket.expires)
