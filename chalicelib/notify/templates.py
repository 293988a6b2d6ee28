"""Puts an event into words, for one reader and one channel."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

from jinja2 import StrictUndefined, Template, pass_context
from jinja2.runtime import Context as TemplateContext
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from chalicelib.domain.core.text import excerpt
from chalicelib.domain.notifications.preferences import SETTINGS_PAGE
from chalicelib.domain.notifications.webhooks import Service
from chalicelib.notify import markup
from chalicelib.notify.dates import Dates
from chalicelib.notify.html_text import text_of
from chalicelib.notify.wordings import DEFAULT, EmailWording, Wording, WordingFile
from chalicelib.settings import Settings

BUILT_IN = Path(__file__).with_name("templates.toml")
MAX_SUBJECT = 200

_LAYOUT = Path(__file__).with_name("mail.html")
_FREE_TEXT = {"text", "description", "reason", "news", "chats"}

Style = Literal["plain", "html", "discord", "slack"]


class Content(NamedTuple):
    """What to say, and how its reader reads."""

    name: str
    values: Mapping[str, str]
    language: str
    zone: ZoneInfo


class Note(NamedTuple):
    title: str
    body: str

    @classmethod
    def of(cls, text: str) -> "Note":
        title, _, body = text.partition("\n")
        return cls(title, body.strip())


class MailText(NamedTuple):
    subject: str
    text: str
    html: str


class Templates:
    def __init__(self, files: Sequence[WordingFile]) -> None:
        """An earlier file wins over a later one."""
        self._files = files

    def note(self, content: Content) -> Note:
        return Note.of(self._render(content, self._source(content, "template"), "plain"))

    def chat(self, content: Content, service: Service, *, group: bool) -> str:
        """`group` is for a group's channel, whose readers are not the "you" of the event."""
        keys = ("group", service, "template") if group else (service, "template")
        return self._render(content, self._source(content, *keys), service.value)

    def mail(self, content: Content, unsubscribe_url: str | None = None) -> MailText:
        wording = next(one for one in self._wordings(content) if one.email or one.template)
        source = wording.email or wording.template or ""
        if isinstance(source, EmailWording):
            html = self._render(content, source.html, "html")
            note = Note(self._render(content, source.subject, "plain"), text_of(html))
        else:
            html, note = "", Note.of(self._render(content, source, "plain"))
        words = self._words(content.language)
        button = self._render(content, self._source(content, "button"), "plain")
        action_url = content.values["action_url"]
        paragraphs = [note.title, note.body, f"{button}: {action_url}"]
        if unsubscribe_url:
            paragraphs.append(f"{words['unsubscribe']}: {unsubscribe_url}")
        page = _layout().render(
            language=words["language"],
            note=note,
            own_html=Markup(html),
            button=button,
            action_url=action_url,
            unsubscribe_url=unsubscribe_url,
            settings_url=content.values["frontend_url"] + SETTINGS_PAGE,
            words=words,
        )
        subject = excerpt(markup.one_line(note.title), MAX_SUBJECT)
        return MailText(subject, "\n\n".join(filter(None, paragraphs)) + "\n", page)

    def _wordings(self, content: Content) -> Iterator[Wording]:
        for file in self._files:
            for language in (content.language, DEFAULT):
                if wording := file.wordings.get(language, {}).get(content.name):
                    yield wording

    def _source(self, content: Content, *keys: str) -> str:
        sources = (getattr(wording, key) for wording in self._wordings(content) for key in keys)
        return str(next(filter(None, sources)))

    def _words(self, language: str) -> dict[str, str]:
        words: dict[str, str] = {}
        for file in reversed(self._files):
            words |= file.words.get(DEFAULT, {}) | file.words.get(language, {})
        return words

    def _render(self, content: Content, source: str, style: Style) -> str:
        words = self._words(content.language)
        dates, given = Dates(content.zone, words), content.values
        values = {field: _shown(field, value, dates) for field, value in given.items()}
        values |= {f"{field}_iso": given[field] for field in given if field.endswith("_time")}
        if "end_time" in given:
            values["period"] = dates.period(given["start_time"], given["end_time"])
        return _compiled(source, style).render(values, _words=words).strip()


def load_templates(settings: Settings) -> Templates:
    """Raises `SetupError` if the operator's file is faulty."""
    if settings.templates is None:
        return Templates([_built_in()])
    own = WordingFile.read(settings.templates)
    own.check(settings.templates, _environment("plain"))
    return Templates([own, _built_in()])


def _shown(field: str, value: str, dates: Dates) -> str:
    if field.endswith("_time") and value:
        return dates.moment(value)
    text = markup.plain(value)
    return text.strip() if field in _FREE_TEXT else " ".join(text.splitlines())


@pass_context
def _in_words(context: TemplateContext, value: str) -> str:
    """The filter `words`: a status or a list of roles, as the reader's language has it."""
    words: Mapping[str, str] = context.get("_words", {})
    return ", ".join(words.get(part, part) for part in value.split(", "))


@cache
def _environment(style: Style) -> SandboxedEnvironment:
    escapes: dict[Style, Callable[[object], str]] = {
        "discord": lambda value: markup.for_discord(str(value)),
        "slack": lambda value: markup.for_slack(str(value)),
    }
    environment = SandboxedEnvironment(
        autoescape=style == "html", finalize=escapes.get(style), undefined=StrictUndefined
    )
    environment.globals.clear()
    environment.filters["words"] = _in_words
    # It would let users' text through as markup.
    del environment.filters["safe"]
    return environment


@cache
def _compiled(source: str, style: Style) -> Template:
    return _environment(style).from_string(source)


@cache
def _layout() -> Template:
    return _compiled(_LAYOUT.read_text(encoding="utf-8"), "html")


@cache
def _built_in() -> WordingFile:
    return WordingFile.read(BUILT_IN)
