"""The caller's devices for Web Push."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.core.context import Context
from chalicelib.actions.notifications import devices
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body, Query
from chalicelib.api.http.routes import Routes
from chalicelib.domain.core.paging import Page, Paging, sliced
from chalicelib.domain.notifications.devices import Device, Subscription
from chalicelib.repos.notifications import notifications

routes = Routes("Notifications", first_reads=lambda oid, _: [notifications.devices(oid)])


class PushKeyView(View):
    public_key: str = Field(description="The `applicationServerKey`, in base64url.")


class DeviceView(View):
    id: str
    user_agent: str
    added_time: datetime
    current: bool = Field(description="Whether it was registered in the caller's session.")

    @classmethod
    def of(cls, ctx: Context, device: Device) -> Self:
        return cls(
            id=device.id,
            user_agent=device.user_agent,
            added_time=device.added_time,
            current=ctx.session is not None and ctx.session.id == device.session_id,
        )


@routes.get("/push/key")
def read_key(ctx: Context) -> PushKeyView:
    """The site's VAPID key, which a browser needs to subscribe."""
    return PushKeyView(public_key=ctx.services.push_key().public)


@routes.get("/push/devices")
def list_devices(ctx: Context, paging: Query[Paging]) -> Page[DeviceView]:
    """The caller's devices that get push messages."""
    views = [DeviceView.of(ctx, device) for device in devices.signed_in(ctx, ctx.actor)]
    return sliced(views, paging.read())


@routes.post("/push/devices", status=201, success="Notifications are on for this device.")
def register(ctx: Context, body: Body[Subscription]) -> DeviceView:
    """Send push messages to a subscription, for as long as the caller's session lasts."""
    return DeviceView.of(ctx, devices.register(ctx, body))


@routes.delete("/push/devices/{id}", success="Device removed.")
def remove(ctx: Context, id: str) -> None:
    """Stop sending to a device."""
    devices.remove(ctx, id)
