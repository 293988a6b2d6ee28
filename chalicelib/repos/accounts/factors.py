"""An account's one-time codes and passkeys, kept under it."""

from chalicelib.domain.accounts.passkeys import Passkeys
from chalicelib.domain.accounts.totp import Totp
from chalicelib.repos.accounts.accounts import partition
from chalicelib.repos.core.database import Database
from chalicelib.repos.core.layout import Ref, stored


def totp(oid: str) -> Ref[Totp]:
    return Ref(Totp, partition(oid), "TOTP")


def passkeys(oid: str) -> Ref[Passkeys]:
    return Ref(Passkeys, partition(oid), "PASSKEYS")


def passkeys_of(db: Database, oid: str) -> Passkeys:
    return db.get(passkeys(oid)) or Passkeys(oid=oid)


stored(Totp, lambda it: totp(it.oid), expires=lambda it: it.confirm_by)
stored(Passkeys, lambda it: passkeys(it.oid))
