"""Who may sign up, and how people sign in."""

from datetime import timedelta
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from pydantic import Field, SecretStr, StringConstraints, field_validator, model_validator

from chalicelib.domain.accounts.accounts import SsoMethod
from chalicelib.domain.core.models import Model
from chalicelib.domain.core.text import fold
from chalicelib.settings.core import CommaSeparated

SignUpPolicy = Literal["open", "invitation", "domains"]
HeaderName = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9_-]+$")]

_LOOPBACK = {"127.0.0.1", "::1", "localhost"}


class SignInSettings(Model):
    signup: SignUpPolicy = Field(
        "open", description="Who may make an account: `open`, `invitation` or `domains`."
    )
    signup_domains: CommaSeparated = Field(
        (), description="For `domains`: the email domains that may sign up, separated by commas."
    )
    password_sign_in: bool = Field(True, description="`false` leaves only single sign-on.")
    refuse_common_passwords: bool = Field(
        False, description="Have the API refuse the most common passwords, as the web app does."
    )
    require_admin_second_factor: bool = Field(
        False, description="Site admins must set up one-time codes before they do anything else."
    )
    session_max_days: int = Field(
        365,
        ge=1,
        # Browsers keep no cookie for longer.
        le=400,
        description='The most days that "Keep me signed in" lasts, however much it is used.',
    )
    sso_name: str | None = Field(None, description="The provider's name on the sign-in button.")
    oidc_issuer: str | None = Field(
        None, description="An OpenID Connect issuer's address; turns that sign-in on."
    )
    oidc_client_id: str | None = Field(None, description="The site's client id at that issuer.")
    oidc_client_secret: SecretStr | None = Field(
        None, description="The client's secret, unless it is a public client."
    )
    oidc_scopes: str = Field("openid profile email", description="The scopes to ask for.")
    shibboleth: bool = Field(
        False, description="Believe the identity headers of a Shibboleth service provider."
    )
    shibboleth_secret: SecretStr | None = Field(
        None, min_length=32, description="What that proxy sends as `X-Proxy-Secret`."
    )
    shibboleth_id_header: HeaderName = Field("utorid", description="The header with the user id.")
    shibboleth_email_header: HeaderName = Field(
        "http_mail", description="The header with the email address."
    )
    shibboleth_name_header: HeaderName = Field(
        "http_cn", description="The header with the full name."
    )

    @property
    def session_limit(self) -> timedelta:
        return timedelta(days=self.session_max_days)

    @property
    def sso_methods(self) -> list[SsoMethod]:
        on = {SsoMethod.OIDC: self.oidc_issuer, SsoMethod.SHIBBOLETH: self.shibboleth}
        return [method for method in SsoMethod if on[method]]

    @field_validator("signup_domains")
    @classmethod
    def _bare_domains(cls, domains: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(fold(domain).removeprefix("@") for domain in domains)

    @field_validator("oidc_issuer")
    @classmethod
    def _is_private_in_transit(cls, issuer: str | None) -> str | None:
        if issuer is not None:
            parts = urlsplit(issuer)
            on_this_machine = parts.scheme == "http" and parts.hostname in _LOOPBACK
            if not (on_this_machine or (parts.scheme == "https" and parts.hostname)):
                raise ValueError("must be an https address, such as https://idp.example.edu")
        return issuer

    @model_validator(mode="after")
    def _sign_in_is_complete(self) -> Self:
        if self.signup == "domains" and not self.signup_domains:
            raise ValueError("WESCHEDULE_SIGNUP=domains needs WESCHEDULE_SIGNUP_DOMAINS.")
        if self.oidc_issuer and not self.oidc_client_id:
            raise ValueError("WESCHEDULE_OIDC_ISSUER needs WESCHEDULE_OIDC_CLIENT_ID.")
        if "openid" not in self.oidc_scopes.split():
            raise ValueError("WESCHEDULE_OIDC_SCOPES must include openid.")
        if self.shibboleth and not self.shibboleth_secret:
            raise ValueError("WESCHEDULE_SHIBBOLETH needs WESCHEDULE_SHIBBOLETH_SECRET.")
        if not self.password_sign_in and not self.sso_methods:
            raise ValueError(
                "WESCHEDULE_PASSWORD_SIGN_IN=false needs single sign-on, or nobody could sign in."
            )
        return self
