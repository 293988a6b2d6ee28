"""One-time codes, and an admin's reset of someone's second factors."""

from pydantic import Field

from chalicelib.actions.accounts import second_factors
from chalicelib.actions.core.context import Context
from chalicelib.api.accounts.accounts import ACCOUNT
from chalicelib.api.http.replies import View
from chalicelib.api.http.requests import Body
from chalicelib.api.http.routes import Routes
from chalicelib.domain.accounts.accounts import Confirmation
from chalicelib.domain.accounts.totp import FactorProof, GivenCode

routes = Routes("Second factors")
FACTORS = ACCOUNT + "/second-factors"
TOTP = ACCOUNT + "/totp"


class SecondFactorsView(View):
    totp: bool = Field(description="Whether one-time codes are on.")
    recovery_codes_left: int
    passkeys: int = Field(description="How many there are.")


class TotpSetupView(View):
    secret: str = Field(description="In Base32, for typing into an authenticator app.")
    uri: str = Field(description="The same as an `otpauth://` address, for a QR code.")


class RecoveryCodesView(View):
    recovery_codes: list[str] = Field(description="Each works once as `code`. Never shown again.")


@routes.get(FACTORS)
def read(ctx: Context, username: str) -> SecondFactorsView:
    """What an account has besides a password or a provider. For its holder and site admins."""
    return SecondFactorsView(**second_factors.summary(ctx, username)._asdict())


@routes.delete(FACTORS)
def reset(ctx: Context, username: str) -> None:
    """Remove someone else's one-time codes and passkeys, and end their sessions. For site admins.

    It goes in the audit log, and the holder is told by mail. Their API tokens keep working.
    """
    second_factors.reset(ctx, username)


@routes.post(TOTP, returns_credentials=True)
def begin(ctx: Context, username: str, body: Body[Confirmation]) -> TotpSetupView:
    """Begin to set up one-time codes. Nothing changes until one is confirmed, within an hour.

    A recent sign-in stands for `current_password` only if the caller has no password.
    """
    return TotpSetupView(**second_factors.begin(ctx, username, body)._asdict())


@routes.post(TOTP + "/confirm", returns_credentials=True)
def confirm(ctx: Context, username: str, body: Body[GivenCode]) -> RecoveryCodesView:
    """Switch one-time codes on. The caller's other sessions end; API tokens keep working."""
    return RecoveryCodesView(recovery_codes=second_factors.confirm(ctx, username, body))


@routes.post(TOTP + "/recovery-codes", returns_credentials=True)
def replace_recovery_codes(
    ctx: Context, username: str, body: Body[FactorProof]
) -> RecoveryCodesView:
    """Make new recovery codes. The old ones stop working."""
    codes = second_factors.replace_recovery_codes(ctx, username, body)
    return RecoveryCodesView(recovery_codes=codes)


@routes.delete(TOTP)
def switch_off(ctx: Context, username: str, body: Body[FactorProof]) -> None:
    """Switch the caller's own one-time codes off."""
    second_factors.switch_off(ctx, username, body)
