"""People as rows of a spreadsheet, in both directions."""

import re
from collections.abc import Iterator
from itertools import islice

from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.text import excerpt, fold
from chalicelib.domain.core.validation import validated
from chalicelib.domain.groups.groups import Role
from chalicelib.domain.groups.invitations import NewInvitation
from chalicelib.domain.transfer.imports import Entry, ReportLine, Source, report_line
from chalicelib.formats.csv_tables import Row, listed, plain, read_table

COLUMNS = {
    "username": ("user", "login", "login id", "sis login id", "utorid", "netid", "usuario"),
    "name": ("full name", "student name", "student", "nombre"),
    "email": (
        *("email address", "mail", "student email", "primary email", "school email"),
        *("correo", "correo electrónico"),
    ),
    "roles": ("role", "rol"),
    "accepted": (),
    "joined": (),
}

_ROLES = {role.value: role for role in Role} | {
    "member": Role.CONTRIBUTOR,
    "student": Role.CONTRIBUTOR,
    "viewer": Role.OBSERVER,
    "auditor": Role.OBSERVER,
}
_IN_BRACKETS = re.compile(r"[^<>]*<([^<>]+)>")


def read_roster(text: str) -> Source[NewInvitation]:
    table = read_table(text, COLUMNS, needed=["email", "username"])
    first_lines = {fold(_who(row)): row.line for row in reversed(table.rows)}

    def entries(start: int) -> Iterator[Entry[NewInvitation] | ReportLine]:
        for row in islice(table.rows, start, None):
            who = _who(row)
            try:
                form = _invitation(row, who, first_lines[fold(who)])
            except Invalid as error:
                yield report_line(row.line, who or row.cells["name"], "skipped", error.message)
            else:
                yield Entry[NewInvitation](line=row.line, name=who, content=form)

    return Source("csv", len(table.rows), entries, table.notes)


def _who(row: Row) -> str:
    """The address comes first: a school's login may be a stranger's username here."""
    address = row.cells["email"].strip().removeprefix("mailto:")
    bracketed = _IN_BRACKETS.fullmatch(address)
    return bracketed[1] if bracketed else address or row.cells["username"].strip().removeprefix("@")


def _invitation(row: Row, who: str, first_line: int) -> NewInvitation:
    if row.problem or not who:
        raise Invalid(row.problem or "It has neither an email nor a username.")
    if first_line != row.line:
        raise Invalid(f"Line {first_line} names the same person.")
    roles = [_role(name) for name in listed(row.cells["roles"])] or [Role.CONTRIBUTOR]
    by = "email" if row.cells["email"].strip() or "@" in who else "username"
    return validated(NewInvitation, {by: who, "roles": roles})


def _role(name: str) -> Role:
    if plain(name) not in _ROLES:
        raise Invalid(f'"{excerpt(name, 40)}" is not a role. Use {", ".join(Role)}.')
    return _ROLES[plain(name)]
