"""Boards, and the lists through which people and groups find theirs."""

from chalicelib.domain.boards.boards import Board, BoardHead, BoardLink, Collaborator, Shelf
from chalicelib.domain.boards.labels import Labels
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.layout import Ref, Span, stored
from chalicelib.repos.groups import groups


def partition(board_id: str) -> str:
    return f"BOARD#{board_id}"


def board(board_id: str) -> Ref[Board]:
    return Ref(Board, partition(board_id), "META")


def head(board_id: str) -> Ref[BoardHead]:
    return Ref(BoardHead, partition(board_id), "HEAD")


def labels(board_id: str) -> Ref[Labels]:
    return Ref(Labels, partition(board_id), "LABELS")


def collaborator(board_id: str, oid: str) -> Ref[Collaborator]:
    return Ref(Collaborator, partition(board_id), f"COLLAB#{oid}")


def collaborators(board_id: str) -> Span[Collaborator]:
    return Span(Collaborator, partition(board_id), "COLLAB#")


def shared_with(oid: str) -> Span[BoardLink]:
    """A deleted board's link may linger for a moment."""
    return Span(BoardLink, accounts.partition(oid), "BOARD#")


def shelf(*, owner_oid: str | None = None, gid: int | None = None) -> Ref[Shelf]:
    holder = accounts.partition(owner_oid or "") if gid is None else groups.partition(gid)
    return Ref(Shelf, holder, "BOARDS")


stored(Board, lambda it: board(it.id))
stored(BoardHead, lambda it: head(it.board_id))
stored(Labels, lambda it: labels(it.board_id))
stored(Shelf, lambda it: shelf(owner_oid=it.owner_oid, gid=it.gid))
stored(BoardLink, lambda it: Ref(BoardLink, accounts.partition(it.oid), f"BOARD#{it.board_id}"))
stored(
    Collaborator,
    lambda it: collaborator(it.board_id, it.oid),
    mirrors=lambda it: [BoardLink(oid=it.oid, board_id=it.board_id)],
)
