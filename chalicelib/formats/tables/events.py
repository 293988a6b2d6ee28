"""A calendar as a table, as Outlook and Google write it."""

from collections import Counter
from collections.abc import Iterator
from datetime import UTC, datetime, time, timedelta

from chalicelib.domain.transfer.event_imports import Destination, ImportedEvent, SkippedEntry
from chalicelib.domain.transfer.imports import ImportOptions
from chalicelib.domain.transfer.task_imports import digest
from chalicelib.formats.ics_lines import Component, escaped
from chalicelib.formats.ics_reader import UNTITLED, event_of
from chalicelib.formats.tables.columns import Guess, Layout
from chalicelib.formats.tables.dates import DateColumn, is_date, is_time, time_of_day, times_of_day
from chalicelib.formats.tables.reading import Row, table_in
from chalicelib.formats.tables.words import names, truth

_LAYOUT = Layout(
    {
        "title": names(
            "subject, summary, event, event name, name, asunto, título, evento, nombre",
            "Betreff, Titel, Veranstaltung, objet, titre, événement, sujet, nom",
        ),
        "start date": names(
            "start, starts, date, fecha de comienzo, fecha de inicio, inicio, fecha",
            "Beginnt am, Startdatum, Beginn, Datum, date de début, début",
        ),
        "start time": names(
            "time, hora de comienzo, hora de inicio, comienzo, hora",
            "Beginnt um, Startzeit, Uhrzeit, heure de début, heure",
        ),
        "end date": names(
            "end, ends, fecha de finalización, fecha de fin, Endet am, Enddatum, Ende",
            "date de fin, fin",
        ),
        "end time": names(
            "hora de finalización, hora de fin, finalización, Endet um, Endzeit, heure de fin"
        ),
        "all day": names(
            "all day event, todo el día, Ganztägiges Ereignis, ganztägig",
            "journée entière, toute la journée",
        ),
        "location": names("place, where, room, ubicación, lugar, Ort, emplacement, lieu"),
        "description": names("notes, details, descripción, notas, Beschreibung, Notizen"),
        "private": names("privado, privat, privé"),
    },
    needed=["start date"],
    # A day and its time may have one heading, as in a French Outlook, or be Date and Start.
    adding={"start date", "end date"},
    guesses=[Guess("start date", is_date, share=0.8)],
)
_DAY = timedelta(days=1)


class CalendarTable:
    """Raises `Invalid` if the file is no table, or has no column of dates."""

    def __init__(self, data: bytes, options: ImportOptions, destination: Destination) -> None:
        self.table, self._destination = table_in(data, _LAYOUT, options), destination
        for row in self.table.rows:
            row.cells.update(self._day_and_time(row, "start") | self._day_and_time(row, "end"))
        columns = ("start date", "end date")
        cells = ((row.line, row.cells[name]) for row in self.table.rows for name in columns)
        self._dates = DateColumn(cells, options.date_order)

    def entries(self, start: int) -> Iterator[ImportedEvent | SkippedEntry]:
        """A row is known by its name and start. Those that are alike are counted, from the top."""
        seen = Counter[str]()
        for index, row in enumerate(self.table.rows):
            entry: Component | SkippedEntry
            try:
                entry = self._component(row, seen)
            except (ValueError, OverflowError) as error:
                entry = SkippedEntry(row.line, row.cells["title"] or UNTITLED, str(error))
            if index >= start:
                yield event_of(entry, self._destination) if isinstance(entry, Component) else entry

    def _day_and_time(self, row: Row, end: str) -> dict[str, str]:
        parts = self.table.parts(row, f"{end} date")
        clocks = [one for one in parts if is_time(one)]
        day = next((one for one in parts if one not in clocks), "")
        return {f"{end} date": day, f"{end} time": row.cells[f"{end} time"] or "".join(clocks[:1])}

    def _component(self, row: Row, seen: Counter[str]) -> Component:
        cells = row.cells
        if row.problem or not cells["start date"]:
            raise ValueError(row.problem or "It has no start date.")
        start, end = self._times(cells)
        identity = digest(cells["title"], start)
        seen[identity] += 1
        values = {
            "UID": f"row-{identity}-{seen[identity]}",
            "SUMMARY": escaped(cells["title"]),
            "DESCRIPTION": escaped(cells["description"]),
            "LOCATION": escaped(cells["location"]),
            "CLASS": "PRIVATE" if truth(cells["private"]) else "",
            "DTSTART": start,
            "DTEND": end,
        }
        lines = {name: [f"{name}:{value}"] for name, value in values.items() if value}
        return Component("VEVENT", row.line, lines, closed=True)

    def _times(self, cells: dict[str, str]) -> tuple[str, str]:
        span = self._dates.span(cells["start date"])
        start, end_date, end_time = span.start or span.end, cells["end date"], cells["end time"]
        end = self._dates.span(end_date).end if end_date else span.end
        has_time = bool(cells["start time"]) or start.time() != time()
        begins, ends = times_of_day(cells["start time"]) if cells["start time"] else (None, None)
        ends = time_of_day(end_time) if end_time else ends
        start, end = _at(start, begins), _at(end, ends)
        if truth(cells["all day"]) or not has_time:
            # Outlook ends a day at the next midnight. With no time, the last day is meant whole.
            is_past_it = bool(ends) and end.time() == time() and end.date() > start.date()
            return f"{start:%Y%m%d}", f"{end if is_past_it else end + _DAY:%Y%m%d}"
        if not ends and end.time() == time():
            end = datetime.combine(end, start.timetz())
        elif not end_date and end.time() < start.time():
            end += _DAY
        return _written(start), _written(end.replace(tzinfo=end.tzinfo or start.tzinfo))


def _at(day: datetime, clock: time | None) -> datetime:
    return datetime.combine(day, clock) if clock else day


def _written(moment: datetime) -> str:
    return (
        f"{moment.astimezone(UTC):%Y%m%dT%H%M%SZ}" if moment.tzinfo else f"{moment:%Y%m%dT%H%M%S}"
    )
