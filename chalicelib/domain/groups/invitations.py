"""Offers of a place in a group: an invitation to one person, or a link that anyone may use."""

import hashlib
import hmac
from datetime import datetime, timedelta
from typing import Annotated

from pydantic import AfterValidator, Field

from chalicelib.domain.accounts.accounts import Account, Address, Password, Remember, Username
from chalicelib.domain.accounts.references import AccountOrAddress, LinkToken
from chalicelib.domain.core.jobs import Sending
from chalicelib.domain.core.languages import LANGUAGE_FIELD, Language
from chalicelib.domain.core.models import Entity, Form, Sealed
from chalicelib.domain.core.text import Name, fold
from chalicelib.domain.core.times import Instant, ZoneName
from chalicelib.domain.groups.groups import GroupAccess, Role, in_order

LIFETIME = timedelta(days=14)
LONGEST_LIFETIME = timedelta(days=180)


def sha256(text: str) -> str:
    """Unkeyed, so that links outlast a change of the signing secret."""
    return hashlib.sha256(text.encode()).hexdigest()


def offer_id(gid: int, unique: str) -> str:
    return f"{gid}-{sha256(f'{gid} {unique}')[:20]}"


def id_for_account(gid: int, oid: str) -> str:
    """An invitation's id follows from whom it invites, so a group cannot hold two alike."""
    return offer_id(gid, f"account {oid}")


def id_for_address(gid: int, address: str) -> str:
    return offer_id(gid, f"address {fold(address)}")


class Offer(Entity):
    gid: int
    id: str
    """Begins with the gid and a hyphen."""
    roles: tuple[Role, ...]
    inviter_oid: str
    creation_time: datetime
    expiry_time: datetime
    secret_digest: str | None = None

    def page(self, secret: str) -> str:
        """The token is the fragment, which a browser sends to no server and no log."""
        return f"/join#{self.id}.{secret}"

    def opens_with(self, secret: str) -> bool:
        return hmac.compare_digest(self.secret_digest or "", sha256(secret))

    def may_come_from(self, inviter: GroupAccess) -> bool:
        entitled = inviter.owns if Role.MANAGER in self.roles else inviter.manages
        return entitled and inviter.actor.active


class Invitation(Offer):
    oid: str | None = None
    """Whom it invites by name, or who held `address` when it was sent. The group is not told."""
    address: str | None = None

    def is_for(self, account: Account) -> bool:
        if self.address is None:
            return self.oid == account.oid
        held = (email for email in account.emails if fold(email.address) == fold(self.address))
        return any(email.verified or self.oid == account.oid for email in held)


class InvitationPointer(Entity):
    """Lists an invitation under the account or the address that it invites."""

    id: str
    oid: str | None
    address: str | None
    expiry_time: datetime


class JoinLink(Offer):
    label: str | None = None
    secret: Sealed | None = None
    """To show it again. The first release kept only the digest."""


class AddressInvited(Sending):
    kind = "address_invited"
    id: str
    seed: str
    """With the signing secret, it gives the link's secret: the same on every attempt to send."""

    def summary(self) -> str:
        return f"The mail for invitation {self.id}"


Roles = Annotated[tuple[Role, ...], Field(min_length=1, max_length=8), AfterValidator(in_order)]


class NewInvitation(AccountOrAddress):
    roles: Roles = Field(
        (Role.CONTRIBUTOR,),
        description="What they join as. Only the owner or a site admin can offer `manager`.",
    )
    expiry_time: Instant | None = Field(None, description="In 14 days by default, 180 at most.")


def _without_manager(roles: tuple[Role, ...]) -> tuple[Role, ...]:
    if Role.MANAGER in roles:
        raise ValueError("A link that anyone may use cannot make managers. Invite them one by one")
    return roles


class NewJoinLink(Form):
    label: Name | None = Field(None, description="For the managers, to tell links apart.")
    roles: Annotated[Roles, AfterValidator(_without_manager)] = Field(
        (Role.CONTRIBUTOR,), description="What people join as. It cannot hold `manager`."
    )
    expiry_time: Instant | None = Field(None, description="In 14 days by default, 180 at most.")


class SignUpByLink(LinkToken):
    username: Username
    password: Password
    name: Name | None = Field(None, description="By default, the username.")
    email: Address | None = Field(
        None, description="By default, the address that was invited. A join link requires it."
    )
    language: Language = Field("en", validation_alias=LANGUAGE_FIELD)
    time_zone: ZoneName = "UTC"
    remember: Remember = False
