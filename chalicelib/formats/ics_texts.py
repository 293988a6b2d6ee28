"""An iCalendar event's words and links, and what it has that an event here does not."""

import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress

from chalicelib.domain.core.text import MAX_TEXT, tidy
from chalicelib.domain.transfer.event_imports import UID_SUFFIX
from chalicelib.formats.html_text import as_markdown
from chalicelib.formats.ics_lines import Component

LINKS = ("URL", "CONFERENCE", "X-GOOGLE-CONFERENCE", "X-MICROSOFT-SKYPETEAMSMEETINGURL", "ATTACH")

_LINK = re.compile(r"(?:[a-z][a-z0-9+.-]{1,20}://|www\.)\S{1,2000}", re.IGNORECASE)
_MOST_LINKS = 20
_LONGEST_HTML = 5 * MAX_TEXT
_NOT_KEPT = {
    "VALARM": "alarms",
    "ATTENDEE": "attendees",
    "ORGANIZER": "the organizer",
    "CATEGORIES": "categories",
    "COMMENT": "comments",
    "CONTACT": "the contact",
    "GEO": "coordinates",
}


def one_line(text: str) -> str:
    return tidy(" ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).split()))


def description(component: Component) -> str:
    """In Markdown. Outlook may write it only as HTML."""
    text = component.text("DESCRIPTION") or component.text("X-ALT-DESC")
    return as_markdown(text[:_LONGEST_HTML]) + text[_LONGEST_HTML:]


def links(component: Component, said: str) -> list[str]:
    """Those that are not among what is `said` already. A feed's link back here is none."""
    if component.text("UID").endswith(UID_SUFFIX):
        return []
    found = (value for name in LINKS for value in _values(component, name))
    new = (one for one in found if _LINK.fullmatch(one) and one not in said)
    return list(dict.fromkeys(new))[:_MOST_LINKS]


def left_out(events: Iterable[Component]) -> tuple[str, ...]:
    """A note for the file as a whole, since nearly every event would have it."""
    counts = Counter[str]()
    for event in events:
        has = {*event.lines, *(child.name for child in event.children)}
        counts.update(what for name, what in _NOT_KEPT.items() if name in has)
        if any(not _LINK.fullmatch(value) for value in _values(event, "ATTACH")):
            counts["attached files"] += 1
        if any(value and not _LINK.fullmatch(value) for value in _values(event, "URL")):
            counts["a URL that is no link"] += 1
    parts = [f"{what} ({count:,})" for what, count in counts.items()]
    return (f"Left out, with how many events had them: {', '.join(parts)}.",) if parts else ()


def _values(component: Component, name: str) -> list[str]:
    with suppress(ValueError):
        return [found.value.strip() for found in component.all(name)]
    return []
