"""The trace that a choice of level leaves beside the chooser's account."""

from chalicelib.domain.chat.places import LevelChosen
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.layout import Ref, stored

stored(
    LevelChosen,
    lambda it: Ref(LevelChosen, accounts.partition(it.oid), "LEVELS"),
    expires=lambda it: it.expires,
)
