"""RFC 6238, as every authenticator app speaks it: SHA-1, six digits, steps of 30 seconds."""

from datetime import datetime

import pyotp
from pyotp.exceptions import OTPVerificationError

DIGITS = 6


def new_secret() -> str:
    return pyotp.random_base32()


def uri(secret: str, account: str) -> str:
    """What the QR code holds."""
    return pyotp.TOTP(secret).provisioning_uri(account, issuer_name="WeSchedule")


def step_of(secret: str, code: str, now: datetime) -> int | None:
    """The time step whose code this is. One step either way allows for clocks and slow fingers."""
    try:
        return pyotp.TOTP(secret).verify_and_get_timecode(code, for_time=now, valid_window=1)
    except OTPVerificationError:
        return None
