"""Reads the JSON that Trello exports for a board.

Most of an export is a log of actions. msgspec builds only the fields that are declared here, so
reading one takes little more memory than the file itself.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from zoneinfo import ZoneInfo

import msgspec

from chalicelib.domain.boards.boards import MAX_STATUSES
from chalicelib.domain.boards.task_forms import MAX_CHECKLIST, MAX_LABELS, MAX_TITLE, NewTask
from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.domain.core.text import MAX_NAME, MAX_TEXT, excerpt, tidy
from chalicelib.domain.core.times import parse_instant
from chalicelib.domain.core.validation import validated
from chalicelib.domain.transfer.imports import (
    Entry,
    Memo,
    ReportLine,
    Source,
    report_line,
    require_few_enough,
)
from chalicelib.domain.transfer.mappings import TableMapping
from chalicelib.domain.transfer.task_imports import MAX_COMMENTS as MAX_COMMENTS
from chalicelib.domain.transfer.task_imports import ImportedComment, ImportedTask, Setting, digest
from chalicelib.formats.html_text import link, literal
from chalicelib.formats.tables.words import Meanings, trello_color, usual_status

MAX_OBJECTS = 2_000_000

_ACTIONS_EXPORTED = 1_000
_MAX_ASSIGNEES_TEXT = 500
_UTC = ZoneInfo("UTC")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
# JavaScript cuts text in the middle of an emoji, and msgspec refuses a whole file for the half.
_HALF_A_PAIR = re.compile(
    rb"\\u(?<!\\\\u)d(?:[89ab]\w\w(?!\\ud[c-f])|(?<!\\ud[89ab]\w\w\\ud)[c-f]\w\w)", re.IGNORECASE
)


class _Part(msgspec.Struct, rename="camel", gc=False, frozen=True):
    pass


class _Thing(_Part, frozen=True):
    id: str = ""


class _List(_Thing, frozen=True):
    name: str | None = None
    closed: bool | None = None
    pos: float | None = None


class _Label(_Thing, frozen=True):
    name: str | None = None
    color: str | None = None


class _Member(_Thing, frozen=True):
    full_name: str | None = None
    username: str | None = None

    @property
    def shown(self) -> str:
        return _one_line(self.full_name or self.username, MAX_NAME)


class _CheckItem(_List, frozen=True):
    state: str | None = None
    due: str | None = None
    id_member: str | None = None


class _Checklist(_List, frozen=True):
    id_card: str | None = None
    check_items: tuple[_CheckItem, ...] | None = None


class _Attachment(_Part, frozen=True):
    name: str | None = None
    url: str | None = None
    is_upload: bool | None = None


class _Card(_List, frozen=True):
    id_list: str | None = None
    desc: str | None = None
    start: str | None = None
    due: str | None = None
    due_complete: bool | None = None
    labels: tuple[_Label, ...] | None = None
    id_labels: tuple[str, ...] | None = None
    id_members: tuple[str, ...] | None = None
    members: tuple[_Member, ...] | None = None
    checklists: tuple[_Checklist, ...] | None = None
    attachments: tuple[_Attachment, ...] | None = None
    custom_field_items: tuple[_Part, ...] | None = None


class _ActionData(_Part, frozen=True):
    text: str | None = None
    card: _Thing | None = None


class _Action(_Thing, frozen=True):
    type: str | None = None
    date: str | None = None
    data: _ActionData | None = None
    member_creator: _Member | None = None


class _Export(_Part, frozen=True):
    lists: tuple[_List, ...]
    cards: tuple[_Card, ...]
    labels: tuple[_Label, ...] | None = None
    members: tuple[_Member, ...] | None = None
    checklists: tuple[_Checklist, ...] | None = None
    actions: tuple[_Action, ...] | None = None


def read_trello(
    data: bytes, values: Mapping[str, str | None] | None = None, setting: Setting | None = None
) -> Source[ImportedTask]:
    """An export is all one line, so a card's `line` is its number among the file's cards."""
    export = _decoded(data)
    require_few_enough(len(export.cards), "cards")
    setting = setting or Setting(_UTC)
    statuses = Meanings(values, usual_status(setting.statuses))
    board = _Board(export, statuses)
    lists = sorted(export.lists, key=_position)
    rank = {one.id: at for at, one in enumerate(lists)}
    cards = sorted(
        enumerate(export.cards, 1),
        key=lambda it: (rank.get(it[1].id_list or "", len(rank)), _position(it[1])),
    )
    first = {_origin(card): number for number, card in reversed(cards)}

    def entries(start: int) -> Iterator[Entry[ImportedTask] | ReportLine]:
        for number, card in cards[start:]:
            try:
                if first[_origin(card)] != number:
                    raise Invalid(f"Card {first[_origin(card)]} has the same id.")
                yield _Conversion(card, board, setting).entry(number)
            except Invalid as error:
                yield report_line(number, _one_line(card.name, MAX_NAME), "skipped", error.message)

    names = (board.status(one) for one in lists if not one.closed)
    memo = Memo(statuses=tuple(dict.fromkeys(filter(None, names)))[:MAX_STATUSES])
    cut = "Trello exports only a board's last 1,000 actions, so older comments may be missing."
    notes = (cut,) if len(export.actions or ()) == _ACTIONS_EXPORTED else ()
    used = (_one_line(board.list_of(card).name, MAX_NAME) for _, card in cards)
    mapping = TableMapping(values=statuses.uses(used), meanings=setting.statuses)
    return Source("trello", len(cards), entries, notes, memo, mapping)


def _decoded(data: bytes) -> _Export:
    if data.count(b"{") > MAX_OBJECTS:
        raise TooLarge(f"A Trello export may have at most {MAX_OBJECTS:,} objects.")
    data = _HALF_A_PAIR.sub(rb"\\ufffd", data)
    try:
        return msgspec.json.decode(data, type=_Export, strict=False)
    except RecursionError:
        raise Invalid("The file is nested too deeply to be an export.", code="too_deep") from None
    except msgspec.ValidationError as error:
        raise Invalid(f"This is not a Trello board's export: {error}.", code="not_trello") from None
    except msgspec.DecodeError as error:
        byte = re.search(r"\(byte (\d+)\)", str(error))
        line = data.count(b"\n", 0, int(byte[1]) if byte else len(data)) + 1
        raise Invalid(f"Line {line} is not valid JSON: {error}.", code="invalid_json") from None


class _Board:
    """The export's parts, by what refers to them."""

    def __init__(self, export: _Export, statuses: Meanings) -> None:
        self._statuses = statuses
        self.lists = {one.id: one for one in export.lists}
        self.labels = {one.id: one for one in export.labels or ()}
        self.members = {one.id: one.shown for one in export.members or ()}
        self.checklists = defaultdict[str | None, list[_Checklist]](list)
        for checklist in export.checklists or ():
            self.checklists[checklist.id_card].append(checklist)
        self.comments = defaultdict[str, list[_Action]](list)
        for action in export.actions or ():
            if action.type in {"commentCard", "copyCommentCard"} and action.data:
                self.comments[action.data.card.id if action.data.card else ""].append(action)

    def list_of(self, card: _Card) -> _List:
        return self.lists.get(card.id_list or "", _List())

    def status(self, column: _List) -> str:
        return _one_line(self._statuses(_one_line(column.name, MAX_NAME)), MAX_NAME)


class _Conversion:
    def __init__(self, card: _Card, board: _Board, setting: Setting) -> None:
        self._card, self._board, self._setting = card, board, setting
        self._notes: dict[str, None] = {}

    def entry(self, number: int) -> Entry[ImportedTask]:
        card = self._card
        column = self._board.list_of(card)
        by_id = map(self._board.members.get, card.id_members or ())
        members = list(
            dict.fromkeys(filter(None, [*by_id, *(x.shown for x in card.members or ())]))
        )
        fields = {
            "title": self._fitted(_one_line(card.name), MAX_TITLE, "Its title") or "(No title)",
            "description": self._description(),
            "status": self._status(column) or None,
            "assignees": self._fitted(", ".join(members), _MAX_ASSIGNEES_TEXT, "Its member list"),
            "dueDate": card.due or None,
            "labels": self._labels(),
            "checklist": self._checklist(),
            "archived": bool(card.closed or column.closed),
        }
        form = validated(NewTask, fields)
        task = ImportedTask(
            origin=_origin(card),
            fields=form.but(start_date=self._start(form.due_date)),
            possible_usernames=self._setting.usernames(members),
            comments=self._comments(),
            adds_status=not column.closed,
        )
        if card.custom_field_items:
            self._notes["Its custom fields were left out."] = None
        notes = tuple(self._notes)
        return Entry[ImportedTask](line=number, name=task.fields.title, content=task, notes=notes)

    def _description(self) -> str:
        """With the links that were attached to the card."""
        links = []
        for one in self._card.attachments or ():
            if one.is_upload is False and (url := _one_line(one.url)):
                label = literal(_one_line(one.name))
                shown = link(label, url)
                links.append(f"- {shown}" if shown != label or url in label else f"- {label} {url}")
            else:
                self._notes["Its attachments stay in Trello: an export does not hold them."] = None
        text = "\n\n".join(filter(None, [self._card.desc, "\n".join(links)]))
        return self._fitted(text, MAX_TEXT, "Its description")

    def _status(self, column: _List) -> str:
        status, done = self._board.status(column), self._setting.statuses[-1]
        if not self._card.due_complete or status == done:
            return status
        self._notes[f"It is marked complete, so it is in {done}."] = None
        return done

    def _start(self, due: datetime | None) -> datetime | None:
        if not self._card.start:
            return None
        with suppress(ValueError):
            start = parse_instant(self._card.start, _UTC)
            if due is None or start <= due:
                return start
        self._notes["Its start is no date before it is due, so it was left out."] = None
        return None

    def _labels(self) -> list[dict[str, str | None]]:
        by_id = filter(None, map(self._board.labels.get, self._card.id_labels or ()))
        labels = []
        for label in self._card.labels or by_id:
            color = (label.color or "").partition("_")[0]
            if name := _one_line(label.name, MAX_NAME) or _one_line(color.title(), MAX_NAME):
                labels.append({"name": name, "color": trello_color(color)})
        self._note_excess(len(labels), MAX_LABELS, "labels")
        return labels[:MAX_LABELS]

    def _checklist(self) -> list[dict[str, object]]:
        """A task has one checklist, so the items of several say which they were in."""
        beside = self._board.checklists.get(self._card.id, [])
        ids = {one.id for one in beside}
        inside = [one for one in self._card.checklists or () if one.id not in ids]
        checklists = sorted([*beside, *inside], key=_position)
        items: list[dict[str, object]] = []
        for checklist in checklists:
            heading = f"{_one_line(checklist.name, MAX_NAME)}: " if len(checklists) > 1 else ""
            for item in sorted(checklist.check_items or (), key=_position):
                if item.due or item.id_member:
                    self._notes["Its checklist's due dates and members were left out."] = None
                if name := _one_line(item.name):
                    text = self._fitted(heading + name, MAX_TITLE, "A checklist item")
                    items.append({"text": text, "done": item.state == "complete"})
        self._note_excess(len(items), MAX_CHECKLIST, "checklist items")
        return items[:MAX_CHECKLIST]

    def _comments(self) -> tuple[ImportedComment, ...]:
        actions = self._board.comments.get(self._card.id, [])
        self._note_excess(len(actions), MAX_COMMENTS, "comments")
        comments = {}
        for action in actions[:MAX_COMMENTS]:
            text = self._fitted((action.data and action.data.text) or "", MAX_TEXT, "A comment")
            author = (action.member_creator or _Member()).shown or "Trello"
            try:
                time = parse_instant(action.date or "", _UTC)
            except ValueError:
                self._notes["A comment with no readable date was left out."] = None
                continue
            key = digest(action.id or text)[:8]
            if text.strip():
                comments[time, key] = ImportedComment(key=key, time=time, author=author, text=text)
        return tuple(comments.values())

    def _fitted(self, text: str, limit: int, what: str) -> str:
        if len(text) > limit:
            self._notes[f"{what} was cut to {limit:,} characters."] = None
        return excerpt(text.replace("\0", ""), limit)

    def _note_excess(self, count: int, limit: int, what: str) -> None:
        if count > limit:
            self._notes[f"Only {limit:,} of its {count:,} {what} were kept."] = None


def _origin(card: _Card) -> str:
    return f"trello-{digest(card.id or (card.name, card.id_list, card.pos))}"


def _position(part: _List) -> float:
    return part.pos or 0


def _one_line(text: str | None, limit: int = MAX_TEXT) -> str:
    return excerpt(tidy(" ".join(_CONTROL.sub(" ", text or "").split())), limit)
