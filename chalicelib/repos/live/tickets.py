"""Tickets are signed and not stored. Using one leaves a mark, which stops a second use."""

from chalicelib.domain.live.listeners import SpentTicket
from chalicelib.repos.core.layout import Ref, stored

stored(
    SpentTicket,
    lambda it: Ref(SpentTicket, f"TICKET#{it.nonce}", "SPENT"),
    expires=lambda it: it.expires,
)
