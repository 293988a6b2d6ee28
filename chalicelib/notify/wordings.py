"""The format of a templates file, and the checks that refuse a faulty one."""

import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Self

from jinja2 import Environment, TemplateSyntaxError, meta
from pydantic import ConfigDict, Field, StringConstraints, ValidationError, model_validator

from chalicelib.domain.accounts import letters
from chalicelib.domain.core import notices
from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.languages import LANGUAGES
from chalicelib.domain.core.models import Model

TEST = "NOTIFICATION_TEST"
DEFAULT = ""
"""Stands for the language of an entry's top level, which serves whoever has no translation."""

_RECEIVER = {"receiver_utorid", "receiver_full_name"}
_COMMON = {"receiver_email", "frontend_url", "action_url"}
_PERIOD = {name: {"period"} for name, fields in notices.FIELDS.items() if "end_time" in fields}
_GIVEN: dict[str, set[str]] = {
    **{
        name: fields | _COMMON | _RECEIVER | _PERIOD.get(name, set())
        for name, fields in notices.FIELDS.items()
    },
    **{name: fields | _COMMON for name, fields in letters.FIELDS.items()},
    TEST: _COMMON | _RECEIVER,
}
VARIABLES = {
    name: fields | {f"{field}_iso" for field in fields if field.endswith("_time")}
    for name, fields in _GIVEN.items()
}
_NAME_LISTS = {"weekdays": 7, "months": 12}

Source = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class EmailWording(Model):
    model_config = ConfigDict(extra="forbid")
    subject: Source
    html: Source


class Wording(Model):
    """One event in one language."""

    model_config = ConfigDict(extra="forbid")
    template: Source | None = None
    discord: Source | None = None
    slack: Source | None = None
    email: Source | EmailWording | None = None
    group: Source | None = None
    button: Source | None = None

    @model_validator(mode="before")
    @classmethod
    def _has_a_whole_email(cls, entry: Any) -> Any:
        email = entry.get("email") if isinstance(entry, dict) else None
        if isinstance(email, dict) and email.keys() != {"subject", "html"}:
            raise ValueError("email must be a string, or have both subject and html and no more")
        return entry

    def sources(self) -> Iterator[tuple[str, str]]:
        for key, value in self:
            if isinstance(value, EmailWording):
                yield from ((f"{key}.{part}", source) for part, source in value)
            elif value is not None:
                yield key, value


class WordingFile(Model):
    """Both are keyed by language first."""

    wordings: dict[str, dict[str, Wording]] = Field(default_factory=dict)
    words: dict[str, dict[str, str]] = Field(default_factory=dict)

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            tables = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        except OSError as error:
            raise SetupError(f"Cannot read the templates in {path}: {error.strerror}.") from None
        except ValueError as error:
            raise SetupError(f"The templates in {path} are not valid TOML: {error}.") from None
        words = _by_language(tables.pop("words", {}))
        wordings: dict[str, dict[str, object]] = {}
        for name, table in tables.items():
            if name not in VARIABLES:
                raise _faulty(path, name, "there is no such event type")
            for language, entry in _by_language(table).items():
                wordings.setdefault(language, {})[name] = entry
        try:
            return cls.model_validate({"wordings": wordings, "words": words})
        except ValidationError as error:
            problem = error.errors()[0]
            _, language, name, *keys = [*map(str, problem["loc"]), ""]
            reason = problem["msg"].removeprefix("Value error, ")
            raise _faulty(path, _dotted(name or "words", language, *keys[:1]), reason) from None

    def check(self, path: Path, environment: Environment) -> None:
        for language, words in self.words.items():
            for key, count in _NAME_LISTS.items():
                if key in words and len(words[key].split()) != count:
                    raise _faulty(
                        path, _dotted("words", language), f"{key} must have {count} names"
                    )
        for language, wordings in self.wordings.items():
            for name, wording in wordings.items():
                for key, source in wording.sources():
                    if problem := _problem(environment, source, VARIABLES[name]):
                        raise _faulty(path, _dotted(name, language, key), problem)


def _by_language(table: object) -> dict[str, object]:
    if not isinstance(table, dict):
        return {DEFAULT: table}
    top_level = {key: value for key, value in table.items() if key not in LANGUAGES}
    return {DEFAULT: top_level} | {key: table[key] for key in table.keys() & LANGUAGES}


def _problem(environment: Environment, source: str, known: set[str]) -> str | None:
    try:
        parsed = environment.parse(source)
        unknown = meta.find_undeclared_variables(parsed) - known
    except TemplateSyntaxError as error:
        return str(error.message).rstrip(".")
    if unknown:
        return f"unknown variable {min(unknown)}. It can use {', '.join(sorted(known))}"
    if list(meta.find_referenced_templates(parsed)):
        return "a template cannot include another"
    try:
        environment.from_string(parsed).render(dict.fromkeys(known, "text"))
    except Exception as error:
        return f"it cannot be rendered: {error}"
    return None


def _dotted(*parts: str) -> str:
    return ".".join(filter(None, parts))


def _faulty(path: Path, where: str, problem: str) -> SetupError:
    return SetupError(f"{path}: {where}: {problem}.")
