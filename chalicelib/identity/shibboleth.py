"""What a Shibboleth service provider says of someone, in the headers that it adds."""

import hmac
import re
from collections.abc import Mapping
from contextlib import suppress

from chalicelib.domain.accounts.accounts import Identity, SsoMethod
from chalicelib.domain.accounts.sso import Vouched
from chalicelib.domain.core.errors import NotSignedIn
from chalicelib.settings import Settings

# An attribute's values are joined by semicolons, and one within a value has a backslash before it.
_SEPARATOR = re.compile(r"(?<!\\);")
_USUAL_NAMES = {"http_mail": "mail", "http_cn": "cn"}


def is_proxy_secret(settings: Settings, sent: str) -> bool:
    secret = settings.shibboleth_secret
    return bool(secret and hmac.compare_digest(_octets(sent), secret.get_secret_value().encode()))


def vouched(settings: Settings, headers: Mapping[str, str]) -> Vouched:
    sent_id = _header(headers, settings.shibboleth_id_header)
    # An attribute that reaches the service provider under two names has each value twice.
    subject = ";".join(dict.fromkeys(_values(sent_id)))
    # A comma means that the header came twice: once from the proxy, once from the browser.
    if not subject or "," in subject:
        raise unidentified()
    address = _header_or_usual(headers, settings.shibboleth_email_header)
    name = _header_or_usual(headers, settings.shibboleth_name_header)
    return Vouched(
        _identity(subject),
        username=subject,
        name=_first(name),
        address="" if "," in address else _first(address),
        # A proxy that was set up for the configured header alone may let a browser's `mail` pass.
        address_verified=bool(_header(headers, settings.shibboleth_email_header)),
        former_identities=(_identity(sent_id), _identity(f"{subject};{subject}")),
    )


def is_ambiguous(identity: Identity) -> bool:
    return len(_values(identity.subject)) > 1


def unidentified() -> NotSignedIn:
    return NotSignedIn("The campus proxy did not say who you are.", code="sso_refused")


def _identity(subject: str) -> Identity:
    return Identity(method=SsoMethod.SHIBBOLETH, issuer=SsoMethod.SHIBBOLETH, subject=subject)


def _values(attribute: str) -> list[str]:
    return [value for part in _SEPARATOR.split(attribute) if (value := part.strip())]


def _first(attribute: str) -> str:
    return next(iter(_values(attribute)), "").replace("\\;", ";")


def _header_or_usual(headers: Mapping[str, str], name: str) -> str:
    return _header(headers, name) or _header(headers, _USUAL_NAMES.get(name, name))


def _header(headers: Mapping[str, str], name: str) -> str:
    """Servers on the way treat `_` and `-` in a name alike."""
    value = headers.get(name.lower()) or headers.get(name.lower().replace("_", "-"), "")
    return _octets(value).decode(errors="replace").strip()


def _octets(header: str) -> bytes:
    """A header as it was sent. WSGI hands over its UTF-8 as if it were Latin-1."""
    with suppress(UnicodeError):
        return header.encode("latin-1").decode().encode()
    return header.encode(errors="replace")
