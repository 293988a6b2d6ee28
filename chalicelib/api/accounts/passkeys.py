"""A person's passkeys, and signing in with one."""

from datetime import datetime
from typing import Self

from pydantic import Field

from chalicelib.actions.accounts import passkeys
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import ACCOUNT, ProfileView
from chalicelib.api.accounts.sessions import in_browser
from chalicelib.api.http.authentication import served_origin
from chalicelib.api.http.replies import Reply, View
from chalicelib.api.http.requests import Body, Request
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.accounts.passkeys import (
    NewPasskey,
    Passkey,
    PasskeyName,
    PasskeySignIn,
    WebAuthnJson,
)
from chalicelib.domain.accounts.totp import FactorProof

routes = Routes("Passkeys")
PASSKEYS = ACCOUNT + "/passkeys"


class PasskeyOptionsView(View):
    options: WebAuthnJson = Field(description="For the browser, in WebAuthn's JSON form.")


class PasskeyView(View):
    id: str
    name: str
    creation_time: datetime
    last_used: datetime | None
    synced: bool = Field(description="Whether it is copied to its holder's other devices.")

    @classmethod
    def of(cls, passkey: Passkey) -> Self:
        return cls(
            id=passkey.id,
            name=passkey.name,
            creation_time=passkey.creation_time,
            last_used=passkey.last_used,
            synced=passkey.credential.synced,
        )


@routes.post("/auth/passkey/options", auth=Auth.NONE)
def request_options(ctx: Context, request: Request) -> PasskeyOptionsView:
    """Begin a sign-in: what to give `navigator.credentials.get`."""
    return PasskeyOptionsView(options=passkeys.request_options(ctx, served_origin(request)))


@routes.post("/auth/passkey", success="Signed in.", auth=Auth.NONE)
def sign_in(ctx: Context, request: Request, body: Body[PasskeySignIn]) -> Reply[ProfileView]:
    """Start a session in a cookie with a passkey alone. It needs no one-time code."""
    return in_browser(request, passkeys.sign_in(ctx, served_origin(request), body))


@routes.get(PASSKEYS)
def list_passkeys(ctx: Context, username: str) -> list[PasskeyView]:
    """The caller's own passkeys, oldest first."""
    return [PasskeyView.of(passkey) for passkey in passkeys.listed(ctx, username)]


@routes.post(PASSKEYS + "/options", returns_credentials=True)
def creation_options(
    ctx: Context, request: Request, username: str, body: Body[FactorProof]
) -> PasskeyOptionsView:
    """Begin to add a passkey: what to give `navigator.credentials.create`."""
    options = passkeys.creation_options(ctx, username, served_origin(request), body)
    return PasskeyOptionsView(options=options)


@routes.post(PASSKEYS, status=201)
def add(ctx: Context, request: Request, username: str, body: Body[NewPasskey]) -> PasskeyView:
    """Add the passkey that the browser made, in the session that asked for the options."""
    return PasskeyView.of(passkeys.add(ctx, username, served_origin(request), body))


@routes.patch(PASSKEYS + "/{id}")
def rename(ctx: Context, username: str, id: str, body: Body[PasskeyName]) -> PasskeyView:
    """Rename one of the caller's own passkeys."""
    return PasskeyView.of(passkeys.rename(ctx, username, id, body))


@routes.delete(PASSKEYS + "/{id}")
def remove(ctx: Context, username: str, id: str) -> None:
    """Remove one of the caller's own passkeys. It opens nothing from then on."""
    passkeys.remove(ctx, username, id)
