"""Whom a file's names and addresses can mean on a board."""

from collections import Counter

from chalicelib.actions.core.context import Context
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.boards.boards import Board
from chalicelib.domain.core.text import fold
from chalicelib.domain.transfer.task_imports import spelling
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import boards
from chalicelib.repos.groups import groups


def on(ctx: Context, board: Board) -> dict[str, str]:
    """Usernames, by each way to name a person. A name that two people have names neither.

    A match gives an address away. So only these count: the importer's own, the one that the board
    was shared with, and those of members who have accepted or taken part.
    """
    shared = {one.oid: one.email for one in ctx.db.every(boards.collaborators(board.id))}
    members = [] if board.gid is None else list(ctx.db.every(groups.members(board.gid)))
    people = accounts.by_oid(ctx.db, [board.owner_oid, *shared, *(one.oid for one in members)])
    open_to_all = {ctx.oid, *(member.oid for member in members if member.engaged)}
    namesakes = Counter(spelling(person.name) for person in people.values())
    found: dict[str, str] = {}
    for person in people.values():
        names = [person.name] if namesakes[spelling(person.name)] == 1 else []
        names += [shared.get(person.oid, "")]
        names += counting_addresses(ctx, person) if person.oid in open_to_all else []
        found |= {spelling(name): person.username for name in names if name}
    # Last by the username as it is, since søren and soren may be two people.
    for form in (spelling, fold):
        found |= {form(person.username): person.username for person in people.values()}
    return found


def counting_addresses(ctx: Context, person: Account) -> list[str]:
    """Where mail is really sent, an address counts only once it is verified."""
    return [one.address for one in person.emails if one.verified or not ctx.settings.sends_mail]
