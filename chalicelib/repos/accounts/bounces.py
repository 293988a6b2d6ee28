"""A bounce is kept under its address, whether or not an account has that."""

from contextlib import suppress

from chalicelib.domain.accounts.letters import Bounce
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.layout import Ref, stored


def of(address: str) -> Ref[Bounce]:
    return Ref(Bounce, accounts.email_claim(spellings(address)[0]).partition, "BOUNCE")


def spellings(address: str) -> list[str]:
    """A domain goes on the wire in Punycode. As a person would type it comes first."""
    if "xn--" in address.lower():
        from email_validator import validate_email

        with suppress(ValueError):
            return [validate_email(address, check_deliverability=False).normalized, address]
    return [address]


stored(Bounce, lambda it: of(it.address), expires=lambda it: it.until)
