"""A hint says that a thing changed, and holds none of its content."""

from typing import NamedTuple


class Hint(NamedTuple):
    audience: str
    """Who may hear it, such as `managers/12`. `actions/live/audiences.py` has each kind's rule."""
    name: str
    """What they are told, such as `group/12/invitations`."""

    @property
    def is_personal(self) -> bool:
        """Its audience is then also the one channel on which it is heard."""
        return self.audience.startswith("user/")


ACCESS = "me/access"
"""The hearer has joined or left something, or their rights there have changed."""
ACCOUNT = "me/account"
