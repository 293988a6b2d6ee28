"""Sharing a board with people by name."""

from datetime import timedelta
from typing import NamedTuple

from chalicelib.actions.accounts import emails
from chalicelib.actions.boards.access import on_board, still_allowed
from chalicelib.actions.boards.edits import BoardEdit
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.quotas import spending
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.boards.access import BoardAccess, Level
from chalicelib.domain.boards.boards import (
    Collaborator,
    CollaboratorChanges,
    CollaboratorRemoved,
    NewCollaborator,
)
from chalicelib.domain.core.errors import Conflict, NotFound
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.notices import Notice, NoticeType, People, Scope, person
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.quotas import Quota
from chalicelib.domain.core.text import fold
from chalicelib.repos.accounts import accounts
from chalicelib.repos.boards import boards
from chalicelib.repos.core.changes import Change, Removed, Unchanged

# Each share sends mail to someone who did not ask for it.
_SHARES = Quota("board_shares", 200, timedelta(days=1), "You can share boards 200 times a day.")


class Sharer(NamedTuple):
    collaborator: Collaborator
    account: Account


def listed(ctx: Context, board_id: str, paging: Input[Paging]) -> Page[Sharer]:
    on_board(ctx, board_id, Level.READ, "see its collaborators")
    page = ctx.db.paged(boards.collaborators(board_id), paging.read())
    people = accounts.by_oid(ctx.db, (one.oid for one in page.items))
    return page.map(lambda one: Sharer(one, people[one.oid]) if one.oid in people else None)


@retry_on_conflict
def add(ctx: Context, board_id: str, form: Input[NewCollaborator]) -> Sharer:
    access, new = on_board(ctx, board_id, Level.CONTROL, "share the board"), form.read()
    account = emails.owner(ctx, new.email)
    if account is None:
        raise NotFound("No account has that email address.", code="no_such_account", field="email")
    if account.oid == access.owner_oid:
        raise Conflict("That is the board's owner.", code="is_owner", field="email")
    if ctx.db.get(boards.collaborator(board_id, account.oid)):
        already = "The board is already shared with that person."
        raise Conflict(already, code="already_collaborator", field="email")
    theirs = (one.address for one in account.emails if fold(one.address) == fold(new.email))
    added = Collaborator(
        board_id=board_id,
        oid=account.oid,
        email=next(theirs, new.email),
        right=new.access_right,
        added_time=ctx.now,
    )
    context = {"board_name": access.board.name, "access_right": added.right.value}
    ctx.commit(
        added,
        Unchanged(account),
        spending(ctx, _SHARES, ctx.actor.oid),
        Notice(
            type=NoticeType.BOARD_SHARED,
            to=People(oids=(account.oid,)),
            context=context | person(ctx.actor, "changer"),
            link=access.board.path,
            scope=Scope(board_id=board_id),
        ),
        *_recording(ctx, access, "added", added),
    )
    return Sharer(added, account)


@retry_on_conflict
def update(ctx: Context, board_id: str, oid: str, form: Input[CollaboratorChanges]) -> Sharer:
    access = on_board(ctx, board_id, Level.CONTROL, "change a collaborator's access")
    (old, account), changes = _require(ctx, board_id, oid), form.read()
    changes.require_current(old)
    changed = old.but(right=changes.access_right)
    ctx.commit(changed, *_recording(ctx, access, "changed", changed))
    return Sharer(changed, account)


@retry_on_conflict
def remove(ctx: Context, board_id: str, oid: str) -> None:
    needed = Level.READ if oid == ctx.oid else Level.CONTROL
    access = on_board(ctx, board_id, needed, "remove collaborators")
    removed = _require(ctx, board_id, oid).collaborator
    ctx.commit(
        Removed(removed),
        CollaboratorRemoved(board_id=board_id, oid=oid),
        *_recording(ctx, access, "removed", removed),
    )


def _require(ctx: Context, board_id: str, oid: str) -> Sharer:
    ctx.db.expect(accounts.account(oid))
    collaborator = ctx.db.get(boards.collaborator(board_id, oid))
    account = ctx.db.get(accounts.account(oid))
    if collaborator is None or account is None:
        raise NotFound("This board has no such collaborator.", code="no_such_collaborator")
    return Sharer(collaborator, account)


def _recording(ctx: Context, access: BoardAccess, what: str, one: Collaborator) -> list[Change]:
    edit = BoardEdit(ctx, access.board)
    edit.touch()
    action, detail = (
        f"board.collaborator_{what}",
        f"{access.board.audit_name}: can {one.right.lower()}",
    )
    entry = audited(ctx, action, subject=one.oid, gid=access.board.gid, detail=detail)
    return [*edit.changes(), entry, *still_allowed(access)]
