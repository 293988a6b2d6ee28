"""People as rows of a spreadsheet, in both directions."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.text import excerpt, fold
from chalicelib.domain.core.validation import validated
from chalicelib.domain.groups.groups import Role
from chalicelib.domain.groups.invitations import NewInvitation
from chalicelib.domain.transfer.imports import (
    Entry,
    ImportOptions,
    ReportLine,
    Source,
    report_line,
    require_few_enough,
)
from chalicelib.formats.tables.columns import Guess, Layout
from chalicelib.formats.tables.reading import Row, Table, table_in
from chalicelib.formats.tables.words import ADDRESS, Meanings, listed, names, plain

COLUMNS = {
    "username": names(
        "user, login, login id, sis login id, utorid, netid",
        "usuario, nombre de usuario, Benutzername, Anmeldename, nom d'utilisateur, identifiant",
    ),
    "name": names(
        "full name, student name, student, your name, display name, first name, given name",
        "first name [required], nombre, nombre completo, Vorname, nom, nom complet, prénom",
    ),
    "email": names(
        "email address, mail, student email, primary email, school email, member email",
        "email address [required], e-mail - value",
        "correo, correo electrónico, dirección de correo, dirección de correo electrónico",
        "E-Mail-Adresse, Mailadresse, courriel, adresse de courriel, adresse e-mail, adresse mail",
    ),
    "roles": names("role, member role, rol, Rolle, Rollen"),
    "accepted": (),
    "joined": (),
}

_WORDS = {
    Role.CONTRIBUTOR: "member, student, participant, miembro, estudiante, alumno, alumna, "
    "colaborador, Mitglied, Teilnehmer, Teilnehmer/in, Schüler, Student/in, "
    "membre, étudiant, élève, StudentEnrollment",
    Role.OBSERVER: "viewer, auditor, guest, ObserverEnrollment, observador, invitado, Beobachter, "
    "Gast, observateur, invité",
}
_ROLES = {role.value: role for role in Role} | {
    plain(word): role for role, words in _WORDS.items() for word in names(words)
}
_SOMEONE_ELSES = re.compile(
    "parent|guardian|emergency|recovery|manager|teacher|padre|madre|tutor|eltern|notfall|urgence",
    re.IGNORECASE,
)
_LAYOUT = Layout(
    COLUMNS,
    needed=["email", "username"],
    adding={"email", "roles"},
    guesses=[
        Guess("email", ADDRESS.search, share=0.5, overrules=True, doubtful=_SOMEONE_ELSES.search),
        Guess("roles", lambda cell: plain(cell) in _ROLES, share=0.5, last_resort=True),
    ],
    own=[tuple(COLUMNS)],
    hidden={"accepted", "joined"},
)
_IN_BRACKETS = re.compile(r"[^<>]*<([^<>]+)>")
# Google Contacts puts ::: between a person's addresses.
_NEXT_ADDRESS = re.compile(r":::|\n")
_BETWEEN = re.compile(r"[\s,;]+")


def read_roster(text: str | bytes, options: ImportOptions | None = None) -> Source[NewInvitation]:
    options = options or ImportOptions()
    for name in filter(None, (options.values or {}).values()):
        if plain(name) not in _ROLES:
            raise Invalid(f'"{name}" is not a role. Use {", ".join(Role)}.', field="values")
    table = table_in(text, _LAYOUT, options)
    table = table if options.columns else _one_to_a_row(table)
    roles = Meanings(options.values, lambda word: _ROLES.get(plain(word), Role.CONTRIBUTOR))
    first_rows = {fold(_who(row)): row for row in reversed(table.rows)}

    def entries(start: int) -> Iterator[Entry[NewInvitation] | ReportLine]:
        for row in islice(table.rows, start, None):
            who = _who(row)
            try:
                yield _entry(row, who, first_rows[fold(who)], roles)
            except Invalid as error:
                yield report_line(row.line, who or row.cells["name"], "skipped", error.message)

    words = (word for row in table.rows for word in listed(row.cells["roles"]))
    return table.source(entries, values=roles.uses(words), meanings=tuple(Role))


def _one_to_a_row(table: Table) -> Table:
    """Addresses side by side with nothing else, as copied from a mail, are each a person's."""
    cells = [(row, cell) for row in table.rows for cell in row.every if cell]
    if table.mapping.header or len(cells) == len(table.rows):
        return table
    if not all(ADDRESS.search(cell[:300]) for _, cell in cells):
        return table
    require_few_enough(len(cells), "addresses")
    rows = [Row(row.line, row.cells | {"email": cell}) for row, cell in cells]
    columns = tuple(column.but(field="email") for column in table.mapping.columns)
    note = "The file has only addresses, so each was read as a person."
    return replace(table, rows=rows, notes=(note,), mapping=table.mapping.but(columns=columns))


def _who(row: Row) -> str:
    """The address comes first: a school's login may be a stranger's username here."""
    address = _NEXT_ADDRESS.split(row.cells["email"])[0].strip().removeprefix("mailto:")
    bracketed = _IN_BRACKETS.fullmatch(address)
    if not bracketed and ADDRESS.fullmatch(first := _BETWEEN.split(address, maxsplit=1)[0]):
        return first
    return bracketed[1] if bracketed else address or row.cells["username"].strip().removeprefix("@")


def _entry(row: Row, who: str, first: Row, roles: Meanings) -> Entry[NewInvitation]:
    if row.problem or not who:
        raise Invalid(row.problem or "It has neither an email nor a username.")
    if first is not row:
        raise Invalid(f"Line {first.line} names the same person.")
    words = listed(row.cells["roles"])
    held = list(dict.fromkeys(_ROLES[plain(roles(word))] for word in words)) or [Role.CONTRIBUTOR]
    notes = tuple(
        f'"{excerpt(word, 40)}" is not a role here, so it was read as contributor.'
        for word in words
        if plain(word) not in _ROLES and not roles.is_chosen(word)
    )
    by = "email" if row.cells["email"].strip() or "@" in who else "username"
    form = validated(NewInvitation, {by: who, "roles": held})
    return Entry[NewInvitation](line=row.line, name=who, content=form, notes=notes)
