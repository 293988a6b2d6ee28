"""The configured OpenID Connect provider: discovery, the code flow with PKCE, and its keys.

Requests go only to the issuer and to the endpoints that it publishes, and follow no redirect.
"""

import time
from base64 import b64encode, urlsafe_b64encode
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import timedelta
from hashlib import sha256
from typing import Any, TypeVar
from urllib.parse import quote_plus, urlencode, urlsplit

import jwt
import urllib3
from pydantic import ValidationError

from chalicelib.domain.accounts.accounts import Identity, SsoMethod
from chalicelib.domain.accounts.sso import Attempt, Vouched
from chalicelib.domain.core.errors import NotSignedIn, Unavailable
from chalicelib.domain.core.models import Model
from chalicelib.observability import logger
from chalicelib.settings import Settings

M = TypeVar("M", bound=Model)

# Never a shared-secret algorithm, with which the published key would be enough to sign.
_ALGORITHMS = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512"]
_KEPT_SECONDS = 3600
_CLOCK_SKEW_SECONDS = 60
_MAX_REPLY_BYTES = 1024 * 1024
_GOOGLE = "https://accounts.google.com"


class _Discovery(Model):
    issuer: str
    authorization_endpoint: str
    token_endpoint: str
    jwks_uri: str
    userinfo_endpoint: str | None = None
    token_endpoint_auth_methods_supported: tuple[str, ...] = ("client_secret_basic",)


class _KeySet(Model):
    keys: list[dict[str, Any]]


class _Tokens(Model):
    id_token: str
    access_token: str | None = None


class _Profile(Model):
    sub: str
    preferred_username: str | None = None
    name: str | None = None
    given_name: str | None = None
    family_name: str | None = None
    email: str | None = None
    email_verified: bool | None = None

    @property
    def full_name(self) -> str:
        return self.name or f"{self.given_name or ''} {self.family_name or ''}".strip()


class Provider:
    def __init__(self, settings: Settings) -> None:
        assert settings.oidc_issuer is not None
        assert settings.oidc_client_id is not None
        self._issuer, self._client_id = settings.oidc_issuer, settings.oidc_client_id
        self._client_secret, self._scopes = settings.oidc_client_secret, settings.oidc_scopes
        self._is_google = self._issuer.rstrip("/") == _GOOGLE
        self._http = urllib3.PoolManager(timeout=urllib3.Timeout(connect=2, read=3))
        self._discovered: tuple[float, _Discovery] | None = None
        self._keys: list[jwt.PyJWK] = []

    def authorization_url(self, attempt: Attempt, return_url: str, *, fresh: bool) -> str:
        challenge = urlsafe_b64encode(sha256(attempt.verifier.encode()).digest())
        query = {
            "response_type": "code",
            "client_id": self._client_id,
            "redirect_uri": return_url,
            "scope": self._scopes,
            "state": attempt.state,
            "nonce": attempt.nonce,
            "code_challenge": challenge.decode().rstrip("="),
            "code_challenge_method": "S256",
        }
        if fresh:
            # `max_age` obliges a provider to say when it last asked. Google knows no `login`.
            query |= {"max_age": "0", "prompt": "select_account" if self._is_google else "login"}
        if self._is_google:
            query["claims"] = '{"id_token":{"auth_time":{"essential":true}}}'
        endpoint = self._discovery().authorization_endpoint
        return f"{endpoint}{'&' if '?' in endpoint else '?'}{urlencode(query)}"

    def redeem(
        self,
        code: str,
        attempt: Attempt,
        return_url: str,
        is_newcomer: Callable[[Identity], bool] = lambda _: True,
    ) -> Vouched:
        """Who the provider says came back with this code.

        Only a newcomer's name and address are needed, so nobody else depends on the user info.
        """
        tokens = self._exchange(code, attempt, return_url)
        profile, age = self._verified(tokens.id_token, attempt.nonce)
        if age is None and attempt.fresh and self._is_google:
            # Google tells the time only to apps that it has verified, and never asks again.
            age = timedelta()
        issuer = self._discovery().issuer
        identity = Identity(method=SsoMethod.OIDC, issuer=issuer, subject=profile.sub)
        # Shibboleth, for one, keeps the ID token bare and tells the rest only when asked.
        endpoint = self._discovery().userinfo_endpoint
        is_bare = not (profile.email and profile.full_name)
        if endpoint and tokens.access_token and is_bare and is_newcomer(identity):
            bearer = {"Authorization": f"Bearer {tokens.access_token}"}
            told = self._fetch(_Profile, endpoint, bearer)
            if told.sub != profile.sub:
                raise _refused("its user info is about someone else")
            profile = _merged(profile, told)
        return Vouched(
            identity,
            username=profile.preferred_username or "",
            name=profile.full_name,
            address=profile.email or "",
            address_verified=bool(profile.email_verified),
            age=age,
        )

    def _exchange(self, code: str, attempt: Attempt, return_url: str) -> _Tokens:
        discovery = self._discovery()
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        form = {
            "grant_type": "authorization_code",
            "code": code,
            "redirect_uri": return_url,
            "code_verifier": attempt.verifier,
        }
        secret = self._client_secret.get_secret_value() if self._client_secret else None
        if secret and "client_secret_basic" in discovery.token_endpoint_auth_methods_supported:
            pair = f"{quote_plus(self._client_id)}:{quote_plus(secret)}"
            headers["Authorization"] = f"Basic {b64encode(pair.encode()).decode()}"
        else:
            form |= {"client_id": self._client_id, **({"client_secret": secret} if secret else {})}
        return self._fetch(_Tokens, discovery.token_endpoint, headers, urlencode(form))

    def _verified(self, id_token: str, nonce: str) -> tuple[_Profile, timedelta | None]:
        try:
            claims = self._decoded(id_token)
            if claims is None:
                # The provider may have changed its keys since they were read.
                self._keys = self._published_keys()
                claims = self._decoded(id_token)
            if claims is None:
                raise _refused("its ID token is signed with no key that it publishes")
            profile = _Profile.model_validate(claims)
        except (jwt.PyJWTError, ValidationError) as error:
            raise _refused(f"its ID token is not valid ({type(error).__name__})") from None
        if claims["nonce"] != nonce or not profile.sub:
            raise _refused("its ID token belongs to another sign-in")
        if claims.get("azp", self._client_id) != self._client_id:
            raise _refused("its ID token was issued to another client")
        return profile, _age(claims.get("auth_time"))

    def _decoded(self, id_token: str) -> Mapping[str, object] | None:
        """None if no known key signed it."""
        issuer, key_id = self._discovery().issuer, jwt.get_unverified_header(id_token).get("kid")
        spellings = [issuer, issuer.partition("://")[2]] if self._is_google else [issuer]
        for key in self._keys:
            if key_id in {None, key.key_id}:
                with suppress(jwt.InvalidSignatureError, jwt.InvalidKeyError, TypeError):
                    return jwt.decode(
                        id_token,
                        key.key,
                        _ALGORITHMS,
                        audience=self._client_id,
                        issuer=spellings,
                        leeway=_CLOCK_SKEW_SECONDS,
                        options={"require": ["exp", "iat", "sub", "nonce"]},
                    )
        return None

    def _published_keys(self) -> list[jwt.PyJWK]:
        published = self._fetch(_KeySet, self._discovery().jwks_uri).keys
        return jwt.PyJWKSet([key for key in published if key.get("use", "sig") == "sig"]).keys

    def _discovery(self) -> _Discovery:
        if self._discovered and time.monotonic() < self._discovered[0]:
            return self._discovered[1]
        issuer = self._issuer.rstrip("/")
        found = self._fetch(_Discovery, f"{issuer}/.well-known/openid-configuration")
        if found.issuer.rstrip("/") != issuer:
            raise _unavailable(f"it calls itself {found.issuer}, not {self._issuer}")
        endpoints = [found.authorization_endpoint, found.token_endpoint, found.jwks_uri]
        for endpoint in [*endpoints, found.userinfo_endpoint or issuer]:
            if not _is_as_safe(endpoint, issuer):
                raise _unavailable(f"it publishes the unsafe endpoint {endpoint}")
        # Reading the keys anew as well ends the trust in one that has been withdrawn.
        self._discovered, self._keys = (time.monotonic() + _KEPT_SECONDS, found), []
        return found

    def _fetch(
        self, shape: type[M], url: str, headers: Mapping[str, str] = {}, form: str | None = None
    ) -> M:
        where = urlsplit(url).path
        try:
            with self._http.request(
                "GET" if form is None else "POST",
                url,
                body=form,
                headers={"Accept": "application/json", **headers},
                retries=False,
                redirect=False,
                preload_content=False,
            ) as reply:
                content = reply.read(_MAX_REPLY_BYTES)
        except urllib3.exceptions.HTTPError as error:
            raise _unavailable(f"{where} gave no answer ({type(error).__name__})") from None
        if headers and 400 <= reply.status < 500:
            raise _refused(f"{where} answered {reply.status}: {content[:200]!r}")
        if reply.status != 200:
            raise _unavailable(f"{where} answered {reply.status}")
        try:
            return shape.model_validate_json(content)
        except ValidationError:
            raise _unavailable(f"the answer of {where} is not what OpenID defines") from None


def _age(auth_time: object) -> timedelta | None:
    now = time.time()
    if isinstance(auth_time, int | float) and auth_time <= now + _CLOCK_SKEW_SECONDS:
        return timedelta(seconds=max(now - max(auth_time, 0), 0))
    return None


def _merged(profile: _Profile, told: _Profile) -> _Profile:
    """An address and its verification come from the same source."""
    address = told if told.email else profile
    merged = profile.but(**told.model_dump(exclude_none=True))
    return merged.but(email=address.email, email_verified=address.email_verified)


def _is_as_safe(endpoint: str, issuer: str) -> bool:
    """An https issuer may name any https host, as Google does. One on loopback, only itself."""
    parts, own = urlsplit(endpoint), urlsplit(issuer)
    return parts.scheme == own.scheme and (own.scheme == "https" or parts.netloc == own.netloc)


def _refused(reason: str) -> NotSignedIn:
    logger.warning("The OpenID provider did not confirm a sign-in", reason=reason)
    return NotSignedIn("The provider did not confirm this sign-in.", code="sso_refused")


def _unavailable(reason: str) -> Unavailable:
    logger.error("The OpenID provider cannot be used", reason=reason)
    return Unavailable(
        "The sign-in provider is not answering properly. Try again, or ask a site admin.",
        seconds=30,
        code="sso_unavailable",
    )
