"""A club, a class or a lab starts with a board."""

from chalicelib.actions.boards import boards
from chalicelib.actions.groups import hooks
from chalicelib.domain.boards.boards import Board, Shelf
from chalicelib.domain.groups.groups import Group, Start
from chalicelib.domain.groups.starts import Words
from chalicelib.repos.core.changes import Change

_NAMES = {
    Start.CLUB: Words("Club tasks", "Tareas del club"),
    Start.CLASS: Words("Coursework", "Trabajos del curso"),
    Start.LAB: Words("Experiments", "Experimentos"),
}


@hooks.starting.answer
def _first_board(group: Group, start: Start, language: str) -> list[Change]:
    board = Board(
        name=_NAMES[start].to(language),
        gid=group.gid,
        members_edit_all=start is not Start.CLASS,
        creation_time=group.creation_time,
    )
    return boards.creating(board, Shelf(gid=group.gid))
