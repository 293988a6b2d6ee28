"""Resetting a password and verifying an address, by a link in a mail."""

from chalicelib.actions.accounts import recovery
from chalicelib.actions.core.context import Context
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.accounts.recovery import ResetConfirmation, ResetRequest, VerificationRequest
from chalicelib.domain.accounts.references import LinkToken

routes = Routes("Password reset and email verification")
RESET = "/auth/password-reset"
VERIFICATION = "/auth/email-verification"


class PasswordResetView(View):
    username: str


class VerifiedEmailView(View):
    username: str
    email: str


@routes.post(RESET, success="If that names an account, a link is on its way.", auth=Auth.NONE)
def request_reset(ctx: Context, body: Body[ResetRequest]) -> None:
    """Mail a link for choosing a new password. The reply is the same for an unknown account.

    It answers before it looks the account up, so its duration tells nothing either. Nothing is
    mailed for a suspended account, for one that has only single sign-on, or, where mail is really
    sent, to an unverified address. A site admin can set a password instead.
    """
    recovery.request_reset(ctx, body)


@routes.post(RESET + "/confirm", success="Password changed.", auth=Auth.NONE)
def reset(ctx: Context, body: Body[ResetConfirmation]) -> PasswordResetView:
    """Choose a new password with that link's token. This ends every session and API token."""
    return PasswordResetView(username=recovery.reset(ctx, body).username)


@routes.post(VERIFICATION, success="A link is on its way.")
def request_verification(ctx: Context, body: Body[VerificationRequest]) -> None:
    """Mail the link that verifies one of the caller's addresses again.

    409 `nothing_to_verify` if there is no need.
    """
    recovery.request_verification(ctx, body)


@routes.post(VERIFICATION + "/confirm", success="Address verified.", auth=Auth.NONE)
def verify(ctx: Context, body: Body[LinkToken]) -> VerifiedEmailView:
    """Verify an address with that link's token.

    409 `email_taken` if another account did so first.
    """
    account, email = recovery.verify(ctx, body)
    return VerifiedEmailView(username=account.username, email=email.address)
