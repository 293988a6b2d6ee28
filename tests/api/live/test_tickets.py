"""What it takes to open a socket."""

import pytest

from chalicelib.actions.live import listeners
from chalicelib.domain.core.errors import Forbidden, NotSignedIn
from tests.support.stores import sqlite_only
from tests.support.switchboard import ticket_for


def admit(site, ticket, origin=None):
    return listeners.admit(site.context(), ticket, origin)


def test_a_ticket_works_once(site, owner):
    ticket = ticket_for(owner)
    assert admit(site, ticket).oid == owner.oid
    with pytest.raises(NotSignedIn):
        admit(site, ticket)


def test_of_two_racing_uses_one_wins(site, owner):
    ticket = ticket_for(owner)
    site.store.before_next_commit(lambda: admit(site, ticket))
    with pytest.raises(NotSignedIn):
        admit(site, ticket)


@sqlite_only
def test_a_ticket_lasts_half_a_minute(site, owner):
    early, late = ticket_for(owner), ticket_for(owner)
    site.clock.advance(seconds=25)
    assert admit(site, early).oid == owner.oid
    site.clock.advance(seconds=6)
    with pytest.raises(NotSignedIn):
        admit(site, late)


@sqlite_only
def test_only_a_whole_ticket_is_taken(site, owner):
    ticket = ticket_for(owner)
    for wrong in ("", "..", "é.1.ü", ticket[:-1], "00" + ticket, ticket.replace(".", ".9", 1)):
        with pytest.raises(NotSignedIn):
            admit(site, wrong)


@sqlite_only
def test_a_ticket_dies_with_its_session(site, owner):
    ticket = ticket_for(owner)
    assert owner.post("/auth/logout").status < 300
    with pytest.raises(NotSignedIn):
        admit(site, ticket)


@sqlite_only
def test_another_origin_is_refused_and_spends_no_ticket(site, owner):
    ticket = ticket_for(owner)
    for origin in ("http://other.example", "null", "", "http://team.example:81"):
        with pytest.raises(Forbidden):
            admit(site, ticket, origin)
    assert admit(site, ticket, "http://team.example").oid == owner.oid
